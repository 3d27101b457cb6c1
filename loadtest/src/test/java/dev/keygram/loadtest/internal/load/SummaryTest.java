package dev.keygram.loadtest.internal.load;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.keygram.loadtest.internal.typist.LineDealer;
import dev.keygram.loadtest.internal.typist.Lines;
import dev.keygram.loadtest.spi.result.Load;
import dev.keygram.loadtest.spi.result.LoadResult;
import dev.keygram.loadtest.spi.result.Workload;
import dev.keygram.v1.CacheStats;
import dev.keygram.v1.Model;
import java.util.Collections;
import org.junit.jupiter.api.Test;

class SummaryTest {
  private final ListMultimap<Subject, Measurement> measured = ArrayListMultimap.create();

  /**
   * Adds a subject whose rounds each take a second of processor time. A cache has a hit for each
   * message, and 100 misses.
   */
  private Subject add(Model.Builder model, int... speeds) {
    Subject subject =
        new Subject(
            model.build(),
            false,
            load -> typist -> null,
            new LineDealer(new Lines.Builder().build()),
            () -> Usage.UNKNOWN);
    for (int speed : speeds) {
      Usage usage =
          new Usage(1e9, 0, 0, model.hasCache() ? speed : 0, model.hasCache() ? 100 : 0, 0, 0);
      measured.put(
          subject,
          new Measurement(
              speed,
              speed,
              usage,
              speed > 200,
              0,
              1,
              0,
              Collections.nCopies(Measurement.PERCENTILES.size(), 1e6 / speed),
              ""));
    }
    return subject;
  }

  @Test
  void ratiosAreTakenWithinEachRound() {
    Subject echo = add(Model.newBuilder().setName("echo"), 1000, 100, 500);
    Model.Builder model = Model.newBuilder().setName("en").setFormat("exact");
    Subject uncached = add(model, 100, 50, 200);
    Subject cached = add(model.setCache(CacheStats.getDefaultInstance()), 300, 100, 100);
    Summary summary = new Summary(Workload.KEYS, new Load(1, 0, false), measured);

    LoadResult off = summary.of(uncached);
    assertThat(off.messagesPerSecond()).isEqualTo(100);
    // The median rounds would give 100 / 500.
    assertThat(off.throughputVsEcho()).isEqualTo(0.4);
    assertThat(off.p99VsEcho()).isEqualTo(2.5);
    assertThat(off.serverCpuUs()).isEqualTo(10_000);
    assertThat(off.hitRate()).isNaN();
    assertThat(off.throughputVsCacheOff()).isNaN();
    assertThat(off.textRepeated()).isFalse();

    LoadResult on = summary.of(cached);
    assertThat(on.throughputVsCacheOff()).isEqualTo(2);
    assertThat(on.hitRate()).isEqualTo(500.0 / 800);
    assertThat(on.textRepeated()).isTrue();
    assertThat(summary.of(echo).textRepeated()).isFalse();
  }
}
