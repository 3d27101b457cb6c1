package dev.keygram.formats.io;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file or a stream to write. It is immutable. */
public final class OutputTarget {
  private final @Nullable Path file;
  private final @Nullable OutputStream stream;

  private OutputTarget(@Nullable Path file, @Nullable OutputStream stream) {
    this.file = file;
    this.stream = stream;
  }

  /**
   * Stands for a file. It is written under a temporary name and then renamed, so a failure leaves
   * any old file as it was. ARPA, counts and language files are compressed if the name ends in
   * {@code .gz}, {@code .bz2}, {@code .xz} or {@code .zst}.
   */
  public static OutputTarget of(Path file) {
    return new OutputTarget(file, null);
  }

  /** Stands for a stream, which is flushed after writing and stays open. */
  public static OutputTarget of(OutputStream stream) {
    return new OutputTarget(null, stream);
  }

  /** Returns its path, if it is a file. */
  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** Returns its stream, if it is not a file. */
  public Optional<OutputStream> stream() {
    return Optional.ofNullable(stream);
  }
}
