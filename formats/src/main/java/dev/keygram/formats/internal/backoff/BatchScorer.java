package dev.keygram.formats.internal.backoff;

import dev.keygram.formats.model.LanguageModel;
import java.util.Arrays;
import java.util.Objects;

/**
 * Scores many words order by order, instead of word by word. The lookups of one order do not depend
 * on each other, so the processor can wait for all their memory at once. It is not thread-safe.
 */
final class BatchScorer {
  /** Each word's id, or a break. */
  private final int[] words = new int[LookupBatch.CAPACITY];

  /** The node and the back-off of the n-gram, of the order reached, that ends at each place. */
  private final long[] nodes = new long[LookupBatch.CAPACITY];

  private final float[] backoffs = new float[LookupBatch.CAPACITY];

  /** Each word's log10 probability and matched order so far. The order of a break is 0. */
  private final float[] probs = new float[LookupBatch.CAPACITY];

  private final byte[] matched = new byte[LookupBatch.CAPACITY];

  private final int[] ranks = new int[LookupBatch.CAPACITY];
  private final int[] places = new int[LookupBatch.CAPACITY];
  private final LookupBatch lookups = new LookupBatch();
  private int size;

  void score(BackoffModel model, int[] text, int count, float[] log10Probs, byte[] orders) {
    for (int done = 0; done < count; ) {
      // A stretch starts early enough to rebuild the context of its first new word.
      int from = Math.max(0, done - model.indexes.length);
      size = Math.min(words.length, count - from);
      System.arraycopy(text, from, words, 0, size);
      System.arraycopy(text, from, ranks, 0, size);
      start(model);
      for (int n = 2; n <= model.indexes.length + 1; n++) {
        model.indexes[n - 2].findAll(gather(model.gapless ? n - 1 : 1));
        scatter(n);
      }
      for (int i = done - from; i < size; i++) {
        log10Probs[from + i] = Branchless.choose(words[i] >> 31, 0f, probs[i]);
        orders[from + i] = matched[i];
      }
      done = from + size;
    }
  }

  private void start(BackoffModel model) {
    Unigrams unigrams = model.unigrams;
    LookupResult result = lookups;
    for (int i = 0; i < size; i++) {
      Objects.checkIndex(words[i] - LanguageModel.BREAK, model.wordCount + 1);
      int isBreak = words[i] >> 31;
      probs[i] = unigrams.find(Branchless.choose(isBreak, model.wordCount - 1, words[i]), result);
      nodes[i] = result.node | isBreak;
      backoffs[i] = Branchless.choose(isBreak, 0f, result.backoff);
      matched[i] = (byte) (1 + isBreak);
    }
  }

  /** Backs every place off, and lists those that have a context and matched {@code least} words. */
  private LookupBatch gather(int least) {
    int count = 0;
    for (int i = 1; i < size; i++) {
      probs[i] += backoffs[i - 1];
      places[count] = i;
      // No branch, because it could not be predicted.
      count += (int) (~(nodes[i - 1] | (matched[i] - least)) >>> 63);
    }
    for (int i = 0; i < count; i++) {
      int place = places[i];
      lookups.nodes[i] = nodes[place - 1];
      lookups.words[i] = words[place];
      lookups.probs[i] = probs[place];
      lookups.ranks[i] = ranks[place];
    }
    lookups.count = count;
    lookups.reset();
    Arrays.fill(nodes, 0, size, OrderIndex.NO_NODE);
    Arrays.fill(backoffs, 0, size, 0);
    return lookups;
  }

  /** Puts the answers to the listed lookups of order {@code n} back in their places. */
  private void scatter(int n) {
    for (int i = 0; i < lookups.count; i++) {
      int place = places[i];
      int absent = Branchless.ifNaN(lookups.probs[i]);
      nodes[place] = lookups.nodes[i];
      backoffs[place] = lookups.backoffs[i];
      ranks[place] = lookups.ranks[i];
      probs[place] = Branchless.choose(absent, probs[place], lookups.probs[i]);
      matched[place] = (byte) Branchless.choose(absent, matched[place], n);
    }
  }
}
