package dev.keygram.evaluation.spi.measure;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import dev.keygram.formats.model.Vocabulary;

/**
 * The loops that are timed, over ids as {@link Corpus#ids} lays them out. Each returns the total
 * log10 probability of the known words and sentence ends.
 */
public final class ScoringLoops {
  private static final int BATCH_IDS = 4096;

  /** Takes each result, so that the JIT compiler can't drop the work. */
  @SuppressWarnings("unused")
  private static volatile double lastTotal;

  private ScoringLoops() {}

  /** Times one pass of {@link #single} calls over a text, and returns the nanoseconds a token. */
  public static double timeSingle(LanguageModel model, Corpus text) {
    int[] ids = text.ids(model.vocabulary());
    int repeats = text.repeatsPerPass(model.vocabulary());
    long start = System.nanoTime();
    for (int i = 0; i < repeats; i++) {
      lastTotal = single(model, ids);
    }
    return (double) (System.nanoTime() - start) / repeats / text.tokens(model.vocabulary());
  }

  /** Scores one word a call. Each sentence starts from a saved state, as in KenLM's benchmark. */
  public static double single(LanguageModel model, int[] ids) {
    State start = model.newState();
    if (model.vocabulary().sentenceStart() != LanguageModel.BREAK) {
      model.score(model.newState(), model.vocabulary().sentenceStart(), start);
    }

    double total = 0;
    for (int from = 0, to; from < ids.length; from = to) {
      to = sentenceAfter(ids, from + BATCH_IDS);
      total += single(model, ids, from, to, start);
    }
    return total;
  }

  private static double single(LanguageModel model, int[] ids, int from, int to, State start) {
    int marker = model.vocabulary().sentenceStart();
    State next = model.newState();
    State spare = model.newState();
    State state = start;
    double total = 0;
    for (int i = from; i < to; i++) {
      if (ids[i] == LanguageModel.BREAK) {
        state = start;
        i += i + 1 < to && ids[i + 1] == marker ? 1 : 0;
      } else {

        float prob = model.score(state, ids[i], next);
        total += ids[i] == Vocabulary.UNKNOWN ? 0 : prob;
        state = next;
        next = spare;
        spare = state;
      }
    }
    return total;
  }

  /** Scores whole sentences in batch calls. */
  public static double batch(LanguageModel model, int[] ids) {
    int[] words = new int[0];
    float[] probs = new float[0];
    byte[] orders = new byte[0];
    double total = 0;
    for (int from = 0, to; from < ids.length; from = to) {
      to = sentenceAfter(ids, from + BATCH_IDS);
      if (to - from > words.length) {
        words = new int[2 * (to - from)];
        probs = new float[words.length];
        orders = new byte[words.length];
      }
      System.arraycopy(ids, from, words, 0, to - from);
      model.score(words, to - from, probs, orders);
      total += sum(words, to - from, probs, model.vocabulary().sentenceStart());
    }
    return total;
  }

  private static double sum(int[] words, int count, float[] probs, int start) {
    double total = 0;
    for (int i = 1; i < count; i++) {
      total += isScored(words, i, start) ? probs[i] : 0;
    }
    return total;
  }

  /** Returns whether the id at {@code i > 0} is a known word or a sentence end. */
  private static boolean isScored(int[] ids, int i, int sentenceStart) {
    return ids[i] > Vocabulary.UNKNOWN
        && (ids[i] != sentenceStart || ids[i - 1] != LanguageModel.BREAK);
  }

  private static int sentenceAfter(int[] ids, int from) {
    int at = Math.min(from, ids.length);
    while (at < ids.length && ids[at] != LanguageModel.BREAK) {
      at++;
    }
    return at;
  }
}
