package dev.keygram.typing.internal.predict;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.testing.RandomModels;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ScoredRanksTest {
  @Property(tries = 100, seed = "1")
  void findsTheLikeliestWordOfARangeAsAScanDoes(@ForAll long seed) {
    Random random = RandomModels.generator(seed);
    int rankCount = 1 + random.nextInt(1 << random.nextInt(19));
    // Cubing makes the words bunch together, as those that start with "th" do.
    int[] ranks =
        random
            .doubles(random.nextInt(1 << random.nextInt(12)))
            .mapToInt(x -> (int) (x * x * x * rankCount))
            .distinct()
            .toArray();
    float[] log10Probs = new float[ranks.length];
    for (int i = 0; i < ranks.length; i++) {
      log10Probs[i] = random.nextInt(50) == 0 ? -99 : -8 * random.nextFloat();
    }
    ScoredRanks list = new ScoredRanks(ranks, log10Probs, ranks.length, rankCount);
    for (int query = 0; query < 50; query++) {
      int from = random.nextInt(1 + random.nextInt(rankCount));
      int to = from + 1 + random.nextInt(1 + random.nextInt(rankCount - from));
      float least = random.nextBoolean() ? Float.NEGATIVE_INFINITY : -8 * random.nextFloat();
      OptionalDouble highest =
          IntStream.range(0, ranks.length)
              .filter(i -> ranks[i] >= from && ranks[i] < to)
              .mapToDouble(i -> log10Probs[i])
              .max();
      int entry = list.best(from, to, least);
      if (entry == ScoredRanks.NO_ENTRY) {
        assertThat(highest.stream()).allMatch(log10Prob -> log10Prob < least);
      } else {
        assertThat(list.rank(entry)).isBetween(from, to - 1);
        assertThat((double) list.log10Prob(entry))
            .isBetween(highest.orElseThrow(), Math.max(-16, highest.orElseThrow()) + 0.02);
      }
    }
  }
}
