package dev.keygram.training.spi;

import dev.keygram.training.internal.shard.Manifest;
import dev.keygram.training.internal.shard.NgramShuffle;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Iterator;
import java.util.Map;

/**
 * Counts the n-grams of a {@link CountingPlan} once its words are chosen. It holds those words, so
 * send it to each machine once. Threads may share it.
 *
 * <p>A block is some n-grams of one order with their counts, and comes with the number of the
 * partition that it must go to. A task gives no n-gram twice.
 */
public final class NgramCounter implements Serializable {
  private static final long serialVersionUID = 1L;

  /** What was written of one partition of one order. */
  public static final class Shard implements Serializable {
    private static final long serialVersionUID = 1L;

    final Manifest.Shard listed;

    private Shard(Manifest.Shard listed) {
      this.listed = listed;
    }

    /** Returns the name that its file must have. If it has no lines, it needs no file. */
    public String fileName() {
      return listed.name() + ".gz";
    }

    /** Returns the number of words in each of its n-grams. */
    public int order() {
      return listed.order();
    }

    /** Returns how many n-grams were written. */
    public long lines() {
      return listed.lines();
    }

    /** Returns how many n-grams there were before the cut-off. */
    public long ngrams() {
      return listed.countsOfCounts().total();
    }
  }

  private final NgramShuffle shuffle;

  NgramCounter(NgramShuffle shuffle) {
    this.shuffle = shuffle;
  }

  /** Returns the top order's blocks for any share of the chunks. */
  public Iterator<Map.Entry<Integer, byte[]>> countText(Iterator<byte[]> chunks, CountingTask task)
      throws IOException {
    return shuffle.countText(chunks, task.workspace);
  }

  /**
   * Takes all of one partition's blocks of order {@code n}, and returns blocks of the order below.
   */
  public Iterator<Map.Entry<Integer, byte[]>> countSuffixes(
      int n, Iterator<byte[]> blocks, CountingTask task) throws IOException {
    return shuffle.countSuffixes(n, blocks, task.workspace);
  }

  /**
   * Takes all of one partition's blocks of order {@code n}, writes its shard and closes the stream.
   */
  public Shard writeShard(
      int n, int partition, Iterator<byte[]> blocks, OutputStream out, CountingTask task)
      throws IOException {
    return new Shard(shuffle.writeShard(n, partition, blocks, out, task.workspace));
  }
}
