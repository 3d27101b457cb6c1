package dev.keygram.spark.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keygram.formats.model.InputException;
import dev.keygram.training.spi.CountingPlan;
import dev.keygram.training.spi.NgramCounter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;

/**
 * The folder that a job writes, as the driver sees it.
 *
 * <p>Each attempt at a task writes a file of its own in a temporary folder inside it. The driver
 * moves those of the attempts that Spark accepted into place, so a killed or duplicated task adds
 * nothing. The manifest comes last. Closing the folder before that removes it.
 */
final class OutputFolder implements AutoCloseable {
  /** A shard that a task has written, and where it lies. */
  record Attempt(Path file, NgramCounter.Shard shard) implements Serializable {}

  /** The place where tasks write. */
  record Attempts(Path folder) implements Serializable {
    /** Returns the file for the running task. */
    Path newFile(Storage storage) throws IOException {
      if (!storage.fileSystem(folder).exists(folder)) {
        throw new InputException(
            Storage.name(folder),
            "an executor can't see this folder; the output must be on a file system that all"
                + " machines share");
      }
      return new Path(folder, "attempt-" + TaskContext.get().taskAttemptId());
    }
  }

  private final FileSystem system;
  private final Path folder;
  private final Path temporary;
  private boolean committed;

  private OutputFolder(FileSystem system, Path folder) {
    this.system = system;
    this.folder = folder;
    temporary = new Path(folder, CountingPlan.TEMPORARY);
  }

  /** Makes a folder that does not exist yet. */
  static OutputFolder create(String name, Storage storage) throws InputException {
    Path path = storage.resolve(name);
    try {
      OutputFolder output = new OutputFolder(storage.fileSystem(path), path);
      if (output.system.exists(path)) {
        throw new InputException(
            name,
            "this exists already, and is never overwritten; remove it, or give another output");
      }
      // If the driver dies, this file shows training that the job did not finish.
      output.write(new Path(output.temporary, CountingPlan.STARTED), "The job has not finished.\n");
      return output;
    } catch (IOException e) {
      throw Storage.failure(path, e);
    }
  }

  Attempts attempts() {
    return new Attempts(temporary);
  }

  private void write(Path file, String text) throws IOException {
    try (OutputStream out = system.create(file, /* overwrite= */ false)) {
      out.write(text.getBytes(UTF_8));
    }
  }

  /** Moves the shards into place, and marks the folder as finished. */
  void commit(List<Attempt> written, String manifest) throws InputException {
    try {
      for (Attempt attempt : written) {
        if (attempt.shard().lines() > 0
            && !system.rename(attempt.file(), new Path(folder, attempt.shard().fileName()))) {
          throw new IOException(attempt.shard().fileName() + " can't be moved into place");
        }
      }
      system.delete(temporary, /* recursive= */ true);
      write(new Path(folder, CountingPlan.MANIFEST), manifest);
      write(new Path(folder, CountingPlan.SUCCESS), "");
      committed = true;
    } catch (IOException e) {
      throw Storage.failure(folder, e);
    }
  }

  @Override
  public void close() throws IOException {
    if (!committed) {
      system.delete(folder, /* recursive= */ true);
    }
  }
}
