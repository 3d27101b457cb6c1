package dev.keygram.typing.internal.text;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import dev.keygram.formats.model.Vocabulary;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/** Splits text without spaces into the words whose unigrams make it likeliest. It is immutable. */
public final class Segmenter {
  public static final int MAX_WORD = 12;

  /** Low enough that any known word beats leaving its characters unknown. */
  private static final double UNKNOWN_CHARACTER_LOG10 = -30;

  private final Vocabulary vocabulary;
  private final Supplier<IntToDoubleFunction> unigrams;

  /**
   * Splits by any scores.
   *
   * @param unigrams gives each call its own function from a word's id to its log10 probability, so
   *     that the function need not be thread-safe
   */
  public Segmenter(Vocabulary vocabulary, Supplier<IntToDoubleFunction> unigrams) {
    this.vocabulary = vocabulary;
    this.unigrams = unigrams;
  }

  /** Splits by a model's unigram probabilities. */
  public Segmenter(LanguageModel model) {
    this(
        model.vocabulary(),
        () -> {
          State none = model.newState();
          State ignored = model.newState();
          return id -> model.score(none, id, ignored);
        });
  }

  /** Adds the words of the code points {@code [from, to)} to a list. */
  public void split(int[] chars, int from, int to, List<Token> tokens) {
    IntToDoubleFunction unigram = unigrams.get();
    // By start: the score of the best split of the rest, and where its first word ends.
    double[] best = new double[to - from + 1];
    int[] ends = new int[to - from];
    for (int start = to - 1; start >= from; start--) {
      best[start - from] = UNKNOWN_CHARACTER_LOG10 + best[start - from + 1];
      ends[start - from] = start + 1;
      for (int end = start + 1; end <= Math.min(to, start + MAX_WORD); end++) {
        int id = vocabulary.id(new String(chars, start, end - start));
        if (id != Vocabulary.UNKNOWN) {
          double score = unigram.applyAsDouble(id) + best[end - from];
          if (score > best[start - from]) {
            best[start - from] = score;
            ends[start - from] = end;
          }
        }
      }
    }
    for (int start = from; start < to; start = ends[start - from]) {
      tokens.add(Tokenizer.token(chars, start, ends[start - from]));
    }
  }
}
