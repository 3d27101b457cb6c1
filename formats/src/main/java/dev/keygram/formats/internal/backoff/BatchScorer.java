package dev.keygram.formats.internal.backoff;

import dev.keygram.formats.model.LanguageModel;
import java.util.Arrays;
import java.util.Objects;

/**
 * Scores a sequence of words one order at a time: all its unigrams, then all its bigrams, and so
 * on. The results equal those of {@link BackoffScorer}, but the lookups within an order are
 * independent, so their cache misses overlap. It is not thread-safe.
 *
 * <p>The text is processed in chunks of up to {@link LookupBatch#CAPACITY} words, and most arrays
 * are indexed by position in the chunk. A <em>break</em> is {@link LanguageModel#BREAK}, the id -1,
 * which clears the context and scores 0.
 */
final class BatchScorer {
  /** The word id, or a break, at each position. */
  private final int[] words = new int[LookupBatch.CAPACITY];

  /** The node of the n-gram of the current order that ends at each position. */
  private final long[] nodes = new long[LookupBatch.CAPACITY];

  /** The back-off weight of that n-gram. */
  private final float[] backoffs = new float[LookupBatch.CAPACITY];

  /** Each word's log10 probability and matched order so far. The order of a break is 0. */
  private final float[] probs = new float[LookupBatch.CAPACITY];

  private final byte[] matched = new byte[LookupBatch.CAPACITY];

  private final int[] ranks = new int[LookupBatch.CAPACITY];

  /** The position that each lookup in the batch belongs to. */
  private final int[] places = new int[LookupBatch.CAPACITY];

  private final LookupBatch lookups = new LookupBatch();
  private int size;

  void score(BackoffModel model, int[] text, int count, float[] log10Probs, byte[] orders) {
    for (int done = 0; done < count; ) {
      // Chunks overlap by order - 1 words, which rebuild the context of the first new word.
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

  /** Checks the word ids and looks up the unigram at every position. */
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

  /**
   * Adds the context's back-off weight to the probability at every position, and collects the
   * lookups for the next order. A position needs one if its context has a node and its matched
   * order is at least {@code least}.
   */
  private LookupBatch gather(int least) {
    int count = 0;
    for (int i = 1; i < size; i++) {
      probs[i] += backoffs[i - 1];
      places[count] = i;
      // Keeps the position only if both operands are non-negative. A branch would often be
      // mispredicted.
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

  /** Copies the results of the lookups of order {@code n} back to their positions. */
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
