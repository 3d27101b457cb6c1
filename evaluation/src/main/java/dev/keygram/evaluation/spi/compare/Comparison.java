package dev.keygram.evaluation.spi.compare;

import com.google.common.math.Quantiles;
import com.google.common.primitives.Longs;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.keygram.evaluation.ConversionScore;
import dev.keygram.evaluation.Evaluator;
import dev.keygram.evaluation.TestSet;
import dev.keygram.evaluation.spi.compare.ComparisonResult.Candidate;
import dev.keygram.evaluation.spi.compare.ComparisonResult.Recommendation;
import dev.keygram.evaluation.spi.measure.Corpus;
import dev.keygram.evaluation.spi.measure.Fidelity;
import dev.keygram.evaluation.spi.measure.ScoringLoops;
import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.Models;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.spi.io.Tasks;
import dev.keygram.formats.spi.table.BulkCompiler;
import dev.keygram.typing.TextScorer;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a model in every format at every budget, and under each Whittaker-Raj setting. It builds
 * and scores on all cores, and then times lookups on one.
 *
 * @param text the text for the error and the times
 * @param spelling the spelling sets, or none
 * @param conversion the conversion sets, or none
 */
public record Comparison(
    NgramTable table,
    List<Long> budgets,
    Corpus text,
    List<TestSet> spelling,
    List<TestSet> conversion,
    ScorerFactory scorers) {
  private static final List<Integer> SWEPT_BITS = List.of(2, 4, 8);
  private static final int TIMING_ROUNDS = 3;

  /** About what building and scoring one model takes for each n-gram of the original. */
  private static final long HEAP_PER_NGRAM = 120;

  /** The heap that one worker takes whatever the model, mostly for the speller and the lexicon. */
  private static final long HEAP_PER_WORKER = 300_000_000;

  /** The share of the time that goes to building, which leaves the rest for timing. */
  private static final double BUILDING_SHARE = 0.9;

  /** Makes a model's scorer, with the lexicon and the language that the test sets need. */
  public interface ScorerFactory {
    TextScorer create(LanguageModel model) throws IOException;
  }

  private record Built(LanguageModel model, Candidate candidate) {}

  /** Runs it as one stage for the listener. The name is the model's, for the report. */
  public ComparisonResult run(String name, ProgressListener listener) throws IOException {
    listener.started("Building and measuring");
    LanguageModel original = new ModelCompiler("exact").compile(table);
    List<Built> built = new ArrayList<>(List.of(measure(original, original, null, null, null)));
    List<Callable<Optional<Built>>> jobs = new ArrayList<>(budgetJobs(original));
    jobs.addAll(sweepJobs(original));
    ExecutorService workers =
        Executors.newFixedThreadPool(
            workersThatFit(original), new ThreadFactoryBuilder().setDaemon(true).build());
    try {
      List<Future<Optional<Built>>> running = jobs.stream().map(workers::submit).toList();
      for (int i = 0; i < running.size(); i++) {
        Tasks.await(running.get(i)).ifPresent(built::add);
        listener.progress(BUILDING_SHARE * (i + 1) / running.size());
      }
    } finally {
      workers.shutdownNow();
    }
    List<Candidate> timed = time(built, listener);
    listener.progress(1);
    List<Candidate> results =
        timed.stream().filter(candidate -> candidate.budgetBytes() != null).toList();
    return new ComparisonResult(
        name,
        timed.get(0),
        budgets.stream().map(budget -> Recommendation.of(budget, results)).toList(),
        results,
        timed.stream().filter(candidate -> candidate.bits() != null).toList());
  }

  private static int workersThatFit(LanguageModel original) {
    long fitting =
        Runtime.getRuntime().maxMemory()
                / (HEAP_PER_WORKER + HEAP_PER_NGRAM * original.info().ngramCount())
            - 1;
    return (int) Longs.constrainToRange(fitting, 1, Runtime.getRuntime().availableProcessors());
  }

  /**
   * Returns a job for each format at each budget. It gives nothing if the format can't meet the
   * budget.
   */
  private List<Callable<Optional<Built>>> budgetJobs(LanguageModel original) {
    List<Callable<Optional<Built>>> jobs = new ArrayList<>();
    BulkCompiler compiler = new BulkCompiler(table);
    for (String format : Models.formats()) {
      for (long budget : budgets) {
        jobs.add(
            () -> {
              Optional<LanguageModel> model = compiler.within(format, budget);
              return model.isEmpty()
                  ? Optional.empty()
                  : Optional.of(measure(original, model.get(), budget, null, null));
            });
      }
    }
    return jobs;
  }

  private List<Callable<Optional<Built>>> sweepJobs(LanguageModel original) {
    List<Callable<Optional<Built>>> jobs = new ArrayList<>();
    for (String format : List.of("wr-abs", "wr-diff")) {
      for (boolean drop : List.of(false, true)) {
        for (int bits : SWEPT_BITS) {
          ModelCompiler compiler = new ModelCompiler(format).bits(bits).dropRedundant(drop);
          jobs.add(() -> Optional.of(measure(original, compiler.compile(table), null, bits, drop)));
        }
      }
    }
    return jobs;
  }

  private Built measure(
      LanguageModel original,
      LanguageModel model,
      @Nullable Long budget,
      @Nullable Integer bits,
      @Nullable Boolean drop)
      throws IOException {
    Evaluator evaluator = new Evaluator(scorers.create(model));
    return new Built(
        model,
        new Candidate(
            model.info().format(),
            budget,
            bits,
            drop,
            model.info().sizeBytes(),
            model.info().ngramCount(),
            Fidelity.meanError(original, model, text),
            meanRecall(evaluator),
            conversionAccuracy(evaluator),
            Double.NaN));
  }

  /** Returns the mean over the sets that have real-word errors, or NaN. */
  private double meanRecall(Evaluator evaluator) throws InputException {
    DoubleList recalls = new DoubleArrayList();
    for (TestSet set : spelling) {
      recalls.add(evaluator.spelling(set).realWord().recallAtPrecision());
    }
    return recalls.doubleStream().filter(Double::isFinite).average().orElse(Double.NaN);
  }

  /** Returns the share of all the sets' phrases that convert exactly, or NaN. */
  private double conversionAccuracy(Evaluator evaluator) {
    double right = 0;
    long phrases = 0;
    for (TestSet set : conversion) {
      ConversionScore score = evaluator.conversion(set);
      right += Math.rint(score.exact() * score.phrases());
      phrases += score.phrases();
    }
    return right / phrases;
  }

  /** The models take turns, so that a slow spell of the machine falls on all alike. */
  private List<Candidate> time(List<Built> built, ProgressListener listener) {
    double[][] times = new double[built.size()][TIMING_ROUNDS];
    // Round -1 only warms up.
    for (int round = -1; round < TIMING_ROUNDS; round++) {
      listener.progress(BUILDING_SHARE + (1 - BUILDING_SHARE) * (round + 1) / (TIMING_ROUNDS + 1));
      for (int i = 0; i < built.size(); i++) {
        times[i][Math.max(0, round)] = ScoringLoops.timeSingle(built.get(i).model(), text);
      }
    }
    return IntStream.range(0, built.size())
        .mapToObj(i -> built.get(i).candidate().withTime(Quantiles.median().compute(times[i])))
        .toList();
  }
}
