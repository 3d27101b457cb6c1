package dev.keygram.typing.internal.text;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Suppliers;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.locales.spi.LocaleRules;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Splits text without spaces into the words whose unigrams make it likeliest. A letter that is in
 * no word is a token by itself, with its marks. It is immutable.
 */
public final class Segmenter {
  /** The most code points in a word that it finds. */
  public static final int MAX_WORD = 32;

  /** Low enough that any known word beats leaving its characters unknown. */
  private static final double UNKNOWN_CHARACTER_LOG10 = -30;

  /** Kana's separate voicing marks and its half-width forms, which a model has otherwise. */
  private static final CharMatcher IRREGULAR_KANA =
      CharMatcher.inRange('\u3099', '\u309a').or(CharMatcher.inRange('\uff66', '\uff9f'));

  /**
   * What one pass over the vocabulary finds.
   *
   * @param decomposed the words that are stored with separate marks, by their composed form
   */
  private record Survey(int longestWord, Map<String, Integer> decomposed) {}

  private final Vocabulary vocabulary;
  private final LocaleRules rules;
  private final Supplier<IntToDoubleFunction> unigrams;
  private final Supplier<Survey> survey = Suppliers.memoize(this::survey);

  /**
   * Splits by any scores.
   *
   * @param unigrams gives each call its own function from a word's id to its log10 probability, so
   *     that the function need not be thread-safe
   */
  public Segmenter(
      Vocabulary vocabulary, LocaleRules rules, Supplier<IntToDoubleFunction> unigrams) {
    this.vocabulary = vocabulary;
    this.rules = rules;
    this.unigrams = unigrams;
  }

  /** Splits by a model's unigram probabilities. */
  public Segmenter(LanguageModel model) {
    this(
        model.vocabulary(),
        LocaleRules.of(model.vocabulary().locale()),
        () -> {
          State none = model.newState();
          State ignored = model.newState();
          return id -> model.score(none, id, ignored);
        });
  }

  private Survey survey() {
    int longest = 1;
    Map<String, Integer> decomposed = new HashMap<>();
    for (int id = 1; id < vocabulary.size(); id++) {
      String word = vocabulary.word(id);
      if (!word.isEmpty() && Characters.isUnspaced(word.codePointAt(0))) {
        // A voiced kana may be typed as two code points.
        String apart = Normalizer.normalize(word, Normalizer.Form.NFD);
        longest = Math.max(longest, apart.codePointCount(0, apart.length()));
        if (!Normalizer.isNormalized(word, Normalizer.Form.NFC)) {
          decomposed.putIfAbsent(Normalizer.normalize(word, Normalizer.Form.NFC), id);
        }
      }
    }
    return new Survey(Math.min(MAX_WORD, longest), decomposed);
  }

  /** Works out now what the first run would have to wait for. */
  public void prepare() {
    requireNonNull(survey.get());
  }

  /** Returns the code points in the longest word that it can find. */
  public int longestWord() {
    return survey.get().longestWord();
  }

  /** Returns the id of the word that the code points {@code [from, to)} are. */
  int id(int[] chars, int from, int to) {
    String word = new String(chars, from, to - from);
    int id = vocabulary.id(word);
    if (id == Vocabulary.UNKNOWN && IRREGULAR_KANA.matchesAnyOf(word)) {
      word = rules.plain(word);
      id = vocabulary.id(word);
    }
    Map<String, Integer> decomposed = survey.get().decomposed();
    return id != Vocabulary.UNKNOWN || decomposed.isEmpty()
        ? id
        : decomposed.getOrDefault(word, id);
  }

  /** Returns whether this is a vowel sign or tone mark, which no word ends just before. */
  private static boolean isSpellingMark(int c) {
    return Characters.isAttached(c)
        && Character.UnicodeScript.of(c) != Character.UnicodeScript.INHERITED
        && Character.getType(c) != Character.FORMAT;
  }

  /** Adds the words of the code points {@code [from, to)} to a list. */
  public void split(int[] chars, int from, int to, List<Token> tokens) {
    IntToDoubleFunction unigram = unigrams.get();
    int longest = longestWord();
    if (longest == 1) {
      // A model of single characters counts the marks apart from their letters.
      IntStream.range(from, to).forEach(at -> tokens.add(Tokenizer.token(chars, at, at + 1)));
      return;
    }
    // By start: the score of the best split of the rest, and where its first word ends.
    double[] best = new double[to - from + 1];
    int[] ends = new int[to - from];
    for (int start = to - 1, nextLetter = to; start >= from; start--) {
      best[start - from] = UNKNOWN_CHARACTER_LOG10 + best[nextLetter - from];
      ends[start - from] = nextLetter;
      for (int end = start + 1; end <= Math.min(to, start + longest); end++) {
        int id = id(chars, start, end);
        if (id != Vocabulary.UNKNOWN && !(end < to && isSpellingMark(chars[end]))) {
          double score = unigram.applyAsDouble(id) + best[end - from];
          if (score > best[start - from]) {
            best[start - from] = score;
            ends[start - from] = end;
          }
        }
      }
      nextLetter = Characters.isAttached(chars[start]) ? nextLetter : start;
    }
    for (int start = from; start < to; start = ends[start - from]) {
      tokens.add(Tokenizer.token(chars, start, ends[start - from]));
    }
  }
}
