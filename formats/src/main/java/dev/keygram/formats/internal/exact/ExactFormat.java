package dev.keygram.formats.internal.exact;

import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.engine.Format;
import dev.keygram.formats.internal.engine.FormatOptions;
import dev.keygram.formats.internal.engine.OrderIndex;
import dev.keygram.formats.internal.table.NgramTable;
import java.util.stream.IntStream;

/**
 * Lossless floats in one open-addressed hash table for each order, laid out so that a lookup reads
 * one cache line. It takes 24 bytes an n-gram, and 18 at the top order.
 *
 * <pre>
 * slots  u64 number of home slots, u64 zero, then for each slot:
 *        i64 hash, f32 log10 probability, and below the top order f32 log10 back-off
 * </pre>
 *
 * <p>The hash is a one-to-one scramble of the context's node and the word, so it is a full key and
 * can be turned back. A node is a slot's number. Slots are sorted by hash, which ends a miss as
 * early as a hit. An empty slot has the greatest hash, and one always comes last. A probability is
 * never positive, so its sign bit is free: it is set if the n-gram has children.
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
  public NgramTable write(NgramTable table, FormatOptions options, ModelFile file) {
    int[] nodes = IntStream.range(0, table.level(1).size()).toArray();
    for (int n = 2; n <= table.order(); n++) {
      int[] slots = new int[table.level(n).size()];
      file.addSection(
          n, "slots", ExactIndex.encode(table.level(n - 1), nodes, table.level(n), slots));
      nodes = slots;
    }
    return table;
  }

  @Override
  public OrderIndex open(ModelFile file, int n, int order) {
    return new ExactIndex(file.section(n, "slots"), n == order);
  }
}
