package dev.keygram.formats.internal.succinct;

import static com.google.common.base.Preconditions.checkState;

import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.backoff.ListableIndex;
import dev.keygram.formats.internal.backoff.LookupBatch;
import dev.keygram.formats.internal.backoff.LookupResult;
import dev.keygram.formats.internal.backoff.OrderIndex;
import dev.keygram.formats.internal.backoff.Successors;
import dev.keygram.formats.internal.bits.Bytes;
import dev.keygram.formats.internal.bits.EliasFano;
import dev.keygram.formats.internal.bits.Ranges;
import dev.keygram.formats.internal.bits.RankedBits;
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
  private final ModelFile file;
  private final int n;
  private final SiblingRanges siblings;
  private final EliasFano keys;
  private final ValueCodes codes;
  private final int backoffWidth;

  /** The sections for the entries with children or a back-off weight. Null at the highest order. */
  private final @Nullable Inner inner;

  private record Inner(RankedBits entries, Ranges children, Bytes backoffs) {}

  SuccinctIndex(ModelFile file, int n, int order) {
    this.file = file;
    this.n = n;
    siblings = new SiblingRanges(file, n);
    keys = siblings.keys;
    codes = ValueCodes.read(file, n, true);
    backoffWidth = codes.width() - codes.probWidth();
    inner =
        n == order
            ? null
            : new Inner(
                new RankedBits(file.section(n, SuccinctFormat.INNER)),
                new Ranges(file.section(n, SuccinctFormat.CHILDREN)),
                file.section(n, SuccinctFormat.BACKOFFS));
  }

  @Override
  public float find(long context, int word, float estimate, LookupResult result) {
    int key = result.rank();
    if (key == LookupResult.NO_RANK) {
      return Float.NaN;
    }
    long range = siblings.range(context);
    long value = siblings.base(context, range) + key;
    int block = siblings.blockOf(range, key, value);
    result.consume(
        keys.prefetch(block)
            + (inner == null ? 0 : inner.entries().prefetch(block * EliasFano.BLOCK)));
    return read(keys.find(value, block), range, word, estimate, result);
  }

  /**
   * Loads the first block of a range into the processor's cache. The caller passes the result to
   * {@link LookupResult#consume}.
   */
  long prefetch(long range) {
    return range == NO_NODE ? 0 : keys.prefetch(SiblingRanges.start(range) / EliasFano.BLOCK);
  }

  /**
   * Completes a lookup from the result of {@link EliasFano#find}. A match past the end of the range
   * is a child of another context, and counts as a miss.
   */
  private float read(long found, long range, int word, float estimate, LookupResult result) {
    int index = (int) (found >>> 32);
    if (found == EliasFano.ABSENT || index >= SiblingRanges.end(range)) {
      result.setRank(LookupResult.NO_RANK);
      return Float.NaN;
    }
    result.setRank(index - SiblingRanges.start(range));
    int place = inner == null ? -1 : inner.entries().rank(index);
    if (inner != null && place >= 0) {
      long children = inner.children().get(place);
      result.set(
          SiblingRanges.start(children) == SiblingRanges.end(children) ? NO_NODE : children,
          codes.backoff(inner.backoffs().window((long) place * backoffWidth) << codes.probWidth()));
    }
    return codes.prob(found, word, estimate);
  }

  /** Runs each stage for all lookups before the next stage, so that their cache misses overlap. */
  @Override
  public void findAll(LookupBatch lookups) {
    long[] values = lookups.scratch();
    int[] blocks = lookups.intScratch();
    int[] ranks = lookups.ranks();
    int count = lookups.count();
    for (int i = 0; i < count; i++) {
      long range = siblings.range(lookups.context(i));
      values[i] = siblings.base(lookups.context(i), range) + Math.max(0, ranks[i]);
      lookups.setContext(i, range);
    }
    for (int i = 0; i < count; i++) {
      blocks[i] = siblings.blockOf(lookups.context(i), Math.max(0, ranks[i]), values[i]);
    }
    long read = 0;
    for (int i = 0; i < count; i++) {
      read += keys.prefetch(blocks[i]);
    }
    lookups.consume(read);
    for (int i = 0; i < count; i++) {
      values[i] =
          ranks[i] == LookupResult.NO_RANK ? EliasFano.ABSENT : keys.find(values[i], blocks[i]);
    }
    for (int i = 0; i < count; i++) {
      lookups.answer(
          i, read(values[i], lookups.context(i), lookups.word(i), lookups.estimate(i), lookups));
      ranks[i] = lookups.rank();
    }
  }

  /**
   * Recovers word ids from keys. An entry's key is the rank of its suffix, whose own key is the
   * rank of a still shorter suffix, and so on down to a bigram, whose key is the word id.
   */
  @Override
  public Successors successors() {
    List<SiblingRanges> orders =
        IntStream.rangeClosed(2, n).mapToObj(order -> new SiblingRanges(file, order)).toList();
    int wordCount = BackoffModel.wordCount(file);
    return (context, length, words) -> {
      long all = siblings.range(context.node(length));
      int count = SiblingRanges.end(all) - SiblingRanges.start(all);
      checkState(count <= wordCount, "a context has more successors than there are words");
      int[] ranks = IntStream.range(0, count).toArray();
      for (int shorter = length; shorter >= 1; shorter--) {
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
