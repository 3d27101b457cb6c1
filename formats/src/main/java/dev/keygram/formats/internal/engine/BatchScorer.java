package dev.keygram.formats.internal.engine;

import dev.keygram.formats.model.LanguageModel;
import java.util.Arrays;
import java.util.Objects;

/**
 * Scores many words order by order, instead of word by word. The lookups of one order do not depend
 * on each other, so the processor can wait for all their memory at once. It is not thread-safe.
 */
final class BatchScorer {
  private static final int BLOCK = Lookups.CAPACITY;

  private final Lookups lookups = new Lookups();
  private final int[] places = new int[BLOCK];

  // By place in the block, for the order at hand.
  private final long[] nodes = new long[BLOCK];
  private final float[] backoffs = new float[BLOCK];
  private final float[] probs = new float[BLOCK];
  private final byte[] matched = new byte[BLOCK];

  void score(BackoffModel model, int[] words, int count, float[] log10Probs, byte[] orders) {
    for (int done = 0; done < count; ) {
      // A block starts early enough to rebuild the context of its first new word.
      int from = Math.max(0, done - model.indexes.length);
      int size = Math.min(BLOCK, count - from);
      start(model, words, from, size);
      for (int n = 2; n <= model.indexes.length + 1; n++) {
        gather(words, from, size, model.gapless ? n - 1 : 1);
        model.indexes[n - 2].findAll(lookups);
        scatter(n);
      }
      for (int i = done - from; i < size; i++) {
        log10Probs[from + i] = matched[i] == 0 ? 0 : probs[i];
        orders[from + i] = matched[i];
      }
      done = from + size;
    }
  }

  private void start(BackoffModel model, int[] words, int from, int size) {
    Unigrams unigrams = model.unigrams;
    for (int i = 0; i < size; i++) {
      int word = words[from + i];
      if (word == LanguageModel.BREAK) {
        nodes[i] = OrderIndex.NO_NODE;
        backoffs[i] = 0;
        matched[i] = 0;
      } else {
        long entry = unigrams.entry(Objects.checkIndex(word, model.wordCount));
        nodes[i] = Unigrams.node(entry, word);
        backoffs[i] = unigrams.backoff(entry);
        probs[i] = unigrams.prob(entry, word);
        matched[i] = 1;
      }
    }
  }

  /** Backs every place off, and lists those that have a context and matched {@code least} words. */
  private void gather(int[] words, int from, int size, int least) {
    int count = 0;
    for (int i = 1; i < size; i++) {
      long context = nodes[i - 1];
      probs[i] += backoffs[i - 1];
      places[count] = i;
      lookups.nodes[count] = context;
      lookups.words[count] = words[from + i];
      lookups.probs[count] = probs[i];
      // No branch, because it could not be predicted.
      count += (int) (~(context | (matched[i] - least)) >>> 63);
    }
    lookups.count = count;
    Arrays.fill(nodes, 0, size, OrderIndex.NO_NODE);
    Arrays.fill(backoffs, 0, size, 0);
  }

  private void scatter(int n) {
    for (int i = 0; i < lookups.count; i++) {
      int place = places[i];
      int bits = Float.floatToRawIntBits(lookups.probs[i]);
      int absent =
          (Float.floatToRawIntBits(Float.POSITIVE_INFINITY) - (bits & Integer.MAX_VALUE)) >> 31;
      nodes[place] = lookups.nodes[i];
      backoffs[place] = lookups.backoffs[i];
      probs[place] =
          Float.intBitsToFloat((Float.floatToRawIntBits(probs[place]) & absent) | (bits & ~absent));
      matched[place] = (byte) ((matched[place] & absent) | (n & ~absent));
    }
  }
}
