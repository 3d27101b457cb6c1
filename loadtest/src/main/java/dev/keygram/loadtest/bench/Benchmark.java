package dev.keygram.loadtest.bench;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;

/**
 * Times models on one warm thread. All of them are loaded at once, as in a server, and they take
 * turns round by round, so that a slow spell of the machine falls on all alike.
 */
public final class Benchmark {
  /** A contender's median lap in each of its modes. */
  public record Result(Contender.Facts facts, Map<Mode, Contender.Lap> laps) {}

  private Benchmark() {}

  /** Reports the share of the work that is done as it goes. */
  public static List<Result> run(List<Contender> contenders, int rounds, DoubleConsumer progress)
      throws IOException, InterruptedException {
    Map<Contender, Map<Mode, List<Contender.Lap>>> laps = new LinkedHashMap<>();
    // Round -1 warms up.
    for (int round = -1; round < rounds; round++) {
      for (int i = 0; i < contenders.size(); i++) {
        Contender contender = contenders.get(i);
        for (Mode mode : contender.modes()) {
          Contender.Lap lap = contender.run(mode);
          if (round >= 0) {
            laps.computeIfAbsent(contender, unused -> new EnumMap<>(Mode.class))
                .computeIfAbsent(mode, unused -> new ArrayList<>())
                .add(lap);
          }
        }
        progress.accept((round + 1 + (i + 1.0) / contenders.size()) / (rounds + 1));
      }
    }
    return contenders.stream()
        .map(
            contender ->
                new Result(
                    contender.facts(),
                    new EnumMap<>(
                        Maps.transformValues(
                            requireNonNull(laps.get(contender)), Benchmark::median))))
        .toList();
  }

  private static Contender.Lap median(List<Contender.Lap> laps) {
    return laps.stream()
        .sorted(Comparator.comparingDouble(Contender.Lap::nsPerToken))
        .toList()
        .get(laps.size() / 2);
  }
}
