package dev.keygram.cli.internal.measure;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keygram.cli.internal.console.JsonLine;
import dev.keygram.cli.internal.console.Progress;
import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.console.TextTable;
import dev.keygram.cli.internal.options.Converters;
import dev.keygram.cli.internal.options.LanguageOptions;
import dev.keygram.cli.internal.options.ModelArgument;
import dev.keygram.cli.internal.options.ReadOptions;
import dev.keygram.evaluation.TestSet;
import dev.keygram.evaluation.spi.compare.Comparison;
import dev.keygram.evaluation.spi.compare.ComparisonReport;
import dev.keygram.evaluation.spi.compare.ComparisonResult;
import dev.keygram.evaluation.spi.compare.ComparisonText;
import dev.keygram.evaluation.spi.compare.SampleText;
import dev.keygram.evaluation.spi.report.Json;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.spi.io.Outputs;
import dev.keygram.typing.TextScorer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Build a model in every format at some sizes, and recommend one for each.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class CompareCommand implements Subcommand {
  private static final ComparisonReport.Hints HINTS =
      new ComparisonReport.Hints(
          "try compile --max-vocab",
          "Build one with: keygram compile MODEL -o OUT.kgm --format FORMAT --budget SIZE");

  @Mixin ModelArgument model = new ModelArgument();

  @Option(
      names = "--budgets",
      paramLabel = "SIZE",
      split = ",",
      defaultValue = "1MB,2MB,5MB,10MB",
      converter = Converters.Size.class,
      description = "The sizes to try. Default: ${DEFAULT-VALUE}.")
  List<Long> budgets = new ArrayList<>();

  @Option(
      names = "--text",
      paramLabel = "FILE",
      description =
          "Text for the error and the times, one sentence a line. Default: the intended side of the"
              + " files below, or else a short English text.")
  @Nullable Path text;

  @Option(
      names = "--tokenized",
      description = "Split that text on spaces and tabs alone, and take the tokens as they are.")
  boolean tokenized;

  @Mixin TestSetOptions tasks = new TestSetOptions();
  @Mixin LanguageOptions languageFiles = new LanguageOptions();

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description =
          "The report. Its JSON goes beside it, ending in .json. Default: ${DEFAULT-VALUE}.")
  Path html = Path.of("comparison.html");

  @Option(names = "--json", description = "Print that JSON instead of a table.")
  boolean json;

  @Mixin ReadOptions read = new ReadOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    tasks.check(languageFiles);
    checkArgument(html.toString().matches(".*\\.html?"), "the report's name must end in .html");
    Path jsonFile = Path.of(html.toString().replaceFirst("html?$", "json"));

    OutputTarget htmlTarget = terminal.output(html);
    OutputTarget jsonTarget = terminal.output(jsonFile);
    List<TestSet> spelling = tasks.readSpelling(terminal, read.encoding());
    List<TestSet> conversion = tasks.readConversion(terminal, read.encoding());
    List<String> lines =
        lines(terminal, Stream.concat(spelling.stream(), conversion.stream()).toList());
    Path file = model.file();
    InputSource source = read.source(terminal, file);
    NgramTable table = read.reader(terminal.warnings()).readTable(source);
    // The lexicon is read again for each candidate.
    Set<String> warned = ConcurrentHashMap.newKeySet();
    ProgressListener warnOnce =
        warning -> {
          if (warned.add(warning)) {
            terminal.warnings().warning(warning);
          }
        };
    Comparison comparison =
        new Comparison(
            table,
            budgets.stream().sorted().distinct().toList(),
            ComparisonText.of(text == null ? "the text" : text.toString(), lines, tokenized, table),
            spelling,
            conversion,
            candidate -> languageFiles.apply(TextScorer.of(candidate), read.encoding(), warnOnce));
    ComparisonResult result;
    try (Progress progress = terminal.progress()) {
      result =
          comparison.run(
              file == null ? source.name() : String.valueOf(file.getFileName()), progress);
    }
    Outputs.write(htmlTarget, ComparisonReport.page(result, HINTS)::writeTo);
    Outputs.write(jsonTarget, out -> out.write((Json.of(result) + "\n").getBytes(UTF_8)));
    if (json) {
      JsonLine.print(terminal, Json.of(result));
    } else {
      TextTable.of(ComparisonReport.recommendations(result, HINTS)).print(terminal);
    }
    terminal.note("Wrote " + html + " and " + jsonFile);
    return 0;
  }

  /** Returns the text for the error and the times. */
  private List<String> lines(Terminal terminal, List<TestSet> sets) throws IOException {
    if (text != null) {
      return TestSet.readText(terminal.input(text, read.encoding())).intendedTexts();
    } else if (!sets.isEmpty()) {
      return sets.stream().flatMap(set -> set.intendedTexts().stream()).toList();
    }
    terminal.warn("with no --text, the error is measured on a short English text");
    return SampleText.sentences();
  }
}
