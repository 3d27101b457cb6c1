package dev.keygram.cli.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.formats.Models;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.spi.model.WrittenForms;
import dev.keygram.formats.spi.network.ContextNetwork;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The output option of a subcommand that writes only ARPA. */
final class ArpaOutput {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.arpa",
      description =
          "The file to write, which may end in .gz, .bz2, .xz or .zst. Default: standard output.")
  Path file = Terminal.STANDARD;

  /** Returns where to write, and refuses a name that would pass for a compiled model. */
  OutputTarget target(Terminal terminal) throws InputException {
    checkArgument(
        !file.toString().endsWith(".kgm"),
        "this command writes ARPA text, so its output can't be named .kgm; `keygram compile` makes"
            + " those");
    return terminal.output(file);
  }

  /** Writes a table, and says so if that leaves its written forms or its context network behind. */
  static void write(NgramTable table, OutputTarget target, Terminal terminal) throws IOException {
    Models.exportArpa(table, target);
    if (!WrittenForms.of(table.vocabulary()).equals(WrittenForms.NONE)) {
      terminal.note("ARPA has no place for the model's written forms; a .kgm output keeps them");
    }
    if (ContextNetwork.of(table.vocabulary()) != null) {
      terminal.note("ARPA has no place for the model's context network; a .kgm output keeps it");
    }
  }
}
