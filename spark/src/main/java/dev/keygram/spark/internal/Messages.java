package dev.keygram.spark.internal;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Throwables;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.spi.SettingException;
import dev.keygram.formats.spi.io.Printable;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Map;
import org.apache.spark.SparkException;

/** Words the job's errors and warnings, and prints each as one line among Spark's logs. */
final class Messages {
  private static final Map<Setting, String> OPTIONS =
      Map.of(
          Setting.ENCODING, "--encoding",
          Setting.PLAIN_TEXT, "--plain-text",
          Setting.ORDER, "--order",
          Setting.MIN_COUNTS, "--min-count",
          Setting.MAX_WORDS, "--max-vocab",
          Setting.TEMPORARY_FOLDER, "--temp-dir");

  private final PrintWriter err;

  Messages(PrintWriter err) {
    this.err = err;
  }

  void print(String message) {
    err.println("keygram: " + Printable.escape(message));
  }

  void warn(String message) {
    print("warning: " + message);
  }

  /** Returns a failure's message, with the option that it is about, if there is one. */
  static String describe(Exception failure) {
    if (failure instanceof SparkException) {
      Throwable root = Throwables.getRootCause(failure);
      String kind =
          root instanceof IOException || root instanceof SparkException
              ? ""
              : root.getClass().getSimpleName() + ": ";
      return "the job failed: " + kind + firstLine(root);
    }
    for (Throwable cause : Throwables.getCausalChain(failure)) {
      if (cause instanceof SettingException about && OPTIONS.containsKey(about.setting())) {
        return failure.getMessage() + "; see " + OPTIONS.get(about.setting());
      }
    }
    return String.valueOf(failure.getMessage());
  }

  /** Spark and Hadoop put another machine's stack trace into a message, after its first line. */
  static String firstLine(Throwable failure) {
    return requireNonNullElse(failure.getMessage(), "")
        .lines()
        .findFirst()
        .orElse(failure.getClass().getSimpleName());
  }
}
