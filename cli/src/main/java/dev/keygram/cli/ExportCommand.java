package dev.keygram.cli;

import dev.keygram.formats.spi.io.SourceStream;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Write a model as ARPA, with the values that it scores with.",
    sortOptions = false)
final class ExportCommand implements Subcommand {
  @Mixin ModelArgument model = new ModelArgument();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.arpa",
      description =
          "The file to write, which may end in .gz, .bz2 or .xz. Default: standard output.")
  Path output = Terminal.STANDARD;

  @Mixin ReadOptions read = new ReadOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    ArpaOutput.check(terminal, output);
    try (SourceStream source = model.open(terminal)) {
      ArpaOutput.write(terminal, output, read.loader(terminal::warn).readTable(source));
    }
    return 0;
  }
}
