package dev.keygram.cli.internal.measure;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import dev.keygram.cli.internal.console.JsonLine;
import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.console.TextTable;
import dev.keygram.cli.internal.options.ConfidenceOption;
import dev.keygram.cli.internal.options.FuzzyOption;
import dev.keygram.cli.internal.options.KeyboardOptions;
import dev.keygram.cli.internal.options.ModelOptions;
import dev.keygram.evaluation.ConversionScore;
import dev.keygram.evaluation.Evaluator;
import dev.keygram.evaluation.KeyboardScore;
import dev.keygram.evaluation.Latencies;
import dev.keygram.evaluation.PredictionScore;
import dev.keygram.evaluation.SpellingScore;
import dev.keygram.evaluation.TestSet;
import dev.keygram.evaluation.spi.report.Json;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Measure a keyboard's suggestions, spelling, prediction and conversion on your own files.",
    sortOptions = false)
public final class EvalCommand implements Subcommand {
  private static final double CONFUSED = 0.5;

  @Option(
      names = "--keyboard",
      paramLabel = "FILE",
      description =
          "Words as typed on a keyboard, one a line, with tabs between the context, the intended"
              + " word, what was typed, a start of that, and x,y or - for each typed character; may"
              + " be repeated.")
  List<Path> keyboard = new ArrayList<>();

  @Option(
      names = "--taps",
      description = "Use the touches of the keyboard cases, which are in the layout's units.")
  boolean taps;

  @Mixin KeyboardOptions typedOn = new KeyboardOptions();

  @Mixin TestSetOptions tasks = new TestSetOptions();

  @Option(
      names = "--prediction",
      paramLabel = "FILE",
      description = "Plain text, one sentence a line; may be repeated.")
  List<Path> prediction = new ArrayList<>();

  @Option(
      names = "--leave-out",
      paramLabel = "FILE",
      description =
          "Do not measure the sentences of this text, such as one that the model was trained on. It"
              + " has one a line; may be repeated.")
  List<Path> leftOut = new ArrayList<>();

  @Mixin ConfidenceOption confidence = new ConfidenceOption();

  @Option(names = "--keep-apostrophes", description = "Type the apostrophes of a reading too.")
  boolean keepApostrophes;

  @Option(
      names = "--abbreviate",
      paramLabel = "SHARE",
      description =
          "Type this share of the pinyin syllables, from 0 to 1, as their first letter. Default:"
              + " 0.")
  double abbreviate;

  @Mixin FuzzyOption fuzzy = new FuzzyOption();

  @Option(
      names = "--confuse",
      paramLabel = "SHARE",
      description =
          "Type this share, from 0 to 1, of the syllables that the fuzzy pairs apply to with the"
              + " other sound. Default: "
              + CONFUSED
              + ".")
  @Nullable Double confuse;

  @Option(names = "--json", description = "Write one JSON object a file.")
  boolean json;

  @Mixin ModelOptions model = new ModelOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    checkArgument(
        !keyboard.isEmpty()
            || !tasks.spelling.isEmpty()
            || !prediction.isEmpty()
            || !tasks.conversion.isEmpty(),
        "give a file with --keyboard, --spelling, --prediction or --conversion");
    checkArgument(!taps || !keyboard.isEmpty(), "--taps needs --keyboard FILE");
    List<String> fuzzyPairs = fuzzy.get();
    checkArgument(confuse == null || !fuzzyPairs.isEmpty(), "--confuse needs --fuzzy PAIRS");
    checkArgument(
        (abbreviate == 0 && fuzzyPairs.isEmpty()) || !tasks.conversion.isEmpty(),
        "--abbreviate and --fuzzy need --conversion FILE");
    tasks.check(model.languageFiles());
    Double minConfidence = confidence.get();
    KeyboardOptions.Chosen chosen = typedOn.read(model.encoding());
    if (taps && chosen.layout() == null) {
      terminal.note(
          "With no --layout, touches are taken to be in key widths, and those far from their keys"
              + " are ignored.");
    }
    TextScorer scorer = model.scorer(terminal);
    List<TestSet> typedSets = leaveOut(terminal, readTyped(terminal));
    List<TestSet> keyboardSets = typedSets.subList(0, keyboard.size());
    List<TestSet> spellingSets = typedSets.subList(keyboard.size(), typedSets.size());
    List<TestSet> texts =
        leaveOut(
            terminal, tasks.half.read(terminal, prediction, model.encoding(), TestSet::readText));
    List<TestSet> conversionSets =
        leaveOut(terminal, tasks.readConversion(terminal, model.encoding()));
    scorer.prepare();
    Evaluator evaluator =
        new Evaluator(scorer)
            .keepApostrophes(keepApostrophes)
            .abbreviate(abbreviate)
            .fuzzyPairs(
                fuzzyPairs, fuzzyPairs.isEmpty() ? 0 : requireNonNullElse(confuse, CONFUSED))
            .keyByKey(true)
            .keyboardOptions(chosen.apply(TypingOptions.SENTENCE))
            .useTouches(taps);
    Optional.ofNullable(minConfidence).ifPresent(evaluator::minConfidence);
    report(
        terminal,
        "keyboard",
        keyboard,
        keyboardSets,
        evaluator::keyboard,
        EvalCommand::printKeyboard);
    report(
        terminal,
        "spelling",
        tasks.spelling,
        spellingSets,
        evaluator::spelling,
        EvalCommand::printSpelling);
    report(
        terminal,
        "prediction",
        prediction,
        texts,
        evaluator::prediction,
        EvalCommand::printPrediction);
    report(
        terminal,
        "conversion",
        tasks.conversion,
        conversionSets,
        evaluator::conversion,
        EvalCommand::printConversion);
    return 0;
  }

  /**
   * Returns the keyboard sets and then the spelling sets, split together as {@code fit} splits
   * them.
   */
  private List<TestSet> readTyped(Terminal terminal) throws IOException {
    List<TestSet> sets = new ArrayList<>();
    sets.addAll(HalfOption.readWhole(terminal, keyboard, model.encoding(), TestSet::readKeyboard));
    sets.addAll(
        HalfOption.readWhole(terminal, tasks.spelling, model.encoding(), TestSet::readSpelling));
    return tasks.half.split(sets);
  }

  private List<TestSet> leaveOut(Terminal terminal, List<TestSet> sets) throws IOException {
    List<TestSet> rest = sets;
    for (Path file : sets.isEmpty() ? List.<Path>of() : leftOut) {
      rest = TestSet.without(rest, terminal.input(file, model.encoding()));
    }
    return rest;
  }

  private interface Measure<S> {
    S of(TestSet set) throws IOException;
  }

  private interface Printer<S> {
    void print(Terminal terminal, S score) throws IOException;
  }

  private <S extends Record> void report(
      Terminal terminal,
      String task,
      List<Path> files,
      List<TestSet> sets,
      Measure<S> measure,
      Printer<S> printer)
      throws IOException {
    for (int i = 0; i < sets.size(); i++) {
      Path file = files.get(i);
      S score = measure.of(sets.get(i));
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
  }

  private static void printKeyboard(Terminal terminal, KeyboardScore score) throws IOException {
    terminal.println(
        "  "
            + Numbers.count(score.words())
            + " words, "
            + Numbers.count(score.mistyped())
            + " of them mistyped");
    terminal.println(
        "  autocorrect: F "
            + Numbers.fixed(score.autocorrectF(), 3)
            + ", precision "
            + Numbers.percent(score.autocorrectPrecision())
            + ", recall "
            + Numbers.percent(score.autocorrectRecall())
            + ", right words spoiled "
            + Numbers.fixed(score.spoiledPerThousand(), 1)
            + " in 1,000");
    terminal.println(
        "  in the top three: completion "
            + Numbers.percent(score.completion())
            + ", mistyped completion "
            + Numbers.percent(score.mistypedCompletion())
            + ", next word "
            + Numbers.percent(score.nextWord()));
    terminal.println("  keystrokes saved: " + Numbers.percent(score.keystrokesSaved()));
    terminal.println("  one key: " + describe(score.latencies()));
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
