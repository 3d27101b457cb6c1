package dev.keygram.formats.internal.succinct;

import static com.google.common.base.Preconditions.checkState;

import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.backoff.ListableIndex;
import dev.keygram.formats.internal.backoff.LookupBatch;
import dev.keygram.formats.internal.backoff.LookupResult;
import dev.keygram.formats.internal.backoff.OrderIndex;
import dev.keygram.formats.internal.backoff.Successors;
import dev.keygram.formats.internal.bits.EliasFano;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.quantize.ValueCodes;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks up the n-grams of one order in a {@link SuccinctFormat} file. A lookup takes its key from
 * {@link LookupResult#rank()}, and leaves the rank of the entry there for the next order.
 */
final class SuccinctIndex extends OrderIndex implements ListableIndex {
  private static final ThreadLocal<SuccinctBatch> BATCH =
      ThreadLocal.withInitial(SuccinctBatch::new);

  private final ModelFile file;
  private final int n;
  private final SiblingRanges siblings;
  private final EliasFano keys;
  private final ValueCodes codes;

  /** Null at the highest order. */
  private final @Nullable InnerEntries inner;

  SuccinctIndex(ModelFile file, int n, int order) {
    this.file = file;
    this.n = n;
    siblings = new SiblingRanges(file, n);
    keys = siblings.keys;
    codes = ValueCodes.read(file, n, true);
    inner = n == order ? null : new InnerEntries(file, n, codes);
  }

  @Override
  public float find(long context, int word, float estimate, LookupResult result) {
    int key = result.rank();
    if (key == LookupResult.NO_RANK) {
      return Float.NaN;
    }
    long range = siblings.range(context);
    long value = siblings.base(context, range) + key;
    int start = SiblingRanges.start(range);
    int end = SiblingRanges.searchEnd(start, SiblingRanges.end(range), key);
    int block = keys.blockOf(value, start, end);
    result.consume(
        keys.prefetch(block)
            + (inner == null ? 0 : inner.indexes.prefetch(block * EliasFano.BLOCK)));
    return read(keys.find(value, block, start, end), start, word, estimate, result);
  }

  /**
   * Loads the first block of a range into the processor's cache. The caller passes the result to
   * {@link LookupResult#consume}.
   */
  long prefetch(long range) {
    return range == NO_NODE ? 0 : keys.prefetch(SiblingRanges.start(range) / EliasFano.BLOCK);
  }

  /**
   * Completes a lookup from the result of {@link EliasFano#find}, among siblings that begin at
   * {@code start}.
   */
  private float read(long found, int start, int word, float estimate, LookupResult result) {
    int index = EliasFano.indexOf(found);
    if (found == EliasFano.ABSENT) {
      result.setRank(LookupResult.NO_RANK);
      return Float.NaN;
    }
    result.setRank(index - start);
    if (inner != null && inner.indexes.bit(index) != 0) {
      int ordinal = inner.indexes.rank(index);
      result.set(inner.node(ordinal), inner.backoff(ordinal));
    }
    return codes.prob(found, word, estimate);
  }

  @Override
  public void findAll(LookupBatch lookups) {
    BATCH.get().findAll(lookups, siblings, codes, inner);
  }

  /**
   * Recovers word ids from keys. An entry's key is the rank of its suffix, whose own key is the
   * rank of a still shorter suffix, and so on down to a bigram, whose key is the word id.
   */
  @Override
  public Successors successors() {
    List<SiblingRanges> orders =
        IntStream.range(2, n).mapToObj(order -> new SiblingRanges(file, order)).toList();
    int wordCount = BackoffModel.wordCount(file);
    return (context, length, words) -> {
      long all = siblings.range(context.node(length));
      int count = SiblingRanges.end(all) - SiblingRanges.start(all);
      checkState(count <= wordCount, "a context has more successors than there are words");
      int[] ranks = new int[count];
      keys.getAll(
          SiblingRanges.start(all),
          SiblingRanges.end(all),
          siblings.base(context.node(length), all),
          ranks);
      for (int shorter = length - 1; shorter >= 1; shorter--) {
        SiblingRanges order = orders.get(shorter - 1);
        long range = order.range(context.node(shorter));
        long base = order.base(context.node(shorter), range);
        for (int i = 0; i < ranks.length; i++) {
          ranks[i] = (int) (order.keys.get(SiblingRanges.start(range) + ranks[i]) - base);
        }
      }
      words.addElements(words.size(), ranks);
    };
  }
}
