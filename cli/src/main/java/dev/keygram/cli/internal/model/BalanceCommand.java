package dev.keygram.cli.internal.model;

import dev.keygram.cli.internal.console.Progress;
import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.training.TextBalancer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Mask the words that your texts overuse, to keep their topics out of a model.",
    sortOptions = false,
    footer = {"", "The output is for `keygram train --tokenized`."})
public final class BalanceCommand implements Subcommand {
  @Mixin ComparedTextOptions options = new ComparedTextOptions();

  @Option(
      names = "--max-ratio",
      paramLabel = "X",
      description =
          "How many times as frequent as in the model a word may be in one text. Its other"
              + " occurrences become <unk>. Default: 5.")
  @Nullable Double maxRatio;

  @Option(
      names = "--mask-slips",
      description =
          "Also mask words that probably lack an apostrophe, as in: its a shame, your welcome.")
  boolean maskSlips;

  @Option(
      names = "--temp-dir",
      paramLabel = "DIR",
      description =
          "Where a text waits until it is counted. Default: the system's temporary folder.")
  Path temporary = TrainCommand.systemTemporaryFolder();

  @Override
  public int run(Terminal terminal) throws IOException {
    long start = System.nanoTime();
    OutputTarget target = terminal.output(options.output);
    List<InputSource> texts = options.texts(terminal);
    TextBalancer balancer =
        new TextBalancer(options.openModel(terminal))
            .maskSlips(maskSlips)
            .temporaryFolder(temporary);
    Optional.ofNullable(maxRatio).ifPresent(balancer::maxRatio);
    long masked;
    try (Progress progress = terminal.progress()) {
      masked = balancer.listener(progress).write(texts, target);
    }
    terminal.wrote(options.output, start, Numbers.count(masked) + " words masked");
    return 0;
  }
}
