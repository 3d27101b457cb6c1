package dev.keygram.formats.internal.backoff;

import dev.keygram.formats.model.LanguageModel;
import java.util.Arrays;
import java.util.Objects;

/**
 * Scores a sequence of words one order at a time: all its unigrams, then all its bigrams, and so
 * on. The results equal those of {@link BackoffScorer}, but the lookups within an order are
 * independent, so their cache misses overlap. It is not thread-safe.
 *
 * <p>The text is processed in chunks of up to {@link LookupBatch#CAPACITY} words. A <em>break</em>
 * is {@link LanguageModel#BREAK}, the id -1, which clears the context, scores 0 and has the matched
 * order 0.
 */
final class BatchScorer {
  private final LookupBatch batch = new LookupBatch();

  void score(BackoffModel model, int[] text, int count, float[] log10Probs, byte[] orders) {
    for (int done = 0; done < count; ) {
      // Chunks overlap by order - 1 words, which rebuild the context of the first new word.
      int from = Math.max(0, done - model.indexes.length);
      int size = Math.min(LookupBatch.CAPACITY, count - from);
      System.arraycopy(text, from, batch.text, 0, size);
      System.arraycopy(text, from, batch.ranks, 0, size);
      findUnigrams(model, size);
      for (int n = 2; n <= model.indexes.length + 1; n++) {
        backOff(size);
        gather(n, model.gapless ? n - 1 : 1, size);
        model.indexes[n - 2].findAll(batch);
      }
      clearBreaks(size);
      System.arraycopy(batch.probs, done - from, log10Probs, done, from + size - done);
      System.arraycopy(batch.matched, done - from, orders, done, from + size - done);
      done = from + size;
    }
  }

  /** Checks the word ids and looks up the unigram at every position. */
  private void findUnigrams(BackoffModel model, int size) {
    Unigrams unigrams = model.unigrams;
    int wordCount = model.wordCount;
    LookupBatch batch = this.batch;
    for (int i = 0; i < size; i++) {
      int word = batch.text[i];
      Objects.checkIndex(word - LanguageModel.BREAK, wordCount + 1);
      int isBreak = word >> 31;
      // A break reads the last word's entry in its place, and clears it.
      long entry = unigrams.entry(word + (wordCount & isBreak)) & ~isBreak;
      batch.probs[i] = FloatPair.prob(entry);
      batch.nodes[i] = FloatPair.node(entry, word);
      batch.backoffs[i] = FloatPair.backoff(entry);
      batch.matched[i] = (byte) (1 + isBreak);
    }
  }

  /** Adds the context's back-off weight to the probability at every position. */
  private void backOff(int size) {
    for (int i = 1; i < size; i++) {
      batch.probs[i] += batch.backoffs[i - 1];
    }
  }

  /**
   * Collects the lookups of order {@code n}. A position needs one if its context has a node and its
   * matched order is at least {@code least}.
   */
  private void gather(int n, int least, int size) {
    LookupBatch batch = this.batch;
    int count = 0;
    for (int i = 1; i < size; i++) {
      long context = batch.nodes[i - 1];
      batch.positions[count] = i;
      batch.contexts[count] = context;
      // Keeps the position only if both operands are non-negative. A branch would often be
      // mispredicted.
      count += (int) (~(context | (batch.matched[i] - least)) >>> 63);
    }
    batch.count = count;
    batch.order = (byte) n;
    batch.reset();
    Arrays.fill(batch.nodes, 0, size, OrderIndex.NO_NODE);
    Arrays.fill(batch.backoffs, 0, size, 0);
  }

  private void clearBreaks(int size) {
    for (int i = 0; i < size; i++) {
      batch.probs[i] = Branchless.choose(batch.text[i] >> 31, 0f, batch.probs[i]);
    }
  }
}
