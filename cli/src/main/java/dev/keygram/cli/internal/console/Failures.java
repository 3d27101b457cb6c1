package dev.keygram.cli.internal.console;

import static java.util.Objects.requireNonNullElse;

import dev.keygram.formats.spi.io.Numbers;
import java.io.IOException;
import java.io.UncheckedIOException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Turns each failure into one line and an exit code. */
public final class Failures {
  /** The exit code when an input, a file or a server is at fault. A wrong command line gives 2. */
  public static final int FAILED = 1;

  private Failures() {}

  /** Runs a subcommand, reports its failure if it has one, and returns the exit code. */
  public static int execute(Terminal terminal, Subcommand command) {
    String problem;
    int code = FAILED;
    try {
      code = command.run(terminal);
      terminal.out().flush();
      return code;
    } catch (IOException | UncheckedIOException e) {
      problem =
          OptionHints.describe(
              e instanceof UncheckedIOException ? requireNonNullElse(e.getCause(), e) : e);
      if (problem.endsWith("Broken pipe")) {
        // Whoever reads the output, such as `head`, has all that it wants.
        return 0;
      }
      code = FAILED;
    } catch (IllegalArgumentException e) {
      problem = OptionHints.describe(e);
      code = CommandLine.ExitCode.USAGE;
    } catch (InterruptedException e) {
      problem = "interrupted";
    } catch (OutOfMemoryError e) {
      problem =
          "out of memory with a heap of "
              + Numbers.bytes(Runtime.getRuntime().maxMemory())
              + "; allow more, as with JAVA_OPTS=-Xmx8g";
    } catch (RuntimeException e) {
      // Its message could quote the user's text.
      problem =
          "internal error: "
              + e.getClass().getSimpleName()
              + (e.getStackTrace().length == 0 ? "" : " in " + e.getStackTrace()[0]);
    }
    terminal.error(problem);
    return code;
  }

  /** Returns the parser's message, without the Java exception that it may quote. */
  public static String describe(ParameterException failure) {
    return String.valueOf(failure.getMessage()).replaceFirst(" \\(java\\..*", "");
  }
}
