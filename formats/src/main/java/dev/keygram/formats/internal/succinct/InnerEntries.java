package dev.keygram.formats.internal.succinct;

import dev.keygram.formats.internal.backoff.LookupBatch;
import dev.keygram.formats.internal.bits.Bytes;
import dev.keygram.formats.internal.bits.Ranges;
import dev.keygram.formats.internal.bits.RankedBits;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.quantize.ValueCodes;

/**
 * The entries of one order that have children or a back-off weight, with those two things for each.
 * An inner entry's <em>ordinal</em> is the number of inner entries before it. It is immutable.
 */
final class InnerEntries {
  /** About the bytes that a group of ranges takes. */
  private static final int GROUP_BYTES = 16;

  /** The indexes of the inner entries. The rank of each is its ordinal. */
  final RankedBits indexes;

  private final Ranges children;
  private final Bytes backoffs;
  private final ValueCodes codes;
  private final int backoffWidth;

  InnerEntries(ModelFile file, int n, ValueCodes codes) {
    this.codes = codes;
    indexes = new RankedBits(file.section(n, SuccinctFormat.INNER));
    children = new Ranges(file.section(n, SuccinctFormat.CHILDREN));
    backoffs = file.section(n, SuccinctFormat.BACKOFFS);
    backoffWidth = codes.width() - codes.probWidth();
  }

  /**
   * Loads what {@link #node} and {@link #backoff} read for these entries into the processor's
   * cache.
   */
  void prefetch(int[] ordinals, int count, LookupBatch lookups) {
    long[] offsets = lookups.offsets();
    for (int k = 0; k < count; k++) {
      offsets[k] = (long) ordinals[k] * backoffWidth / Byte.SIZE;
    }
    lookups.prefetch(backoffs, count, 1);
    for (int k = 0; k < count; k++) {
      offsets[k] = children.groupOffset(ordinals[k]);
    }
    lookups.prefetch(children.bytes(), count, GROUP_BYTES);
  }

  /** Returns the range of an entry's children, or {@link OrderIndex#NO_NODE} if it has none. */
  long node(int ordinal) {
    long range = children.get(ordinal);
    return range | ((SiblingRanges.end(range) - SiblingRanges.start(range) - 1) >> 31);
  }

  float backoff(int ordinal) {
    return codes.backoff(backoffs.window((long) ordinal * backoffWidth) << codes.probWidth());
  }
}
