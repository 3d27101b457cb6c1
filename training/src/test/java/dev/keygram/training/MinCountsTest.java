package dev.keygram.training;

import static dev.keygram.training.Trainings.arpa;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks minimum counts that fall with the order against a model worked out from the formulas. */
class MinCountsTest {
  @ParameterizedTest
  @ValueSource(strings = {"2,1,1,2", "3,1", "1,3,1", "2,4,1,1", "1,1,3,1,2", "2,3,2,1", "1,999,1"})
  void theModelIsTheOneThatTheDefinitionGives(String list) throws IOException {
    List<Long> minCounts = Splitter.on(',').splitToStream(list).map(Long::valueOf).toList();
    for (int seed = 0; seed < 4; seed++) {
      List<List<String>> text = sentences(RandomModels.generator(seed), 10 + 60 * seed);
      String lines = text.stream().map(words -> String.join(" ", words)).collect(joining("\n"));
      NaiveKneserNey expected = new NaiveKneserNey(text, minCounts);
      for (Smoothing smoothing : Smoothing.values()) {
        Trainer trainer = new Trainer().inputKind(InputKind.TOKENIZED).smoothing(smoothing);
        String arpa = arpa(trainer.order(minCounts.size()).minCounts(minCounts), lines);
        ReferenceModel model = ReferenceModel.parse(arpa);
        assertThat(model.ngrams().keySet()).isEqualTo(expected.kept());
        for (List<String> ngram : expected.kept()) {
          if (ngram.size() < minCounts.size()) {
            assertThat(model.total(ngram)).as("%s", ngram).isCloseTo(1, within(2e-5));
          }
        }
        if (smoothing == Smoothing.KNESER_NEY) {
          for (List<String> ngram : expected.predicted()) {
            assertThat(model.log10Prob(ngram))
                .as("seed %d, %s", seed, ngram)
                .isCloseTo(Math.log10(expected.probability(ngram)), within(1e-5));
          }
        }
      }
    }
  }

  private static List<List<String>> sentences(Random random, int count) {
    return Stream.generate(
            () ->
                random
                    .doubles(1 + random.nextInt(6))
                    .mapToObj(draw -> "w" + (int) Math.pow(80, draw * draw))
                    .toList())
        .limit(count)
        .toList();
  }

  /** Interpolated modified Kneser-Ney, from a map of every n-gram. */
  private static final class NaiveKneserNey {
    private static final List<String> START = List.of("<s>");

    private final List<Long> minCounts;
    private final Multiset<List<String>> counts = HashMultiset.create();
    private final Multiset<List<String>> adjusted = HashMultiset.create();
    private final Map<Integer, double[]> discounts = new HashMap<>();
    private final Set<List<String>> kept = new HashSet<>(Set.of(List.of("<unk>")));
    private final ListMultimap<List<String>, List<String>> byContext = ArrayListMultimap.create();

    NaiveKneserNey(List<List<String>> text, List<Long> minCounts) {
      this.minCounts = minCounts;
      Multiset<String> words = HashMultiset.create(Iterables.concat(text));
      for (List<String> sentence : text) {
        List<String> tokens = new ArrayList<>(START);
        sentence.forEach(word -> tokens.add(words.count(word) < minCounts.get(0) ? "<unk>" : word));
        tokens.add("</s>");
        for (int n = 1; n <= minCounts.size(); n++) {
          for (int from = 0; from + n <= tokens.size(); from++) {
            counts.add(tokens.subList(from, from + n));
          }
        }
      }
      counts.elementSet().stream().filter(this::isKept).forEach(kept::add);
      for (List<String> ngram : predicted()) {
        byContext.put(prefix(ngram), ngram);
        if (ngram.size() == minCounts.size() || ngram.get(0).equals("<s>")) {
          adjusted.add(ngram, counts.count(ngram));
        }
        if (ngram.size() > 1) {
          adjusted.add(suffix(ngram));
        }
      }
    }

    private static List<String> prefix(List<String> ngram) {
      return ngram.subList(0, ngram.size() - 1);
    }

    private static List<String> suffix(List<String> ngram) {
      return ngram.subList(1, ngram.size());
    }

    private boolean isKept(List<String> ngram) {
      return ngram.size() == 1
          || (counts.count(ngram) >= minCounts.get(ngram.size() - 1)
              && isKept(prefix(ngram))
              && isKept(suffix(ngram)));
    }

    Set<List<String>> kept() {
      return kept;
    }

    /** Returns the text's n-grams, kept or not, whose last word has a probability. */
    Set<List<String>> predicted() {
      return Sets.difference(counts.elementSet(), Set.of(START));
    }

    double probability(List<String> ngram) {
      double below =
          ngram.size() == 1
              ? 1.0 / (kept.stream().filter(other -> other.size() == 1).count() - 1)
              : probability(suffix(ngram));
      List<List<String>> siblings = byContext.get(prefix(ngram));
      double total = siblings.stream().mapToInt(adjusted::count).sum();
      double taken = siblings.stream().mapToDouble(this::discounted).sum();
      return (discounted(ngram) + (total - taken) * below) / total;
    }

    private double discounted(List<String> ngram) {
      int count = adjusted.count(ngram);
      return kept.contains(ngram)
          ? count - discounts.computeIfAbsent(ngram.size(), this::fit)[Math.min(count, 3)]
          : 0;
    }

    private double[] fit(int order) {
      double[] n = new double[6];
      adjusted.forEachEntry(
          (ngram, count) -> n[Math.min(count, 5)] += ngram.size() == order ? 1 : 0);
      double y = n[1] / (n[1] + 2 * n[2]);
      double[] fitted = {
        0, 1 - 2 * y * n[2] / n[1], 2 - 3 * y * n[3] / n[2], 3 - 4 * y * n[4] / n[3]
      };
      boolean sound = IntStream.rangeClosed(1, 3).allMatch(k -> fitted[k] > 0 && fitted[k] < k);
      return sound ? fitted : new double[] {0, 0.5, 1, 1.5};
    }
  }
}
