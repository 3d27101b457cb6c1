package dev.keygram.cli.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.model.InputException;
import java.nio.file.Path;

/** The output of a subcommand that writes only ARPA. */
final class ArpaOutput {
  private ArpaOutput() {}

  /** Returns where to write, and refuses a name that would pass for a compiled model. */
  static OutputTarget of(Terminal terminal, Path file) throws InputException {
    checkArgument(
        !file.toString().endsWith(".kgm"),
        "this command writes ARPA text, so its output can't be named .kgm; `keygram compile` makes"
            + " those");
    return terminal.output(file);
  }
}
