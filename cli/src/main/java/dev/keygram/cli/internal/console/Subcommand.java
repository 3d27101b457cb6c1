package dev.keygram.cli.internal.console;

import java.io.IOException;

/** One thing that {@code keygram} does. Its annotated fields are set before it runs. */
public interface Subcommand {
  /**
   * Does it, and returns the exit code.
   *
   * @throws IOException if an input, a file or a server is at fault; the message is for the user
   * @throws IllegalArgumentException if an option is at fault; the message is for the user
   */
  int run(Terminal terminal) throws IOException, InterruptedException;
}
