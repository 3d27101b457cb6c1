package dev.keygram.cli.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.cli.internal.console.Progress;
import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.options.ReadOptions;
import dev.keygram.formats.Pruner;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.spi.io.Numbers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Drop the n-grams that matter least, and write ARPA.", sortOptions = false)
public final class PruneCommand implements Subcommand {
  @Parameters(
      paramLabel = "IN",
      description = "An ARPA, Sphinx or listable .kgm file, or - for standard input.")
  Path input = Terminal.STANDARD;

  @Mixin ArpaOutput output = new ArpaOutput();

  @Option(
      names = "--threshold",
      paramLabel = "X",
      description =
          "Drop each n-gram whose loss raises perplexity by less than this share, such as 1e-8.")
  @Nullable Double threshold;

  @Option(names = "--max-vocab", paramLabel = "N", description = "Keep only the N likeliest words.")
  @Nullable Integer maxWords;

  @Mixin ReadOptions read = new ReadOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    checkArgument(
        threshold != null || maxWords != null,
        "say what to drop, with --threshold (such as 1e-8) or --max-vocab");
    Pruner pruner = new Pruner();
    Optional.ofNullable(maxWords).ifPresent(pruner::maxWords);
    Optional.ofNullable(threshold).ifPresent(pruner::threshold);
    OutputTarget target = output.target(terminal);
    try (Progress progress = terminal.progress()) {
      NgramTable pruned = pruner.listener(progress).prune(read.readTable(terminal, input));
      ArpaOutput.write(pruned, target, terminal);
      terminal.note("Kept " + Numbers.counts(pruned.counts()) + " n-grams");
    }
    return 0;
  }
}
