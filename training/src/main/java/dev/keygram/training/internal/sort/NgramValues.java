package dev.keygram.training.internal.sort;

import static java.util.Objects.requireNonNull;

import dev.keygram.formats.model.InputException;
import org.jspecify.annotations.Nullable;

/** One number for each of some n-grams, on disk. It is written once, in ascending order. */
public final class NgramValues {
  public final RecordLayout layout;
  private final TempFile.Writer writer;
  private final long[] record;
  private TempFile.@Nullable Region written;
  private long size;

  public NgramValues(RecordLayout layout, SortWorkspace workspace) throws InputException {
    this.layout = layout;
    writer = workspace.newTempFile().append();
    record = new long[layout.keyWidth + 1];
  }

  public void add(int[] ids, double value) throws InputException {
    layout.pack(ids, 0, record, 0);
    record[layout.keyWidth] = Double.doubleToRawLongBits(value);
    writer.putLongs(record, 0, record.length);
    size++;
  }

  public NgramValues finish() throws InputException {
    written = writer.finish();
    return this;
  }

  public long size() {
    return size;
  }

  public Lookup lookup() throws InputException {
    return new Lookup();
  }

  /** Reads the values in one pass, in ascending order of their n-grams. */
  public final class Lookup {
    private final TempFile.Reader reader = requireNonNull(written).read();
    private final long[] head = new long[record.length];
    private final long[] key = new long[layout.keyWidth];
    private boolean more;

    private Lookup() throws InputException {
      more = reader.next(head);
    }

    public boolean hasNext() {
      return more;
    }

    /** Returns the next value, and puts its n-gram into {@code ids}. */
    public double next(int[] ids) throws InputException {
      layout.unpack(head, ids, 0);
      double value = Double.longBitsToDouble(head[layout.keyWidth]);
      more = reader.next(head);
      return value;
    }

    /**
     * Returns an n-gram's value, or NaN. No n-gram may come before the last one that was asked for.
     */
    public double find(int[] ids, int from) throws InputException {
      layout.pack(ids, from, key, 0);
      while (more && layout.compare(head, 0, key, 0) < 0) {
        more = reader.next(head);
      }
      return more && layout.compare(head, 0, key, 0) == 0
          ? Double.longBitsToDouble(head[layout.keyWidth])
          : Double.NaN;
    }
  }
}
