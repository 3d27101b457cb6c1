package dev.keygram.spark.internal;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Iterators;
import dev.keygram.formats.model.InputException;
import dev.keygram.training.spi.CountingPlan;
import dev.keygram.training.spi.CountingTask;
import dev.keygram.training.spi.NgramCounter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * What the executors run. Keys are partitions, and values are a {@link CountingPlan}'s chunks or
 * blocks.
 *
 * @param temporary the folder for sorted runs, or null for the executor's own
 */
record CountTasks(
    Broadcast<Storage> storage,
    TaskReports.Sender reports,
    int partitions,
    @Nullable String temporary)
    implements Serializable {
  /** It fits many times in Spark's default heap, and larger buffers sort no faster. */
  private static final long TASK_BYTES = 64_000_000;

  /** Returns a workspace that is closed when the running task ends, in whatever way. */
  private CountingTask open() throws InputException {
    CountingTask task =
        new CountingTask(
            java.nio.file.Path.of(
                requireNonNullElse(temporary, System.getProperty("java.io.tmpdir"))),
            TASK_BYTES);
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) context -> task.close());
    return task;
  }

  /**
   * Tokenizes some files, and deals their chunks out in turn, so that one large file is counted by
   * all.
   */
  Iterator<Tuple2<Integer, byte[]>> read(List<FileRange> split, CountingPlan plan)
      throws IOException {
    try {
      CountingTask.Reader reader = open().reader(plan);
      for (FileRange range : split) {
        range.read(storage.value(), reader, reports::warn);
      }
      AtomicInteger turn = new AtomicInteger(TaskContext.getPartitionId());
      return Iterators.transform(
          reader.chunks(), chunk -> new Tuple2<>(turn.getAndIncrement() % partitions, chunk));
    } catch (InputException e) {
      reports.refuse(e);
      return Collections.emptyIterator();
    }
  }

  static Iterator<Tuple2<String, Long>> countWords(byte[] chunk) {
    return pairs(CountingPlan.wordCounts(chunk).iterator());
  }

  Iterator<Tuple2<Integer, byte[]>> countText(Iterator<byte[]> chunks, NgramCounter counter)
      throws IOException {
    return pairs(counter.countText(chunks, open()));
  }

  Iterator<Tuple2<Integer, byte[]>> countSuffixes(
      int n, Iterator<byte[]> blocks, NgramCounter counter) throws IOException {
    return pairs(counter.countSuffixes(n, blocks, open()));
  }

  Iterator<OutputFolder.Attempt> writeShard(
      int n,
      int partition,
      Iterator<byte[]> blocks,
      NgramCounter counter,
      OutputFolder.Attempts attempts)
      throws IOException {
    Path file = attempts.newFile(storage.value());
    try (OutputStream out = storage.value().fileSystem(file).create(file)) {
      return List.of(
              new OutputFolder.Attempt(file, counter.writeShard(n, partition, blocks, out, open())))
          .iterator();
    }
  }

  private static <K, V> Iterator<Tuple2<K, V>> pairs(Iterator<Map.Entry<K, V>> entries) {
    return Iterators.transform(entries, entry -> new Tuple2<>(entry.getKey(), entry.getValue()));
  }
}
