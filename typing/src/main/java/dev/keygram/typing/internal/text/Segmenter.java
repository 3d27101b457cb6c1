package dev.keygram.typing.internal.text;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.typing.Span;
import java.util.List;

/** Splits text without spaces into the words whose unigrams make it likeliest. It is immutable. */
public final class Segmenter {
  static final int MAX_WORD = 12;

  /** Low enough that any known word beats leaving its characters unknown. */
  private static final double UNKNOWN_CHARACTER_LOG10 = -30;

  private final LanguageModel model;

  public Segmenter(LanguageModel model) {
    this.model = model;
  }

  public void split(int[] chars, int from, int to, List<Span> spans) {
    State none = model.newState();
    State ignored = model.newState();
    // By start: the score of the best split of the rest, and where its first word ends.
    double[] best = new double[to - from + 1];
    int[] ends = new int[to - from];
    for (int start = to - 1; start >= from; start--) {
      best[start - from] = UNKNOWN_CHARACTER_LOG10 + best[start - from + 1];
      ends[start - from] = start + 1;
      for (int end = start + 1; end <= Math.min(to, start + MAX_WORD); end++) {
        int id = model.vocabulary().id(new String(chars, start, end - start));
        if (id != Vocabulary.UNKNOWN) {
          double score = model.score(none, id, ignored) + best[end - from];
          if (score > best[start - from]) {
            best[start - from] = score;
            ends[start - from] = end;
          }
        }
      }
    }
    for (int start = from; start < to; start = ends[start - from]) {
      spans.add(Tokenizer.span(chars, start, ends[start - from]));
    }
  }
}
