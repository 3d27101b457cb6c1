package dev.keygram.cli.internal.model;

import dev.keygram.cli.internal.console.Terminal;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The output option of a subcommand that writes either kind of model file. */
final class ModelOutput {
  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description =
          "A .kgm file, or under any other name an ARPA file. It is compressed if it ends in .gz,"
              + " .bz2, .xz or .zst.")
  Path file = Terminal.STANDARD;
}
