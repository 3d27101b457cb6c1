package dev.keygram.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Strings;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.internal.train.Counts;
import dev.keygram.formats.internal.train.Estimate;
import dev.keygram.formats.internal.train.Harvest;
import dev.keygram.formats.internal.train.Recipe;
import dev.keygram.formats.internal.train.Smoothing;
import dev.keygram.formats.internal.train.Workspace;
import dev.keygram.formats.spi.io.AtomicFile;
import dev.keygram.formats.spi.io.Compression;
import dev.keygram.loadtest.report.Numbers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Train a model on your own text.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "A line break always ends a sentence. The options from --format on need a .kgm output."
    })
final class TrainCommand implements Subcommand {
  @Parameters(
      paramLabel = "TEXT",
      description = "Files or folders, which may be compressed. Default: standard input.")
  List<Path> inputs = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description =
          "A .kgm file, or under any other name an ARPA file. It is compressed if it ends in .gz,"
              + " .bz2 or .xz.")
  Path output = Terminal.STANDARD;

  @Option(
      names = "--order",
      paramLabel = "N",
      description = "The words in the longest n-grams. Default: ${DEFAULT-VALUE}.")
  int order = 3;

  @Option(
      names = "--smoothing",
      paramLabel = "kn|katz",
      description = "Modified Kneser-Ney, or Katz with Good-Turing. Default: kn.")
  Smoothing smoothing = Smoothing.KN;

  @Option(
      names = "--min-count",
      paramLabel = "N",
      split = ",",
      defaultValue = "1",
      description =
          "How often an n-gram must occur, by order, such as 1,1,2. The last holds for higher"
              + " orders.")
  List<Long> minCounts = new ArrayList<>();

  @Option(
      names = "--vocab",
      paramLabel = "FILE",
      description = "The model's words. Any other becomes <unk>.")
  @Nullable Path vocabulary;

  @Option(names = "--max-vocab", paramLabel = "N", description = "Keep only the N commonest words.")
  int maxWords = Integer.MAX_VALUE;

  @Mixin TrainingInput input = new TrainingInput();

  @Option(
      names = "--write-counts",
      description = "Write counts instead of a model, for a later --from-counts.")
  boolean countsOnly;

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      converter = Converters.Size.class,
      description = "The memory for counting and estimating. Default: half of the heap, up to 1GB.")
  @Nullable Long memory;

  @Option(
      names = "--temp-dir",
      paramLabel = "DIR",
      description = "Where sorted runs go. Default: the system's temporary folder.")
  Path temporary =
      Path.of(
          requireNonNullElse(
              Strings.emptyToNull(System.getenv("TMPDIR")), System.getProperty("java.io.tmpdir")));

  @Mixin CompileOptions compile = new CompileOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    long start = System.nanoTime();
    boolean compiled = output.toString().endsWith(".kgm");
    Recipe recipe = check(terminal, compiled);
    List<Path> files = TrainingInput.list(inputs, output);
    long heap = Runtime.getRuntime().maxMemory();
    NgramTrie table;
    try (Workspace workspace =
        new Workspace(
            temporary,
            memory == null ? Math.min(heap / 2, 1_000_000_000) : Math.min(memory, heap))) {
      Harvest harvest = input.read(terminal, files, workspace, recipe);
      Counts counts;
      try (Progress progress = terminal.progress("Counting")) {
        counts =
            new Counts(
                harvest,
                inputs.isEmpty() || inputs.equals(List.of(Terminal.STANDARD))
                    ? "standard input"
                    : inputs.get(0) + (inputs.size() > 1 ? " and the other inputs" : ""),
                progress::progress);
      }
      if (countsOnly) {
        return write(terminal, counts::write, "counts", start);
      }
      Estimate estimate;
      try (Progress progress = terminal.progress("Estimating")) {
        estimate = new Estimate(counts, smoothing, progress);
      }
      if (!compiled) {
        return write(
            terminal, estimate::writeArpa, Numbers.counts(estimate.sizes()) + " n-grams", start);
      }
      table = estimate.toTable();
    }
    compile.write(
        terminal,
        table,
        Map.of("smoothing", smoothing.name().toLowerCase(Locale.ROOT), "text", input.conventions()),
        output,
        start);
    return 0;
  }

  private Recipe check(Terminal terminal, boolean compiled) throws IOException {
    input.check(vocabulary != null);
    checkArgument(
        compiled || !compile.isUsed(),
        "--format, --budget and the like need an output that ends in .kgm");
    checkArgument(
        !output.toString().matches(".*\\.kgm\\.(gz|bz2|xz)"),
        "a .kgm file is compressed already; leave off the last ending");
    checkArgument(
        !countsOnly
            || (!compiled && maxWords == Integer.MAX_VALUE && Collections.max(minCounts) == 1),
        "--write-counts writes text, and every count; give --min-count and --max-vocab when you"
            + " train from the counts");
    compile.check(input.encoding);
    terminal.checkWritable(output);
    return new Recipe(
        order,
        minCounts,
        vocabulary == null ? List.of() : ListFile.vocabulary(vocabulary, input.encoding),
        maxWords);
  }

  private int write(Terminal terminal, AtomicFile.Contents contents, String summary, long start)
      throws IOException {
    terminal.write(output, out -> Compression.write(output, out, contents));
    terminal.note("Wrote " + output + " in " + Numbers.secondsSince(start) + ": " + summary);
    return 0;
  }
}
