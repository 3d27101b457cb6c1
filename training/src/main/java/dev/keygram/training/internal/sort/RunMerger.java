package dev.keygram.training.internal.sort;

import dev.keygram.formats.model.InputException;
import java.util.List;

/** Reads sorted runs as one, and adds up the values of equal keys. It is not thread-safe. */
public final class RunMerger {
  /** The n-gram that {@link #next} has moved to. */
  public final long[] record;

  private final RecordLayout layout;

  // A binary heap of the runs, by their next records.
  private final TempFile.Reader[] readers;
  private final long[][] heads;
  private final int[] heap;
  private int size;

  RunMerger(RecordLayout layout, List<TempFile.Region> runs) throws InputException {
    this.layout = layout;
    record = new long[layout.width];
    readers = runs.stream().map(TempFile.Region::read).toArray(TempFile.Reader[]::new);
    heads = new long[readers.length][layout.width];
    heap = new int[readers.length];
    for (int run = 0; run < readers.length; run++) {
      if (readers[run].next(heads[run])) {
        heap[size++] = run;
      }
    }
    for (int place = size / 2 - 1; place >= 0; place--) {
      siftDown(place);
    }
  }

  /** Returns the n-gram's count, summed over the runs. */
  public long count() {
    return record[layout.keyWidth];
  }

  /** Returns the value that was {@link NgramSorter#add added} with its count, summed likewise. */
  public long payload() {
    return record[layout.keyWidth + 1];
  }

  public boolean next() throws InputException {
    if (size == 0) {
      return false;
    }
    System.arraycopy(heads[heap[0]], 0, record, 0, record.length);
    for (advance(); size > 0 && layout.compare(heads[heap[0]], 0, record, 0) == 0; advance()) {
      record[layout.keyWidth] += heads[heap[0]][layout.keyWidth];
      record[layout.keyWidth + 1] += heads[heap[0]][layout.keyWidth + 1];
    }
    return true;
  }

  private void advance() throws InputException {
    if (!readers[heap[0]].next(heads[heap[0]])) {
      heap[0] = heap[--size];
    }
    siftDown(0);
  }

  private void siftDown(int start) {
    int run = heap[start];
    int place = start;
    for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
      child +=
          child + 1 < size && layout.compare(heads[heap[child + 1]], 0, heads[heap[child]], 0) < 0
              ? 1
              : 0;
      if (layout.compare(heads[heap[child]], 0, heads[run], 0) >= 0) {
        break;
      }
      heap[place] = heap[child];
      place = child;
    }
    heap[place] = run;
  }
}
