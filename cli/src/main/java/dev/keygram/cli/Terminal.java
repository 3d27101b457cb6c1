package dev.keygram.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keygram.formats.spi.io.AtomicFile;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.formats.spi.io.SourceStream;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Map;

/** The three standard streams, and the environment. Text on them is UTF-8, whatever the locale. */
final class Terminal {
  /** The name that stands for standard input or output. */
  static final Path STANDARD = Path.of("-");

  private final InputStream in;
  private final OutputStream rawOut;
  private final Writer out;
  private final PrintStream rawErr;
  private final PrintWriter err;
  private final boolean interactive;
  private final Map<String, String> environment;

  Terminal(
      InputStream in,
      OutputStream out,
      OutputStream err,
      boolean interactive,
      Map<String, String> environment) {
    this.environment = environment;
    this.in = in;
    this.interactive = interactive;
    rawOut = out;
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
    rawErr = new PrintStream(err, true, UTF_8);
    this.err = new PrintWriter(err, true, UTF_8);
  }

  static Terminal system() {
    // Java can't ask whether standard error is a terminal, so the launcher says.
    return new Terminal(
        new FileInputStream(FileDescriptor.in),
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        Boolean.getBoolean("keygram.terminal"),
        System.getenv());
  }

  /** Opens a file, or standard input for {@link #STANDARD}. */
  SourceStream open(Path file) throws IOException {
    return file.equals(STANDARD)
        ? SourceStream.of("standard input", in, -1)
        : SourceStream.open(file);
  }

  /** Refuses an output that can't be written, before any long work. */
  void checkWritable(Path file) throws IOException {
    if (!file.equals(STANDARD)) {
      AtomicFile.checkWritable(file);
    }
  }

  /** Writes a file all at once, or standard output for {@link #STANDARD}. */
  void write(Path file, AtomicFile.Contents contents) throws IOException {
    if (file.equals(STANDARD)) {
      contents.writeTo(rawOut);
    } else {
      AtomicFile.write(file, contents);
    }
  }

  Map<String, String> environment() {
    return environment;
  }

  Writer out() {
    return out;
  }

  PrintWriter err() {
    return err;
  }

  /** Writes a line of results. */
  void println(CharSequence line) throws IOException {
    out.append(line).append('\n');
  }

  void note(String message) {
    err.println(Printable.escape(message));
  }

  void warn(String message) {
    note("keygram: warning: " + message);
  }

  /** Reports a failure, after whatever results came before it. */
  void error(String message) {
    try {
      out.flush();
    } catch (IOException e) {
      // The failure to report may be this very one.
    }
    note("keygram: " + message);
  }

  Progress progress(String task) {
    return new Progress(this, interactive ? rawErr : null, task);
  }
}
