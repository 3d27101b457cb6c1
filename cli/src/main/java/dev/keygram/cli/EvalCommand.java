package dev.keygram.cli;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.formats.spi.io.Printable;
import dev.keygram.loadtest.eval.ConversionScore;
import dev.keygram.loadtest.eval.Example;
import dev.keygram.loadtest.eval.Latencies;
import dev.keygram.loadtest.eval.PredictionScore;
import dev.keygram.loadtest.eval.SpellingScore;
import dev.keygram.loadtest.eval.Typos;
import dev.keygram.loadtest.report.Numbers;
import dev.keygram.typing.TextScorer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Measure spelling, prediction and conversion on your own files.",
    sortOptions = false)
final class EvalCommand implements Subcommand {
  @Mixin TaskFiles tasks = new TaskFiles();

  @Option(
      names = "--prediction",
      paramLabel = "FILE",
      description = "Plain text, one sentence a line; may be repeated.")
  List<Path> prediction = new ArrayList<>();

  @Mixin ConfidenceOption confidence = new ConfidenceOption();

  @Option(names = "--keep-apostrophes", description = "Type the apostrophes of a reading too.")
  boolean keepApostrophes;

  @Option(names = "--json", description = "Write one JSON object a file.")
  boolean json;

  @Mixin ModelOptions model = new ModelOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    checkArgument(
        !tasks.spelling.isEmpty() || !prediction.isEmpty() || !tasks.conversion.isEmpty(),
        "give a file with --spelling, --prediction or --conversion");
    tasks.check(model.outfit);
    Double minConfidence = confidence.get();
    TextScorer scorer = model.scorer(terminal);
    scorer.prepare();
    for (Path file : tasks.spelling) {
      SpellingScore score =
          SpellingScore.measure(scorer, read(terminal, file, Typos.COLUMNS), minConfidence);
      report(terminal, file, "spelling", score, () -> print(terminal, score));
    }
    for (Path file : prediction) {
      PredictionScore score = PredictionScore.measure(scorer, read(terminal, file, null));
      report(
          terminal,
          file,
          "prediction",
          score,
          () ->
              terminal.println(
                  "  "
                      + Numbers.count(score.words())
                      + " words: top-3 accuracy "
                      + Numbers.percent(score.top3Accuracy())
                      + ", keystrokes saved "
                      + Numbers.percent(score.keystrokesSaved())
                      + "\n  five predictions: "
                      + describe(score.latencies())));
    }
    for (Path file : tasks.conversion) {
      ConversionScore score =
          ConversionScore.measure(
              scorer, read(terminal, file, ConversionScore.COLUMNS), keepApostrophes, true);
      report(
          terminal,
          file,
          "conversion",
          score,
          () ->
              terminal.println(
                  "  "
                      + Numbers.count(score.phrases())
                      + " phrases: "
                      + Numbers.percent(score.exact())
                      + " exactly right, "
                      + Numbers.percent(score.characters())
                      + " of characters\n  one key: "
                      + describe(score.latencies())));
    }
    return 0;
  }

  private List<Example> read(Terminal terminal, Path file, @Nullable String columns)
      throws IOException {
    return tasks.read(terminal, file, columns, model.read.encoding);
  }

  private interface Printer {
    void print() throws IOException;
  }

  private void report(Terminal terminal, Path file, String task, Record score, Printer printer)
      throws IOException {
    if (json) {
      JsonLine.print(
          terminal,
          out ->
              JsonLine.members(
                  out.name("task").value(task).name("file").value(file.toString()), score));
    } else {
      terminal.println(Printable.escape(file + ": " + task));
      printer.print();
    }
    terminal.out().flush();
  }

  private static String describe(Latencies latencies) {
    return "median "
        + Numbers.fixed(latencies.p50Us(), 0)
        + " us, p99 "
        + Numbers.fixed(latencies.p99Us(), 0)
        + " us";
  }

  private static void print(Terminal terminal, SpellingScore score) throws IOException {
    terminal.println(
        "  "
            + Numbers.count(score.words())
            + " words, checked at "
            + Numbers.count(Math.round(score.wordsPerSecond()))
            + " a second");
    print(terminal, "real words", score.realWord());
    print(terminal, "non-words", score.nonWord());
  }

  private static void print(Terminal terminal, String name, SpellingScore.Kind kind)
      throws IOException {
    terminal.println(
        "\n  "
            + name
            + ": "
            + Numbers.count(kind.errors())
            + " errors"
            + (kind.errors() == 0
                ? ""
                : ", recall at 80% precision " + Numbers.percent(kind.recallAtPrecision())));
    TextTable table =
        new TextTable("    confidence", "precision", "recall", "fixed", "false flags per 1,000");
    SortedMap<Double, SpellingScore.Point> points = new TreeMap<>();
    for (int i = 0; i < kind.curve().size(); i += 2) {
      points.put(kind.curve().get(i).minConfidence(), kind.curve().get(i));
    }
    points.put(kind.atThreshold().minConfidence(), kind.atThreshold());
    for (SpellingScore.Point point : points.values()) {
      table.add(
          "    "
              + Numbers.fixed(point.minConfidence(), 2)
              + (point.equals(kind.atThreshold()) ? " (threshold)" : ""),
          Numbers.percent(point.precision()),
          Numbers.percent(point.recall()),
          Numbers.percent(point.fixed()),
          Numbers.fixed(point.falseFlagsPerThousand(), 2));
    }
    table.print(terminal);
  }
}
