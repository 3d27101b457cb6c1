package dev.keygram.cli.internal.model;

import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.options.ModelArgument;
import dev.keygram.cli.internal.options.ReadOptions;
import dev.keygram.formats.io.OutputTarget;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Write a model as ARPA, with the values that it scores with.",
    sortOptions = false)
public final class ExportCommand implements Subcommand {
  @Mixin ModelArgument model = new ModelArgument();

  @Mixin ArpaOutput output = new ArpaOutput();

  @Mixin ReadOptions read = new ReadOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    OutputTarget target = output.target(terminal);
    ArpaOutput.write(
        read.reader(terminal.warnings()).readTable(read.source(terminal, model.file())),
        target,
        terminal);
    return 0;
  }
}
