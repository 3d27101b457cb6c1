package dev.keygram.cli;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.loadtest.report.Numbers;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Drop the n-grams that matter least, and write ARPA.", sortOptions = false)
final class PruneCommand implements Subcommand {
  @Parameters(
      paramLabel = "IN",
      description = "An ARPA, Sphinx or listable .kgm file, or - for standard input.")
  Path input = Terminal.STANDARD;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.arpa",
      description =
          "The file to write, which may end in .gz, .bz2 or .xz. Default: standard output.")
  Path output = Terminal.STANDARD;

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
    Shrinking.check(maxWords, threshold);
    ArpaOutput.check(terminal, output);
    NgramTrie pruned =
        Shrinking.apply(terminal, read.readTable(terminal, input), maxWords, threshold);
    ArpaOutput.write(terminal, output, pruned);
    terminal.note("Kept " + Numbers.counts(pruned.counts()) + " n-grams");
    return 0;
  }
}
