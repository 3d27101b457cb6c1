package dev.keygram.training.internal.shard;

import com.google.common.collect.AbstractIterator;
import dev.keygram.formats.model.InputException;
import dev.keygram.training.internal.sort.NgramSorter;
import dev.keygram.training.internal.sort.RecordLayout;
import dev.keygram.training.internal.sort.RunMerger;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Deals sorted n-grams out to partitions by their contexts, and gives them as blocks of bytes, each
 * with its partition. It is not thread-safe.
 *
 * <p>An n-gram in a block is some varints. The first has the count, then a bit that says whether
 * the adjusted count differs from it, and then four bits for the number of words that the n-gram
 * shares with the one before. The adjusted count follows if it differs. Then come the other words'
 * ids, the first as a step up from the n-gram before.
 */
final class NgramBlocks extends AbstractIterator<Map.Entry<Integer, byte[]>> {
  private static final int BLOCK_BYTES = 1 << 13;
  private static final int SHARED_MASK = 0xf;
  private static final int DIFFERS = 0x10;
  private static final int COUNT_SHIFT = 5;

  /** Hears of an n-gram, whose ids it may not change. */
  interface Sink {
    void add(int[] ids, long count, long adjusted) throws IOException;
  }

  private final RecordLayout layout;
  private final RunMerger ngrams;
  private final int[] ids;

  // By partition: the block that is being filled, and its last n-gram.
  private final VarintBuffer[] blocks;
  private final int[][] previous;

  /** The partitions whose last blocks have been given. */
  private int emptied;

  NgramBlocks(NgramSorter sorted, int partitions) throws InputException {
    layout = sorted.layout;
    ngrams = sorted.read();
    ids = new int[layout.order];
    blocks = Stream.generate(VarintBuffer::new).limit(partitions).toArray(VarintBuffer[]::new);
    previous = new int[partitions][layout.order];
  }

  /** Returns the partition of an n-gram's context. Unigrams have none, and go by their word. */
  static int partition(int[] ids, int partitions) {
    long hash = 0;
    for (int i = 0; i < Math.max(1, ids.length - 1); i++) {
      hash = HashCommon.mix(hash + ids[i] + 1);
    }
    return Math.floorMod(hash, partitions);
  }

  @Override
  protected Map.@Nullable Entry<Integer, byte[]> computeNext() {
    try {
      while (ngrams.next()) {
        layout.unpack(ngrams.record, ids, 0);
        int partition = partition(ids, blocks.length);
        append(blocks[partition], previous[partition]);
        if (blocks[partition].size() >= BLOCK_BYTES) {
          return take(partition);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    while (emptied < blocks.length && blocks[emptied].size() == 0) {
      emptied++;
    }
    return emptied < blocks.length ? take(emptied) : endOfData();
  }

  private void append(VarintBuffer block, int[] before) {
    // Only a block's first n-gram can equal the one before, which is then all zeros.
    int shared = Math.max(0, Arrays.mismatch(ids, before));
    boolean differs = ngrams.payload() != ngrams.count();
    block.put((ngrams.count() << COUNT_SHIFT) | (differs ? DIFFERS : 0) | shared);
    if (differs) {
      block.put(ngrams.payload());
    }
    for (int i = shared; i < ids.length; i++) {
      block.put(i == shared ? ids[i] - before[i] : ids[i]);
      before[i] = ids[i];
    }
  }

  private Map.Entry<Integer, byte[]> take(int partition) {
    byte[] block = blocks[partition].take();
    Arrays.fill(previous[partition], 0);
    return Map.entry(partition, block);
  }

  /** Gives a sink the n-grams of some blocks of order {@code n}. */
  static void read(Iterator<byte[]> blocks, int n, Sink sink) throws IOException {
    while (blocks.hasNext()) {
      int[] ids = new int[n];
      for (ByteBuffer in = ByteBuffer.wrap(blocks.next()); in.hasRemaining(); ) {
        long head = VarintBuffer.getLong(in);
        long count = head >>> COUNT_SHIFT;
        long adjusted = (head & DIFFERS) == 0 ? count : VarintBuffer.getLong(in);
        int shared = (int) (head & SHARED_MASK);
        ids[shared] += VarintBuffer.getInt(in);
        for (int i = shared + 1; i < n; i++) {
          ids[i] = VarintBuffer.getInt(in);
        }
        sink.add(ids, count, adjusted);
      }
    }
  }
}
