package dev.keygram.typing.spi;

import dev.keygram.formats.model.LetterCase;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.Vocabularies;
import dev.keygram.formats.spi.table.WordIndex;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.locales.spi.UnicodeBreaks;
import dev.keygram.typing.internal.text.Characters;
import dev.keygram.typing.internal.text.Segmenter;
import dev.keygram.typing.internal.text.Token;
import dev.keygram.typing.internal.text.TokenNormalizer;
import dev.keygram.typing.internal.text.Tokenizer;
import dev.keygram.typing.internal.text.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Turns raw text into sentences to train on, with the tokenizer that the model will later meet. It
 * is immutable.
 */
public final class TrainingTokenizer {

  /** No common word of a script without spaces has more characters. */
  private static final int LONG_RUN = 12;

  private final Vocabulary known;
  private final LocaleRules rules;
  private final TokenNormalizer normalizer;
  private final Tokenizer tokenizer;
  private final LetterCase letterCase;
  private final boolean keepPunctuation;

  /**
   * Sets the conventions.
   *
   * @param locale the text's, or {@link Locale#ROOT} for none
   * @param vocabulary the model's words if they are fixed, which then decide where hyphens and
   *     unspaced scripts split
   * @param characters whether each letter of a script without spaces is a token
   * @param keepPunctuation whether signs are tokens; otherwise they go, and a full stop or the like
   *     ends a sentence
   */
  public TrainingTokenizer(
      Locale locale,
      List<String> vocabulary,
      boolean characters,
      boolean keepCase,
      boolean keepPunctuation) {
    WordIndex index = new WordIndex();
    vocabulary.forEach(index::add);
    known = index.vocabulary();
    rules = LocaleRules.of(locale);
    letterCase =
        !vocabulary.isEmpty()
            ? Vocabularies.letterCase(known)
            : keepCase ? LetterCase.MIXED : LetterCase.LOWER;
    normalizer = new TokenNormalizer(known, letterCase, rules);
    // Nothing is known of the words' frequencies yet, so the split into the fewest words wins.
    tokenizer =
        new Tokenizer(
            normalizer,
            characters || !vocabulary.isEmpty()
                ? new Segmenter(known, rules, () -> id -> -1)::split
                : this::splitByLocale);
    this.keepPunctuation = keepPunctuation;
  }

  /** Returns one that splits and spells text as a model with these words will. */
  public static TrainingTokenizer of(Vocabulary words) {
    return new TrainingTokenizer(
        words.locale(),
        IntStream.range(0, words.size()).mapToObj(words::word).toList(),
        false,
        false,
        false);
  }

  /** Splits by ICU's dictionaries. Without a locale, a run stays one token. */
  private void splitByLocale(int[] chars, int from, int to, List<Token> tokens) {
    String run = new String(chars, from, to - from);
    int start = from;
    for (String word :
        rules.equals(LocaleRules.NONE) ? List.of(run) : UnicodeBreaks.words(run, rules.locale())) {
      int end = start + word.codePointCount(0, word.length());
      tokens.add(new Token(word, start, end));
      start = end;
    }
  }

  /** Returns whether it puts every word in one case. */
  public boolean foldsCase() {
    return letterCase != LetterCase.MIXED;
  }

  /** Returns a line's words and signs. */
  public List<TrainingToken> tokens(String line) {
    List<TrainingToken> tokens = new ArrayList<>();
    int lastEnd = -1;
    Word previous = null;
    for (Token typed : tokenizer.split(line)) {
      Word word = normalizer.analyze(typed.text());
      boolean sign = word.id() == Word.PUNCTUATION;
      String written =
          rules.plain(sign ? typed.text() : typed.text().substring(word.start(), word.end()));
      tokens.add(
          new TrainingToken(
              written,
              !sign ? counted(word) : keepPunctuation ? written : "",
              typed.start() == lastEnd,
              word.endsSentenceAfter(previous, rules)));
      lastEnd = typed.end();
      previous = word;
    }
    return tokens;
  }

  /** A fixed vocabulary may encode a word otherwise than its normal form does. */
  private String counted(Word word) {
    return word.id() == Vocabulary.UNKNOWN ? word.normalized() : known.word(word.id());
  }

  /** Returns the sentences to count in a line's {@link #tokens}, some of which may be empty. */
  public List<List<String>> sentences(List<TrainingToken> line) {
    List<List<String>> sentences = new ArrayList<>(List.of(new ArrayList<>()));
    for (TrainingToken token : line) {
      if (!token.counted().isEmpty()) {
        sentences.get(sentences.size() - 1).add(token.counted());
      }
      if (token.endsSentence() && !keepPunctuation) {
        sentences.add(new ArrayList<>());
      }
    }
    return sentences;
  }

  /** Returns whether a token is too long to be a word, in a script that has no spaces. */
  public static boolean isUnsegmentedRun(String token) {
    return token.length() > LONG_RUN && Characters.isUnspaced(token.codePointAt(0));
  }
}
