package dev.keygram.loadtest.spi;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import dev.keygram.evaluation.spi.measure.Corpus;
import dev.keygram.evaluation.spi.measure.Fidelity;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.loadtest.internal.bench.KenLm;
import dev.keygram.loadtest.internal.bench.TimedModel;
import dev.keygram.loadtest.internal.bench.TimedScorer;
import dev.keygram.loadtest.spi.result.BenchmarkResult;
import dev.keygram.loadtest.spi.result.Mode;
import dev.keygram.loadtest.spi.result.Timing;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Times models on one warm thread. All of them are loaded at once, as in a server, and they take
 * turns round by round, so that a slow spell of the machine falls on all alike.
 *
 * @param errorText the text on which each model is compared with the first exact one that has as
 *     many words
 * @param rounds the timed passes, of which the median counts
 * @param cacheEntries the size of a lookup cache to time as well, or 0 for none
 * @param kenLmFolder where KenLM's programs are, to time it on each exact model, or null
 */
public record Benchmark(
    Corpus text, Corpus errorText, int rounds, long cacheEntries, @Nullable Path kenLmFolder) {
  /** A model, with the name of the file that it was made from. */
  public record NamedModel(String name, LanguageModel model) {
    public boolean isExact() {
      return model.info().format().equals("exact");
    }
  }

  /** Refuses a folder that lacks KenLM's programs, before any model is read. */
  public static void checkKenLm(Path folder) throws InputException {
    KenLm.findPrograms(folder);
  }

  /** Returns a result for each model, with KenLM's after each exact one. */
  public List<BenchmarkResult> run(List<NamedModel> models, ProgressListener listener)
      throws IOException, InterruptedException {
    int repeats =
        models.stream()
            .mapToInt(named -> text.repeatsPerPass(named.model().vocabulary()))
            .max()
            .orElse(1);
    if (repeats > 1) {
      listener.warning(
          "the text is short, so each pass repeats it "
              + repeats
              + " times. Its n-grams stay in the processor's cache, and the times are lower than on"
              + " new text");
    }
    try (KenLm kenLm = kenLmFolder == null ? null : new KenLm(kenLmFolder)) {
      List<TimedScorer> scorers = new ArrayList<>();
      for (NamedModel named : models) {
        scorers.add(
            new TimedModel(
                named.name(), named.model(), meanError(named.model(), models), text, cacheEntries));
        if (kenLm != null && named.isExact()) {
          listener.note("Building KenLM's models of " + named.name() + "...");
          scorers.addAll(kenLm.build(named.name(), named.model(), text, errorText));
        }
      }
      return time(scorers, listener);
    }
  }

  private double meanError(LanguageModel model, List<NamedModel> all) {
    return all.stream()
        .filter(
            other ->
                other.isExact() && other.model().vocabulary().size() == model.vocabulary().size())
        .findFirst()
        .map(exact -> Fidelity.meanError(exact.model(), model, errorText))
        .orElse(Double.NaN);
  }

  private List<BenchmarkResult> time(List<TimedScorer> scorers, ProgressListener listener)
      throws IOException, InterruptedException {
    listener.started("Timing");
    List<ListMultimap<Mode, Timing>> passes =
        Stream.<ListMultimap<Mode, Timing>>generate(ArrayListMultimap::create)
            .limit(scorers.size())
            .toList();
    // Round -1 only warms up.
    for (int round = -1; round < rounds; round++) {
      for (int i = 0; i < scorers.size(); i++) {
        for (Mode mode : scorers.get(i).modes()) {
          Timing timing = scorers.get(i).time(mode);
          if (round >= 0) {
            passes.get(i).put(mode, timing);
          }
        }
        listener.progress((round + 1 + (i + 1.0) / scorers.size()) / (rounds + 1));
      }
    }
    return Streams.zip(
            scorers.stream(),
            passes.stream(),
            (scorer, own) ->
                scorer.result(Maps.toMap(scorer.modes(), mode -> median(own.get(mode)))))
        .toList();
  }

  private static Timing median(List<Timing> passes) {
    return passes.stream()
        .sorted(Comparator.comparingDouble(Timing::nsPerToken))
        .toList()
        .get(passes.size() / 2);
  }
}
