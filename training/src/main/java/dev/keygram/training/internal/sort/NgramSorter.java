package dev.keygram.training.internal.sort;

import com.google.common.math.IntMath;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.Tasks;
import java.io.IOException;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/**
 * Sorts n-grams, and adds up the values of equal ones. Workers sort each full buffer into a run on
 * disk, and reading merges the runs.
 */
public final class NgramSorter implements AutoCloseable {
  private static final int MAX_DIGIT_BITS = 11;

  public final RecordLayout layout;
  private final SortWorkspace workspace;
  private final TempFile file;
  private final Deque<Future<TempFile.Region>> sorting = new ArrayDeque<>();
  private final Deque<TempFile.Region> runs = new ArrayDeque<>();
  private long[] buffer;
  private int filled;

  public NgramSorter(RecordLayout layout, SortWorkspace workspace) throws InputException {
    this.layout = layout;
    this.workspace = workspace;
    file = workspace.newTempFile();
    buffer = workspace.takeBuffer();
  }

  /**
   * Adds the n-gram whose ids start at {@code from}.
   *
   * @param payload a second number for the caller's own use, which adds up as the count does
   */
  public void add(int[] ids, int from, long count, long payload) throws IOException {
    if (filled + layout.width > buffer.length) {
      submit();
      buffer = workspace.takeBuffer();
    }
    layout.pack(ids, from, buffer, filled);
    filled += layout.width;
    buffer[filled - 2] = count;
    buffer[filled - 1] = payload;
  }

  private void submit() throws IOException {
    awaitAllBut(workspace.threads - 1);
    long[] full = buffer;
    int length = filled;
    sorting.add(workspace.workers.submit(() -> writeRun(full, length)));
    buffer = new long[0];
    filled = 0;
  }

  private void awaitAllBut(int count) throws IOException {
    while (sorting.size() > count) {
      runs.add(Tasks.await(sorting.remove()));
    }
  }

  /** A radix sort, from the key's last digit to its first. */
  private TempFile.Region writeRun(long[] records, int length) throws InputException {
    long[] from = records;
    long[] to = workspace.takeBuffer();
    for (int part = layout.keyWidth - 1; part >= 0; part--) {
      int bits = layout.bitsOf(part);
      int digitBits =
          IntMath.divide(
              bits, IntMath.divide(bits, MAX_DIGIT_BITS, RoundingMode.UP), RoundingMode.UP);
      for (int shift = 0; shift < bits; shift += digitBits) {
        distribute(from, to, length, part, shift, (1 << digitBits) - 1);
        long[] emptied = from;
        from = to;
        to = emptied;
      }
    }
    int combined = combine(from, length);
    TempFile.Writer run = file.reserve((long) Long.BYTES * combined);
    run.putLongs(from, 0, combined);
    workspace.returnBuffer(from);
    workspace.returnBuffer(to);
    return run.finish();
  }

  private void distribute(long[] from, long[] to, int length, int part, int shift, int mask) {
    int width = layout.width;
    int[] starts = new int[mask + 2];
    for (int at = part; at < length; at += width) {
      starts[((int) (from[at] >>> shift) & mask) + 1] += width;
    }
    for (int digit = 0; digit < mask; digit++) {
      starts[digit + 1] += starts[digit];
    }
    for (int at = 0; at < length; at += width) {
      int digit = (int) (from[at + part] >>> shift) & mask;
      int place = starts[digit];
      starts[digit] = place + width;
      // Every record has three longs, and most have no more.
      to[place] = from[at];
      to[place + 1] = from[at + 1];
      to[place + 2] = from[at + 2];
      for (int i = 3; i < width; i++) {
        to[place + i] = from[at + i];
      }
    }
  }

  /** Returns the length that is left. */
  private int combine(long[] sorted, int length) {
    int width = layout.width;
    int end = Math.min(width, length);
    for (int at = end; at < length; at += width) {
      if (layout.compare(sorted, end - width, sorted, at) == 0) {
        sorted[end - 2] += sorted[at + width - 2];
        sorted[end - 1] += sorted[at + width - 1];
      } else {
        System.arraycopy(sorted, at, sorted, end, width);
        end += width;
      }
    }
    return end;
  }

  /** Ends the adding. */
  public void finish() throws IOException {
    submit();
    awaitAllBut(0);
    while (runs.size() > workspace.fanIn) {
      RunMerger merge =
          new RunMerger(layout, Stream.generate(runs::remove).limit(workspace.fanIn).toList());
      TempFile.Writer longer = file.append();
      while (merge.next()) {
        longer.putLongs(merge.record, 0, layout.width);
      }
      runs.add(longer.finish());
    }
  }

  /** Reads the n-grams in order, as often as need be. */
  public RunMerger read() throws InputException {
    return new RunMerger(layout, List.copyOf(runs));
  }

  @Override
  public void close() {
    file.close();
  }
}
