package dev.keygram.cli.internal.model;

import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.options.ModelArgument;
import dev.keygram.cli.internal.options.ReadOptions;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.ModelInfo;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.formats.spi.io.Printable;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Check every byte of a model, and that it scores.", sortOptions = false)
public final class VerifyCommand implements Subcommand {
  @Mixin ModelArgument argument = new ModelArgument();

  @Mixin ReadOptions read = new ReadOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    InputSource source = read.source(terminal, argument.file());
    ModelInfo info = read.reader(terminal.warnings()).verify(source).info();
    terminal.println(
        Printable.escape(source.name()) + ": OK, " + Numbers.counts(info.counts()) + " n-grams");
    return 0;
  }
}
