package dev.keygram.typing.internal.text;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.locales.spi.LocaleRules;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.AbstractList;
import java.util.List;

/**
 * Finds the word ids around a token in a list that its owner edits. Punctuation is passed over, but
 * a long run of it cuts the context, so that every walk is short.
 */
public final class ContextFinder {
  private static final int MAX_PUNCTUATION_RUN = 8;

  private final List<Word> words;
  private final int reach;
  private final boolean normalize;
  private final boolean splitSentences;
  private final Vocabulary vocabulary;
  private final LocaleRules rules;

  // The markers at the two ends of the list, or BREAK.
  private final int first;
  private final int last;

  private ContextFinder(
      List<Word> words,
      LanguageModel model,
      boolean start,
      boolean end,
      boolean normalize,
      boolean splitSentences) {
    this.words = words;
    this.normalize = normalize;
    this.splitSentences = splitSentences;
    vocabulary = model.vocabulary();
    rules = LocaleRules.of(vocabulary.locale());
    reach = Math.max(1, model.info().order() - 1);
    first = start ? vocabulary.sentenceStart() : LanguageModel.BREAK;
    last = end ? vocabulary.sentenceEnd() : LanguageModel.BREAK;
  }

  /** Takes the list as one sentence. */
  public static ContextFinder ofOneSentence(
      List<Word> words, LanguageModel model, boolean start, boolean end, boolean normalize) {
    return new ContextFinder(words, model, start, end, normalize, false);
  }

  /**
   * Always normalizes, and ends a sentence at each full stop or the like that is no abbreviation's.
   */
  public static ContextFinder ofProse(
      List<Word> words, LanguageModel model, boolean start, boolean end) {
    return new ContextFinder(words, model, start, end, true, true);
  }

  private ContextFinder(ContextFinder other, List<Word> words) {
    this.words = words;
    normalize = other.normalize;
    splitSentences = other.splitSentences;
    vocabulary = other.vocabulary;
    rules = other.rules;
    reach = other.reach;
    first = other.first;
    last = other.last;
  }

  /** Returns a view of the same list with another word in one place. */
  public ContextFinder withWord(int place, Word word) {
    return new ContextFinder(
        this,
        new AbstractList<>() {
          @Override
          public int size() {
            return words.size();
          }

          @Override
          public Word get(int index) {
            return index == place ? word : words.get(index);
          }
        });
  }

  /** Returns whether the list is known to start where a sentence does. */
  public boolean startsAtSentence() {
    return first != LanguageModel.BREAK;
  }

  /** Returns whether the list is known to end where a sentence does. */
  public boolean endsAtSentence() {
    return last != LanguageModel.BREAK;
  }

  public int size() {
    return words.size();
  }

  public Word word(int index) {
    return words.get(index);
  }

  public int id(int index) {
    return normalize ? words.get(index).id() : words.get(index).verbatimId();
  }

  /** Returns whether a sentence ends with a token. */
  public boolean endsSentence(int index) {
    return splitSentences
        && words.get(index).endsSentence()
        && words.get(index).endsSentenceAfter(index > 0 ? words.get(index - 1) : null, rules);
  }

  /** Returns whether a token is the last of a run of punctuation that is too long. */
  private boolean cuts(int index) {
    for (int i = index; i >= index - MAX_PUNCTUATION_RUN; i--) {
      if (i < 0 || id(i) != Word.PUNCTUATION) {
        return false;
      }
    }
    return true;
  }

  /** Returns the ids that lead up to a token, in reading order. */
  public IntArrayList before(int index) {
    IntArrayList ids = new IntArrayList(reach + 4);
    for (int i = index - 1; ids.size() < reach; i--) {
      if (i < 0 || endsSentence(i)) {
        addMarker(i < 0 ? first : vocabulary.sentenceStart(), ids);
        break;
      } else if (id(i) != Word.PUNCTUATION) {
        ids.add(id(i));
      } else if (cuts(i)) {
        break;
      }
    }
    IntArrays.reverse(ids.elements(), 0, ids.size());
    return ids;
  }

  /**
   * Returns the ids that whatever takes the place of the tokens {@code [start, from)} is context
   * for.
   */
  public IntArrayList after(int start, int from) {
    IntArrayList ids = new IntArrayList(reach);
    for (int i = from; ids.size() < reach; i++) {
      boolean ended = i > start && endsSentence(i - 1);
      if (ended || i == words.size()) {
        addMarker(ended ? vocabulary.sentenceEnd() : last, ids);
        break;
      } else if (id(i) != Word.PUNCTUATION) {
        ids.add(id(i));
      } else if (cuts(i)) {
        break;
      }
    }
    return ids;
  }

  private static void addMarker(int marker, IntArrayList ids) {
    if (marker != LanguageModel.BREAK) {
      ids.add(marker);
    }
  }

  /** Returns whether a token is the first word of a sentence, as far as the list shows. */
  public boolean startsSentence(int index) {
    int i = index - 1;
    while (i >= 0 && id(i) == Word.PUNCTUATION && !endsSentence(i) && !cuts(i)) {
      i--;
    }
    return i < 0 || endsSentence(i) || id(i) == Word.PUNCTUATION;
  }

  /** Adds what a token puts into a batch: its id, a break, or nothing. */
  public void append(int index, IntArrayList ids) {
    if (id(index) != Word.PUNCTUATION) {
      ids.add(id(index));
    } else if (cuts(index)) {
      ids.add(LanguageModel.BREAK);
    }
  }

  /** Returns the first token whose right context can depend on what comes from {@code start} on. */
  public int reachLeft(int start) {
    return start - walk(start - 1, -1);
  }

  /**
   * Returns the end of the tokens whose left context can depend on what comes before {@code end}.
   */
  public int reachRight(int end) {
    return end + walk(end, 1);
  }

  /** Counts the tokens up to the last word within reach, or up to a run that is too long. */
  private int walk(int from, int step) {
    int count = 0;
    int run = 0;
    int seen = 0;
    for (int i = from;
        i >= 0 && i < words.size() && seen < reach && run <= MAX_PUNCTUATION_RUN;
        i += step) {
      run = id(i) == Word.PUNCTUATION ? run + 1 : 0;
      seen += run == 0 ? 1 : 0;
      count++;
    }
    return count;
  }
}
