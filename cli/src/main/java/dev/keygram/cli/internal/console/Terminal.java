package dev.keygram.cli.internal.console;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.spi.SettingListener;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.formats.spi.io.Outputs;
import dev.keygram.formats.spi.io.Printable;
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
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The three standard streams, and the environment. Text on them is UTF-8, whatever the locale. */
public final class Terminal {
  /** The name that stands for standard input or output. */
  public static final Path STANDARD = Path.of("-");

  private final InputStream in;
  private final OutputStream rawOut;
  private final Writer out;
  private final PrintStream rawErr;
  private final PrintWriter err;
  private final boolean interactive;
  private final Map<String, String> environment;
  private boolean inputTaken;

  public Terminal(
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

  public static Terminal system() {
    // Java can't ask whether standard error is a terminal, so the launcher says.
    return new Terminal(
        new FileInputStream(FileDescriptor.in),
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        Boolean.getBoolean("keygram.terminal"),
        System.getenv());
  }

  /**
   * Returns a file, or standard input for {@link #STANDARD}, in this encoding or with null in a
   * detected one.
   */
  public InputSource input(Path file, @Nullable Charset encoding) {
    if (file.equals(STANDARD)) {
      checkArgument(
          !inputTaken, "standard input can be read only once, so - can stand for only one file");
      inputTaken = true;
    }
    return (file.equals(STANDARD) ? InputSource.of("standard input", in) : InputSource.of(file))
        .withEncoding(encoding);
  }

  /**
   * Returns a file, or standard output for {@link #STANDARD}. It refuses one that can't be written,
   * so call it before any long work.
   */
  public OutputTarget output(Path file) throws InputException {
    OutputTarget target = file.equals(STANDARD) ? OutputTarget.of(rawOut) : OutputTarget.of(file);
    Outputs.checkWritable(target);
    return target;
  }

  public Map<String, String> environment() {
    return environment;
  }

  public Writer out() {
    return out;
  }

  public PrintWriter err() {
    return err;
  }

  /** Writes a line of results. */
  public void println(CharSequence line) throws IOException {
    out.append(line).append('\n');
  }

  public void note(String message) {
    err.println(Printable.escape(message));
  }

  /** Reports a file that has been written, with the time since {@code startNanos}. */
  public void wrote(Path file, long startNanos, String summary) {
    note("Wrote " + file + " in " + Numbers.secondsSince(startNanos) + ": " + summary);
  }

  public void warn(String message) {
    note("keygram: warning: " + message);
  }

  /** Reports a failure, after whatever results came before it. */
  public void error(String message) {
    try {
      out.flush();
    } catch (IOException e) {
      // The failure to report may be this very one.
    }
    note("keygram: " + message);
  }

  /** Returns a listener that shows a library's stages, notes and warnings. */
  public Progress progress() {
    return new Progress(this, interactive ? rawErr : null);
  }

  /** Returns a listener that shows only warnings, for work that is too short to report on. */
  public ProgressListener warnings() {
    return new SettingListener() {
      @Override
      public void warning(String message) {
        warn(message);
      }

      @Override
      public void warning(Setting setting, String message) {
        warn(OptionHints.add(setting, message));
      }
    };
  }
}
