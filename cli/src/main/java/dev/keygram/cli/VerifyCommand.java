package dev.keygram.cli;

import dev.keygram.formats.model.ModelInfo;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.formats.spi.io.SourceStream;
import dev.keygram.loadtest.report.Numbers;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Check every byte of a model, and that it scores.", sortOptions = false)
final class VerifyCommand implements Subcommand {
  @Mixin ModelArgument argument = new ModelArgument();

  @Mixin ReadOptions read = new ReadOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    try (SourceStream source = argument.open(terminal)) {
      ModelInfo info = read.loader(terminal::warn).verify(source).info();
      terminal.println(
          Printable.escape(source.name()) + ": OK, " + Numbers.counts(info.counts()) + " n-grams");
    }
    return 0;
  }
}
