package dev.keygram.loadtest.jmh;

import dev.keygram.formats.Models;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.loadtest.spi.KeyBenchmark;
import dev.keygram.loadtest.spi.KeyBenchmark.Contender;
import dev.keygram.loadtest.spi.result.KeyTiming;
import dev.keygram.starter.StarterModel;
import dev.keygram.typing.TypingOptions;
import dev.keygram.typing.keyboard.Layout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.lucene.search.suggest.analyzing.FuzzySuggester;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Runs the {@link KeyBenchmark} on Keygram and on Lucene's {@link FuzzySuggester}, over the same
 * words and typed starts. It does not use JMH, which can't make contenders take turns. From the
 * project's root, against which it resolves paths:
 *
 * <pre>
 * mvn -q package -Dquick -DskipTests -pl loadtest -am -Dkeys="cases.tsv --layout qwerty.tsv"
 * </pre>
 */
@Command(name = "-Dkeys", description = "Time a key in Keygram and in Lucene's FuzzySuggester.")
public final class KeysBesideLucene implements Callable<Integer> {
  @Parameters(paramLabel = "CASES", description = "Keyboard cases, as for `keygram eval`.")
  Path cases = Path.of("");

  @Option(
      names = "--model",
      description = "A .kgm, ARPA or Sphinx file. Default: the starter model.")
  @Nullable Path modelFile;

  @Option(
      names = "--layout",
      description =
          "The layout file that the cases' touches are on. Without it, taps are not timed.")
  @Nullable Path layoutFile;

  @Option(names = "--rounds", description = "Timed passes, of which the median counts. Default: 3.")
  int rounds = 3;

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new KeysBesideLucene()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    KeyBenchmark benchmark = new KeyBenchmark(InputSource.of(cases));
    LanguageModel model = modelFile == null ? StarterModel.open() : Models.open(modelFile);
    TypingOptions options =
        layoutFile == null
            ? TypingOptions.SENTENCE
            : TypingOptions.SENTENCE.withLayout(Layout.read(InputSource.of(layoutFile)));
    List<Contender> contenders = new ArrayList<>();
    contenders.add(
        Contender.atEachLetter(
            "Lucene, first letter fixed",
            () -> new LuceneSuggester(model, FuzzySuggester.DEFAULT_NON_FUZZY_PREFIX)));
    contenders.add(
        Contender.atEachLetter("Lucene, any letter wrong", () -> new LuceneSuggester(model, 0)));
    int peers = contenders.size();
    contenders.addAll(benchmark.keygram(model, options, layoutFile != null));
    List<KeyTiming> timings = benchmark.run(contenders, rounds, ProgressListener.SILENT);

    System.out.printf(
        Locale.ROOT,
        "%s words in the %s format; Java %s, Lucene %s; the median of %d rounds%n%n",
        Numbers.count(model.vocabulary().size()),
        model.info().format(),
        Runtime.version(),
        Version.LATEST,
        rounds);
    printTimes(timings);
    printRatios(timings.subList(peers, timings.size()), timings.subList(0, peers));
    return 0;
  }

  private static void printTimes(List<KeyTiming> timings) {
    String row = "%-28s%9s%10s%10s%10s%14s%n";
    System.out.printf(Locale.ROOT, row, "", "keys", "mean us", "p50 us", "p99 us", "in top three");
    for (KeyTiming timing : timings) {
      System.out.printf(
          Locale.ROOT,
          row,
          timing.name(),
          Numbers.count(timing.keys()),
          Numbers.fixed(timing.meanUs(), 1),
          Numbers.fixed(timing.p50Us(), 1),
          Numbers.fixed(timing.p99Us(), 1),
          Numbers.percent(timing.topThree()));
    }
    System.out.println();
  }

  private static void printRatios(List<KeyTiming> ours, List<KeyTiming> peers) {
    for (KeyTiming own : ours) {
      // Lucene gives nothing for an empty word.
      if (!own.name().equals(KeyBenchmark.NEXT_WORD)) {
        for (KeyTiming peer : peers) {
          System.out.printf(
              Locale.ROOT,
              "%s: %.1f times the rate of %s%n",
              own.name(),
              peer.meanUs() / own.meanUs(),
              peer.name());
        }
      }
    }
  }
}
