package dev.keygram.cli.internal.measure;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.gson.JsonObject;
import dev.keygram.cli.internal.console.JsonLine;
import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.console.TextTable;
import dev.keygram.cli.internal.options.ConfidenceOption;
import dev.keygram.cli.internal.options.ModelOptions;
import dev.keygram.evaluation.ConversionScore;
import dev.keygram.evaluation.Evaluator;
import dev.keygram.evaluation.Latencies;
import dev.keygram.evaluation.PredictionScore;
import dev.keygram.evaluation.SpellingScore;
import dev.keygram.evaluation.TestSet;
import dev.keygram.evaluation.spi.report.Json;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.typing.TextScorer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Measure spelling, prediction and conversion on your own files.",
    sortOptions = false)
public final class EvalCommand implements Subcommand {
  @Mixin TestSetOptions tasks = new TestSetOptions();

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
    tasks.check(model.languageFiles());
    Double minConfidence = confidence.get();
    TextScorer scorer = model.scorer(terminal);
    List<TestSet> spellingSets = tasks.readSpelling(terminal, model.encoding());
    List<TestSet> texts =
        tasks.half.read(terminal, prediction, model.encoding(), TestSet::readText);
    List<TestSet> conversionSets = tasks.readConversion(terminal, model.encoding());
    scorer.prepare();
    Evaluator evaluator = new Evaluator(scorer).keepApostrophes(keepApostrophes).keyByKey(true);
    Optional.ofNullable(minConfidence).ifPresent(evaluator::minConfidence);
    for (int i = 0; i < spellingSets.size(); i++) {
      report(
          terminal,
          tasks.spelling.get(i),
          "spelling",
          evaluator.spelling(spellingSets.get(i)),
          EvalCommand::printSpelling);
    }
    for (int i = 0; i < texts.size(); i++) {
      report(
          terminal,
          prediction.get(i),
          "prediction",
          evaluator.prediction(texts.get(i)),
          EvalCommand::printPrediction);
    }
    for (int i = 0; i < conversionSets.size(); i++) {
      report(
          terminal,
          tasks.conversion.get(i),
          "conversion",
          evaluator.conversion(conversionSets.get(i)),
          EvalCommand::printConversion);
    }
    return 0;
  }

  private interface Printer<S> {
    void print(Terminal terminal, S score) throws IOException;
  }

  private <S extends Record> void report(
      Terminal terminal, Path file, String task, S score, Printer<S> printer) throws IOException {
    if (json) {
      JsonObject line = new JsonObject();
      line.addProperty("task", task);
      line.addProperty("file", file.toString());
      line.asMap().putAll(Json.of(score).asMap());
      JsonLine.print(terminal, line);
    } else {
      terminal.println(Printable.escape(file + ": " + task));
      printer.print(terminal, score);
    }
    terminal.out().flush();
  }

  private static void printPrediction(Terminal terminal, PredictionScore score) throws IOException {
    terminal.println(
        "  "
            + Numbers.count(score.words())
            + " words: top-3 accuracy "
            + Numbers.percent(score.top3Accuracy())
            + ", keystrokes saved "
            + Numbers.percent(score.keystrokesSaved()));
    terminal.println("  five predictions: " + describe(score.latencies()));
  }

  private static void printConversion(Terminal terminal, ConversionScore score) throws IOException {
    terminal.println(
        "  "
            + Numbers.count(score.phrases())
            + " phrases: "
            + Numbers.percent(score.exact())
            + " exactly right, "
            + Numbers.percent(score.characters())
            + " of characters");
    terminal.println("  one key: " + describe(score.latencies()));
  }

  private static String describe(Latencies latencies) {
    return "median "
        + Numbers.fixed(latencies.p50Us(), 0)
        + " us, p99 "
        + Numbers.fixed(latencies.p99Us(), 0)
        + " us";
  }

  private static void printSpelling(Terminal terminal, SpellingScore score) throws IOException {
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
