package dev.keygram.loadtest.compare;

import com.google.common.base.Suppliers;
import com.google.common.math.Quantiles;
import com.google.common.primitives.Longs;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.keygram.formats.internal.Formats;
import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.backoff.Format;
import dev.keygram.formats.internal.backoff.FormatOption;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.prune.BudgetSearch;
import dev.keygram.formats.internal.prune.StolckePruner;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.spi.io.Tasks;
import dev.keygram.loadtest.bench.Corpus;
import dev.keygram.loadtest.bench.Fidelity;
import dev.keygram.loadtest.bench.ModelContender;
import dev.keygram.loadtest.eval.ConversionScore;
import dev.keygram.loadtest.eval.Example;
import dev.keygram.loadtest.eval.SpellingScore;
import dev.keygram.typing.TextScorer;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a model in every format at every budget, and under each Whittaker-Raj setting. It builds
 * and scores on all cores, and then times lookups on one.
 *
 * @param spelling the lines of each spelling file
 * @param conversion the lines of the conversion files, or none
 * @param outfitter adds the lexicon and the language to a scorer
 */
public record Comparison(
    NgramTrie table,
    List<Long> budgets,
    Corpus text,
    List<List<Example>> spelling,
    List<Example> conversion,
    Outfitter outfitter) {
  private static final List<Integer> SWEPT_BITS = List.of(2, 4, 8);
  private static final int TIMING_ROUNDS = 3;

  /**
   * About what building and scoring one model takes for each n-gram of the original, and besides.
   */
  private static final long HEAP_PER_NGRAM = 120;

  private static final long HEAP_PER_WORKER = 300_000_000;

  /** Gives a scorer what the tasks need besides the model. */
  public interface Outfitter {
    TextScorer outfit(TextScorer scorer) throws IOException;
  }

  private record Built(BackoffModel model, Findings.Outcome outcome) {}

  public Findings run(String name, DoubleConsumer progress) throws IOException {
    BackoffModel original = BackoffModel.compile(table, Formats.named("exact"), FormatOptions.NONE);
    List<Built> built = new ArrayList<>(List.of(measure(original, original, null, null, null)));
    List<Callable<List<Built>>> jobs = jobs(original);
    long heapWorkers =
        Runtime.getRuntime().maxMemory()
                / (HEAP_PER_WORKER + HEAP_PER_NGRAM * original.info().ngramCount())
            - 1;
    ExecutorService workers =
        Executors.newFixedThreadPool(
            (int)
                Longs.constrainToRange(heapWorkers, 1, Runtime.getRuntime().availableProcessors()),
            new ThreadFactoryBuilder().setDaemon(true).build());
    try {
      List<Future<List<Built>>> running = jobs.stream().map(workers::submit).toList();
      for (int i = 0; i < running.size(); i++) {
        built.addAll(Tasks.await(running.get(i)));
        progress.accept(0.9 * (i + 1) / running.size());
      }
    } finally {
      workers.shutdownNow();
    }
    List<Findings.Outcome> timed = time(built, share -> progress.accept(0.9 + 0.1 * share));
    List<Findings.Outcome> results =
        timed.stream().filter(outcome -> outcome.budgetBytes() != null).toList();
    return new Findings(
        name,
        timed.get(0),
        budgets.stream().map(budget -> Findings.Advice.of(budget, results)).toList(),
        results,
        timed.stream().filter(outcome -> outcome.bits() != null).toList());
  }

  private List<Callable<List<Built>>> jobs(BackoffModel original) {
    List<Callable<List<Built>>> jobs = new ArrayList<>();
    StolckePruner pruner = new StolckePruner(table);
    for (Format format : Formats.all()) {
      Function<NgramTrie, BackoffModel> compiler =
          kept -> BackoffModel.compile(kept, format, FormatOptions.NONE);
      Supplier<BackoffModel> whole = Suppliers.memoize(() -> compiler.apply(table));
      Supplier<Long> least =
          Suppliers.memoize(() -> compiler.apply(pruner.keepBest(0)).info().sizeBytes());
      for (long budget : budgets) {
        jobs.add(
            () -> {
              long wholeBytes = whole.get().info().sizeBytes();
              if (wholeBytes > budget && least.get() > budget) {
                return List.of();
              }
              return List.of(
                  measure(
                      original,
                      wholeBytes <= budget
                          ? whole.get()
                          : BudgetSearch.fill(pruner, wholeBytes, budget, compiler),
                      budget,
                      null,
                      null));
            });
      }
    }
    for (String format : List.of("wr-abs", "wr-diff")) {
      for (boolean drop : List.of(false, true)) {
        for (int bits : SWEPT_BITS) {
          jobs.add(
              () ->
                  List.of(
                      measure(
                          original,
                          BackoffModel.compile(
                              table,
                              Formats.named(format),
                              FormatOptions.NONE
                                  .with(FormatOption.BITS, bits)
                                  .with(FormatOption.DROP_REDUNDANT, drop ? 1 : 0)),
                          null,
                          bits,
                          drop)));
        }
      }
    }
    return jobs;
  }

  private Built measure(
      BackoffModel original,
      BackoffModel model,
      @Nullable Long budget,
      @Nullable Integer bits,
      @Nullable Boolean drop)
      throws IOException {
    TextScorer scorer = outfitter.outfit(TextScorer.of(model));
    DoubleList recalls = new DoubleArrayList();
    for (List<Example> file : spelling) {
      recalls.add(SpellingScore.measure(scorer, file, null).realWord().recallAtPrecision());
    }
    return new Built(
        model,
        new Findings.Outcome(
            model.info().format(),
            budget,
            bits,
            drop,
            model.info().sizeBytes(),
            model.info().ngramCount(),
            Fidelity.meanError(original, model, text),
            recalls.doubleStream().filter(Double::isFinite).average().orElse(Double.NaN),
            conversion.isEmpty()
                ? Double.NaN
                : ConversionScore.measure(scorer, conversion, false, false).exact(),
            Double.NaN));
  }

  /** The models take turns, so that a slow spell of the machine falls on all alike. */
  private List<Findings.Outcome> time(List<Built> built, DoubleConsumer progress) {
    double[][] laps = new double[built.size()][TIMING_ROUNDS + 1];
    for (int round = 0; round <= TIMING_ROUNDS; round++) {
      for (int i = 0; i < built.size(); i++) {
        laps[i][round] = ModelContender.lap(built.get(i).model(), text);
      }
      progress.accept((round + 1.0) / (TIMING_ROUNDS + 1));
    }
    // The first round only warms up.
    return IntStream.range(0, built.size())
        .mapToObj(
            i ->
                built
                    .get(i)
                    .outcome()
                    .withTime(
                        Quantiles.median()
                            .compute(Arrays.copyOfRange(laps[i], 1, TIMING_ROUNDS + 1))))
        .toList();
  }
}
