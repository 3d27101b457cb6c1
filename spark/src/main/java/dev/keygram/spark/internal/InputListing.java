package dev.keygram.spark.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.LongMath;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.Archives;
import dev.keygram.formats.spi.io.Compression;
import dev.keygram.training.spi.TrainingInputs;
import java.io.IOException;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Finds the files that the user's paths stand for, and shares them out among tasks. */
final class InputListing {
  /** About how much larger a compressed text is once it is unpacked. */
  private static final int COMPRESSION_RATIO = 4;

  /** A file counts for at least this share of a split, because opening it takes time too. */
  private static final int MAX_FILES_IN_A_SPLIT = 1000;

  /** A file that one task must read is warned of if it is larger than this many splits. */
  private static final int MANY_SPLITS = 16;

  private static final int MAX_SPLITS_OF_A_FILE = 100_000;

  private final Storage storage;
  private final long splitBytes;
  private final Messages messages;
  private long textBytes;

  InputListing(Storage storage, long splitBytes, Messages messages) {
    this.storage = storage;
    this.splitBytes = splitBytes;
    this.messages = messages;
  }

  /** Opens a path that must stand for one file. */
  InputSource oneFile(String name) throws InputException {
    Path path = storage.resolve(name);
    try {
      List<FileStatus> files = find(path);
      if (files.size() != 1) {
        throw new InputException(name, "one file is needed here");
      }
      return storage.source(name, storage.fileSystem(path).open(files.get(0).getPath()));
    } catch (IOException e) {
      throw Storage.failure(path, e);
    }
  }

  /** Returns what each task reads: a part of a large file, or some small files. */
  List<List<FileRange>> split(List<String> inputs) throws InputException {
    List<List<FileRange>> splits = new ArrayList<>();
    long room = 0;
    for (String input : inputs) {
      for (FileRange range : ranges(storage.resolve(input))) {
        long bytes = textBytes(range);
        textBytes += bytes;
        if (bytes / MANY_SPLITS > splitBytes) {
          messages.warn(
              Storage.name(range.path())
                  + ": only plain text in UTF-8 can be split, so one task reads all of this file;"
                  + " many smaller files would be faster");
        }
        if (splits.isEmpty() || bytes > room) {
          splits.add(new ArrayList<>());
          room = splitBytes;
        }
        splits.get(splits.size() - 1).add(range);
        room -= Math.max(bytes, splitBytes / MAX_FILES_IN_A_SPLIT);
      }
    }
    return splits;
  }

  /** Returns about how much text {@link #split} has found. */
  long textBytes() {
    return textBytes;
  }

  private static long textBytes(FileRange range) {
    String name = range.path().getName();
    boolean packed = range.isWhole() && !Compression.withoutEnding(name).equals(name);
    return (range.end() - range.start()) * (packed ? COMPRESSION_RATIO : 1);
  }

  private List<FileRange> ranges(Path input) throws InputException {
    List<FileRange> ranges = new ArrayList<>();
    try {
      for (FileStatus file : find(input)) {
        long size = file.getLen();
        long parts =
            size > splitBytes && canSplit(file)
                ? LongMath.divide(size, splitBytes, RoundingMode.UP)
                : 1;
        checkArgument(
            parts <= MAX_SPLITS_OF_A_FILE,
            "--split-bytes is too small for %s",
            Storage.name(file.getPath()));
        for (long part = 0; part < parts; part++) {
          ranges.add(
              new FileRange(
                  file.getPath(),
                  size,
                  file.getModificationTime(),
                  size * part / parts,
                  size * (part + 1) / parts));
        }
      }
    } catch (IOException e) {
      throw Storage.failure(input, e);
    }
    return ranges;
  }

  private boolean canSplit(FileStatus file) throws IOException {
    Path path = file.getPath();
    return TrainingInputs.canSplit(
        storage.source(Storage.name(path), storage.fileSystem(path).open(path)), file.getLen());
  }

  /** A path that exists is no glob, so a name may have brackets or braces in it. */
  private List<FileStatus> find(Path path) throws IOException {
    FileSystem system = storage.fileSystem(path);
    List<FileStatus> files = new ArrayList<>();
    if (system.exists(path)) {
      addFiles(system, system.getFileStatus(path), files);
      return files;
    }
    FileStatus[] matches = system.globStatus(path);
    if (matches == null || matches.length == 0) {
      throw new InputException(
          Storage.name(path),
          matches == null ? "no such file or folder" : "no file matches this pattern");
    }
    for (FileStatus match : matches) {
      if (!isHiddenFrom(path, match.getPath())) {
        addFiles(system, match, files);
      }
    }
    return files;
  }

  /** As in a shell, a wildcard does not match the dot that starts a hidden name. */
  private static boolean isHiddenFrom(@Nullable Path pattern, @Nullable Path match) {
    return pattern != null
        && match != null
        && ((Archives.isHidden(match.getName()) && !pattern.getName().startsWith("."))
            || isHiddenFrom(pattern.getParent(), match.getParent()));
  }

  private static void addFiles(FileSystem system, FileStatus found, List<FileStatus> files)
      throws IOException {
    if (Storage.isLocal(found.getPath())) {
      // Hadoop would follow a loop of links round and round, and take a pipe for an empty file.
      for (java.nio.file.Path file :
          TrainingInputs.filesOf(java.nio.file.Path.of(Storage.name(found.getPath())))) {
        if (!Files.isRegularFile(file)) {
          throw new InputException(
              file.toString(), "a cluster can't read a pipe or a device; give a file");
        }
        files.add(system.getFileStatus(new Path(file.toUri())));
      }
    } else if (found.isDirectory()) {
      FileStatus[] inside =
          system.listStatus(found.getPath(), path -> !Archives.isHidden(path.getName()));
      Arrays.sort(inside);
      for (FileStatus each : inside) {
        addFiles(system, each, files);
      }
    } else {
      files.add(found);
    }
  }
}
