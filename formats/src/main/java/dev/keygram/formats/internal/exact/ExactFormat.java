package dev.keygram.formats.internal.exact;

import dev.keygram.formats.internal.backoff.BackoffScorer;
import dev.keygram.formats.internal.backoff.FloatPair;
import dev.keygram.formats.internal.backoff.Format;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.backoff.OrderIndex;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.table.JointProbabilities;
import dev.keygram.formats.internal.table.NgramTrie;
import java.util.stream.IntStream;

/**
 * The format {@code exact}. Each order above the unigrams is a hash table with linear probing that
 * holds unquantized floats. With about 1.5 slots for each, it takes 24 bytes per n-gram, and 18 at
 * the highest order.
 *
 * <p>{@link Format} specifies the notation, the shared sections and the scoring rule.
 *
 * <h2>Sections</h2>
 *
 * <p>Each order from 2 up has one section, and no codebooks:
 *
 * <pre>{@code
 * "n-gram slots"  u64 H, the number of home slots
 *                 u64 W, the number of bits for a word id in a key
 *                 slots to the end of the section, of 16 bytes each, or 12 at order N
 *
 * slot            u8       overflow filter
 *                 7 bytes  key, little-endian; all 56 bits are 1 if the slot is empty
 *                 u32      bit 31 is has-children. With that bit cleared, it is the f32 of minus
 *                          the probability, which is NaN for a blank
 *                 f32      back-off weight; left out at order N
 * }</pre>
 *
 * <p>The last two fields are a {@link FloatPair}. There are more than H slots and the last is
 * always empty, so probing never wraps around. The node of an entry with children is the index of
 * its slot.
 *
 * <h2>Lookup</h2>
 *
 * <p>To look up word id w after the context with node c:
 *
 * <ol>
 *   <li>Compute {@code key = (c << W) | w} and {@code home = (((key * G) >> 32) * H) >> 32}.
 *   <li>If slot {@code home} holds the key, that slot is the entry.
 *   <li>Otherwise, if bit {@code w % 8} of that slot's overflow filter is 0, the n-gram is absent.
 *   <li>Otherwise scan the slots from {@code home + 1} on, until one holds the key or is empty. An
 *       empty slot means that the n-gram is absent.
 * </ol>
 *
 * <p>Most lookups read only the home slot. The writer inserts the n-grams by descending joint
 * probability, so the frequent ones get their home slots. An n-gram that is displaced sets its bit
 * in the overflow filter of its home slot, which lets most misses stop at step 3.
 */
public final class ExactFormat implements Format {
  @Override
  public String name() {
    return "exact";
  }

  @Override
  public FormatOptions defaults() {
    return FormatOptions.NONE;
  }

  @Override
  public NgramTrie write(NgramTrie table, FormatOptions options, ModelFile file) {
    float[][] jointProbs = JointProbabilities.of(table);
    int[] nodes = IntStream.range(0, table.level(1).size()).toArray();
    for (int n = 2; n <= table.order(); n++) {
      nodes = ExactIndex.write(table, n, nodes, jointProbs[n], file);
    }
    return table;
  }

  @Override
  public OrderIndex open(ModelFile file, int n, int order) {
    return new ExactIndex(file.section(n, ExactIndex.SLOTS), n == order);
  }

  @Override
  public BackoffScorer scorer(OrderIndex[] indexes, boolean gapless) {
    return new ExactScorer(indexes, gapless);
  }
}
