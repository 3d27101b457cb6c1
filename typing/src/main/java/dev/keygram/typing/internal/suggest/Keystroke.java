package dev.keygram.typing.internal.suggest;

import com.google.common.base.CharMatcher;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.language.Language;
import dev.keygram.typing.internal.text.Characters;
import dev.keygram.typing.internal.text.ContextFinder;
import dev.keygram.typing.internal.text.Token;
import dev.keygram.typing.internal.text.TokenNormalizer;
import dev.keygram.typing.internal.text.Tokenizer;
import dev.keygram.typing.internal.text.Word;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.AbstractList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The word at a cursor and the words before it. It looks at no more than {@link Suggester#REACH}
 * code points on either side, and takes a new line as a new sentence. It is not thread-safe.
 */
final class Keystroke {
  /** The signs that tie a word to what is before it, as in a path, an option or a compound. */
  private static final CharMatcher TIES = CharMatcher.anyOf("-/\\.:~`_");

  /** The typed word, which may be empty. */
  final String typed;

  final String folded;

  // Where it starts and ends, in code points of the whole text.
  final int start;
  final int end;

  /** Whether the word ends at the cursor, and is no part of something longer. */
  final boolean standsAlone;

  /** Whether the typed word should have a capital because it starts a sentence. */
  final boolean startsSentence;

  /** The elided words that run on into the typed one, such as "l'", as they were typed. */
  final String elided;

  /** Whether those start a sentence. */
  final boolean elidedStartsSentence;

  /** The tokens before the word, whose places count from {@link #offset}. */
  private final List<Token> tokens;

  private final int offset;

  /** Whether exactly one space stands between the last of those and the word. */
  private final boolean previousIsAdjacent;

  private final ContextFinder contexts;
  private final SentenceStarts sentenceStarts;
  private final TokenNormalizer normalizer;
  private final LocaleRules rules;

  /**
   * Looks at a text.
   *
   * @param cursor the number of code points before the cursor
   * @param sentenceStart whether the text starts a sentence
   */
  Keystroke(
      String text,
      int cursor,
      boolean sentenceStart,
      ModelWords model,
      Tokenizer tokenizer,
      TokenNormalizer normalizer,
      Language language) {

    this.normalizer = normalizer;
    rules = normalizer.rules();
    int index = text.offsetByCodePoints(0, cursor);
    int from = windowStart(text, index, model.model().info().order() + 1);
    int offset = cursor - text.codePointCount(from, index);
    boolean textStartsSentence =
        from == 0
            ? sentenceStart && cursor < Suggester.REACH
            : isLineBreak(text.charAt(from - 1)) && cursor - offset < Suggester.REACH;
    boolean inWord = index > from && Characters.isInWord(text.codePointBefore(index));
    int to = inWord ? wordEnd(text, index) : index;
    List<Token> all = tokenizer.split(text.substring(from, to));
    int first = firstOfTypedWord(all, cursor - offset, inWord);
    int last = first;
    while (last < all.size() && all.get(last).start() < cursor - offset) {
      last++;
    }
    int firstElided = first < last ? firstElided(all, first) : first;
    for (int i = firstElided; i < first; i++) {
      // The model may have words with an elision in them, such as "aujourd'hui".
      first = model.index().hasWordStarting(join(all.subList(i, last))) ? i : first;
    }
    tokens = all.subList(0, first);
    elided = join(all.subList(firstElided, first));
    typed = join(all.subList(first, last));
    folded = rules.fold(typed);
    start = first < last ? offset + all.get(first).start() : cursor;
    end = first < last ? offset + all.get(last - 1).end() : cursor;
    standsAlone = end == cursor && !isTied(first, start - offset);
    this.offset = offset;
    contexts = ContextFinder.ofProse(new LazyWords(), model.model(), textStartsSentence, false);
    sentenceStarts = new SentenceStarts(tokens, contexts, textStartsSentence, language, rules);
    startsSentence = sentenceStarts.at(first, standsAlone);
    elidedStartsSentence = firstElided < first && sentenceStarts.at(firstElided, true);
    previousIsAdjacent =
        first > 0
            && start - offset == tokens.get(first - 1).end() + 1
            && text.codePointBefore(text.offsetByCodePoints(index, start - cursor)) == ' ';
  }

  private static String join(List<Token> tokens) {
    return tokens.isEmpty()
        ? ""
        : tokens.size() == 1
            ? tokens.get(0).text()
            : tokens.stream().map(Token::text).collect(Collectors.joining());
  }

  /** Returns the first of the elided words that run on into a token, or else that token's index. */
  private int firstElided(List<Token> all, int index) {
    int first = index;
    while (first > 0
        && all.get(first - 1).end() == all.get(first).start()
        && rules.isElided(all.get(first - 1).text())) {
      first--;
    }
    return first;
  }

  /**
   * Returns where the last few words before an index start, or else their line or the reach does.
   */
  private static int windowStart(String text, int index, int words) {
    int from = index;
    int seen = 0;
    boolean inWord = false;
    for (int taken = 0; from > 0 && taken < Suggester.REACH; taken++) {
      int c = text.codePointBefore(from);
      if (Characters.isSpace(c)) {
        seen += inWord ? 1 : 0;
        inWord = false;
        if (seen == words || isLineBreak(c)) {
          break;
        }
      }
      inWord |= Character.isLetterOrDigit(c);
      from -= Character.charCount(c);
    }
    return from;
  }

  private static boolean isLineBreak(int c) {
    return c == '\n' || c == '\r' || c == 0x2028 || c == 0x2029;
  }

  /**
   * Returns where the letters after an index end. In a script without spaces they are the next
   * word's.
   */
  private static int wordEnd(String text, int index) {
    int to = index;
    for (int taken = 0; to < text.length() && taken < Suggester.REACH; taken++) {
      int c = text.codePointAt(to);
      if (!Characters.isInWord(c) || Characters.isUnspaced(c)) {
        break;
      }
      to += Character.charCount(c);
    }
    return to;
  }

  /**
   * Returns the index of the first token of the word at the cursor, or the number of tokens if
   * there is none.
   */
  private static int firstOfTypedWord(List<Token> all, int cursor, boolean inWord) {
    int count = all.size();
    while (count > 0 && all.get(count - 1).start() >= cursor) {
      count--;
    }
    if (count == 0 || all.get(count - 1).end() < cursor) {
      return count;
    }
    int first = Tokenizer.startOfLastWord(all.subList(0, count));
    int lead = all.get(first).text().codePointAt(0);
    boolean word =
        inWord && all.get(first).text().codePoints().anyMatch(Character::isLetterOrDigit);
    return word || Character.getType(lead) == Character.OTHER_SYMBOL ? first : count;
  }

  /**
   * Returns whether the tokens right before a token, which starts at a place, make it part of
   * something longer.
   */
  private boolean isTied(int index, int place) {
    return index > 0
        && tokens.get(index - 1).end() == place
        && TIES.matchesAnyOf(tokens.get(index - 1).text());
  }

  /** Returns the ids that lead up to the typed word. */
  IntList context() {
    return contexts.before(tokens.size());
  }

  /**
   * Returns the typed word's id, or {@link Vocabulary#UNKNOWN} if the model lacks it or it has
   * signs around it.
   */
  int typedId() {
    Word word = normalizer.analyze(typed);
    return word.opens() || word.closes()
        ? Vocabulary.UNKNOWN
        : Math.max(Vocabulary.UNKNOWN, word.id());
  }

  /** Returns whether both the typed word and the one before it are in capitals. */
  boolean hasCapsLock() {
    return Word.Capitals.of(typed, 0, typed.length()) == Word.Capitals.ALL
        && !tokens.isEmpty()
        && contexts.word(tokens.size() - 1).capitals() == Word.Capitals.ALL;
  }

  /** Returns the folded word before the typed one, or nothing at a sentence's start. */
  String previousWord() {
    for (int i = tokens.size() - 1; i >= 0 && !contexts.endsSentence(i); i--) {
      if (contexts.id(i) != Word.PUNCTUATION) {
        return rules.fold(contexts.word(i).normalized());
      }
    }
    return "";
  }

  /** Returns whether the typed word is in a script that has no spaces. */
  boolean isUnspaced() {
    return !typed.isEmpty() && Characters.isUnspaced(typed.codePointAt(0));
  }

  /**
   * The words of the tokens, each analyzed when it is first read. Most keys read only the last few.
   */
  private final class LazyWords extends AbstractList<Word> {
    private final @Nullable Word[] words = new Word[tokens.size()];

    @Override
    public int size() {
      return words.length;
    }

    @Override
    public Word get(int index) {
      Word word = words[index];
      if (word == null) {
        word = normalizer.analyze(tokens.get(index).text());
        words[index] = word;
      }
      return word;
    }
  }

  /**
   * Some text without spaces, which ends with the typed word.
   *
   * @param context the ids that lead up to it
   */
  record Run(String text, IntList context) {}

  /**
   * Returns the fewest tokens up to the end of an unspaced word that have some code points, or else
   * all of its run.
   */
  Run run(int codePoints) {
    int first = tokens.size();
    for (int from = start - offset;
        first > 0
            && end - offset - from < codePoints
            && tokens.get(first - 1).end() == from
            && Characters.isUnspaced(tokens.get(first - 1).text().codePointAt(0));
        first--) {
      from = tokens.get(first - 1).start();
    }
    return new Run(join(tokens.subList(first, tokens.size())) + typed, contexts.before(first));
  }

  /** A word that only one space parts from the typed one. */
  final class FirstHalf {
    private final int index = tokens.size() - 1;

    String typed() {
      return tokens.get(index).text();
    }

    int id() {
      return contexts.id(index);
    }

    /** Returns where it starts, in code points of the whole text. */
    int start() {
      return offset + tokens.get(index).start();
    }

    /** Returns the ids that lead up to it. */
    IntList context() {
      return contexts.before(index);
    }

    boolean startsSentence() {
      return sentenceStarts.at(index, true);
    }
  }

  /** Returns the word that the typed one might be joined to, or null. */
  @Nullable FirstHalf firstHalf() {
    int index = tokens.size() - 1;
    if (!previousIsAdjacent
        || !standsAlone
        || contexts.id(index) == Word.PUNCTUATION
        || isTied(index, tokens.get(index).start())) {
      return null;
    }
    return new FirstHalf();
  }
}
