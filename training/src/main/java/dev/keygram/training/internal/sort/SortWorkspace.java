package dev.keygram.training.internal.sort;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Longs;
import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.Setting;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The temporary files, sort buffers and threads of one training. One thread drives it. */
public final class SortWorkspace implements AutoCloseable {
  /** The least memory that it can work in. */
  public static final long MIN_BYTES = 1_000_000;

  private static final long MAX_DEFAULT_BYTES = 1_000_000_000;

  /** Larger buffers sort no faster, because they outgrow the caches. */
  private static final int MAX_BUFFER_LONGS = 1 << 22;

  private static final int MIN_BUFFER_LONGS = 1 << 12;

  final int threads;
  final ExecutorService workers;

  /** How many runs a merge may read at once. */
  final int fanIn;

  private final Path folder;
  private final int bufferLongs;
  private final Queue<long[]> spareBuffers = new ConcurrentLinkedQueue<>();
  private final List<TempFile> files = new ArrayList<>();

  /**
   * Gives half of the memory to sorting and a quarter to merging, and leaves the rest for the
   * vocabulary.
   */
  public SortWorkspace(Path folder, long memoryBytes) throws InputException {
    this(folder, memoryBytes, true);
  }

  /** Returns one that sorts on the caller's thread, for a task that was given one core. */
  public static SortWorkspace onOneThread(Path folder, long memoryBytes) throws InputException {
    return new SortWorkspace(folder, memoryBytes, false);
  }

  private SortWorkspace(Path folder, long memoryBytes, boolean parallel) throws InputException {
    checkArgument(memoryBytes >= MIN_BYTES, "the memory is too small to sort in");
    if (!Files.isDirectory(folder)) {
      throw new InputException(folder.toString(), "no such folder for temporary files");
    }
    this.folder = folder;
    long sortLongs = memoryBytes / 2 / Long.BYTES;
    int cores = parallel ? Runtime.getRuntime().availableProcessors() : 1;
    threads = (int) Math.min(cores, sortLongs / MIN_BUFFER_LONGS / 3);
    // Each worker sorts between two buffers, while one more fills.
    bufferLongs = (int) Math.min(MAX_BUFFER_LONGS, sortLongs / (2 * threads + 1));
    fanIn = (int) Longs.constrainToRange(memoryBytes / 4 / TempFile.BUFFER_BYTES, 2, 1024);
    workers =
        parallel
            ? Executors.newFixedThreadPool(
                threads,
                new ThreadFactoryBuilder().setDaemon(true).setNameFormat("keygram-sort-%d").build())
            : MoreExecutors.newDirectExecutorService();
  }

  /** Returns half of the heap, up to 1 GB. */
  public static long defaultMemory() {
    return Math.min(Runtime.getRuntime().maxMemory() / 2, MAX_DEFAULT_BYTES);
  }

  /** Returns as much of the memory that a user allows as the heap has, and refuses too little. */
  public static long usableMemory(long bytes) {
    Setting.MEMORY.check(bytes >= MIN_BYTES, "must be at least 1MB");
    return Math.min(bytes, Runtime.getRuntime().maxMemory());
  }

  public TempFile newTempFile() throws InputException {
    TempFile file = new TempFile(folder);
    files.add(file);
    return file;
  }

  long[] takeBuffer() {
    long[] spare = spareBuffers.poll();
    return spare == null ? new long[bufferLongs] : spare;
  }

  void returnBuffer(long[] buffer) {
    spareBuffers.add(buffer);
  }

  @Override
  public void close() {
    workers.shutdownNow();
    files.forEach(TempFile::close);
    spareBuffers.clear();
  }
}
