package dev.keygram.typing.internal.text;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.locales.spi.LocaleRules;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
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

  private int hidden;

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

  /** Leaves the list's last tokens out of sight, as those of a word that is still being typed. */
  public void hideLast(int tokens) {
    hidden = tokens;
  }

  /**
   * Puts another word in one place of the list, which must allow that, and returns the old one, for
   * the caller to put back.
   */
  @CanIgnoreReturnValue
  public Word swap(int index, Word word) {
    return words.set(index, word);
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
    return words.size() - hidden;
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
    IntArrayList ids = new IntArrayList(2 * reach + 2);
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
    addAfter(start, from, reach, ids);
    return ids;
  }

  /** Adds the first few of the ids that {@link #after} gives to a list. */
  public void addAfter(int start, int from, int most, IntArrayList ids) {
    int full = ids.size() + Math.min(most, reach);
    for (int i = from; ids.size() < full; i++) {
      boolean ended = i > start && endsSentence(i - 1);
      if (ended || i == size()) {
        addMarker(ended ? vocabulary.sentenceEnd() : last, ids);
        break;
      } else if (id(i) != Word.PUNCTUATION) {
        ids.add(id(i));
      } else if (cuts(i)) {
        break;
      }
    }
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
    return reachLeft(start, reach);
  }

  /** Does the same for a right context of at most so many words. */
  public int reachLeft(int start, int most) {
    return start - walk(start - 1, -1, Math.min(most, reach));
  }

  /**
   * Returns the end of the tokens whose left context can depend on what comes before {@code end}.
   */
  public int reachRight(int end) {
    return end + walk(end, 1, reach);
  }

  /** Counts the tokens up to the last of so many words, or up to a run that is too long. */
  private int walk(int from, int step, int most) {
    int count = 0;
    int run = 0;
    int seen = 0;
    for (int i = from;
        i >= 0 && i < size() && seen < most && run <= MAX_PUNCTUATION_RUN;
        i += step) {
      run = id(i) == Word.PUNCTUATION ? run + 1 : 0;
      seen += run == 0 ? 1 : 0;
      count++;
    }
    return count;
  }
}
