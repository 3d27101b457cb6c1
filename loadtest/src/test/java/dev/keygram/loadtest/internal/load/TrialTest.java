package dev.keygram.loadtest.internal.load;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.keygram.loadtest.internal.typist.LineDealer;
import dev.keygram.loadtest.internal.typist.Lines;
import dev.keygram.loadtest.internal.typist.Step;
import dev.keygram.loadtest.spi.result.Load;
import dev.keygram.loadtest.spi.result.Workload;
import dev.keygram.v1.Model;
import io.grpc.Status;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class TrialTest {

  private static final Duration SHORT = Duration.ofMillis(500);

  private static Subject answering(Supplier<CompletableFuture<?>> answers, boolean right) {
    Target target =
        typist ->
            new Target.Session() {
              @Override
              public CompletableFuture<?> send(Step step, List<String> field) {
                return answers.get();
              }

              @Override
              public BooleanSupplier check(Step step, List<String> field, Object answer) {
                return () -> right;
              }
            };
    Lines.Builder text = new Lines.Builder();
    text.add("one two three");
    return new Subject(
        Model.getDefaultInstance(),
        false,
        load -> target,
        new LineDealer(text.build()),
        () -> Usage.UNKNOWN);
  }

  @Test
  void aStallCountsAgainstEveryMessageThatItDelays() throws InterruptedException {
    AtomicInteger sent = new AtomicInteger();
    Measurement measured =
        Trial.run(
            answering(
                () -> {
                  // The sender itself is held up, once, for the whole trial.
                  Uninterruptibles.sleepUninterruptibly(
                      sent.getAndIncrement() == 0 ? SHORT : Duration.ZERO);
                  return CompletableFuture.completedFuture("");
                },
                true),
            Workload.WORDS,
            new Load(2, 200, false),
            Duration.ZERO,
            SHORT,
            1);
    assertThat(sent).hasValue(100);
    assertThat(measured.latencyUs(50)).isGreaterThan(240_000);
  }

  @Test
  void aWarmUpAtAFixedRateLeavesNoBacklog() throws InterruptedException {
    AtomicInteger unanswered = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    Subject slow =
        answering(
            () -> {
              most.accumulateAndGet(unanswered.incrementAndGet(), Math::max);
              CompletableFuture<Object> answer = new CompletableFuture<>();
              CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS, Runnable::run)
                  .execute(() -> answer.complete(unanswered.decrementAndGet()));
              return answer;
            },
            true);
    Load load = new Load(600, 50_000, false);
    Duration time = Duration.ofMillis(100);

    assertThat(Trial.warmUp(slow, Workload.KEYS, load, time, 1).errors()).isZero();
    assertThat(most.get()).isBetween(1, 256);
    assertThat(Trial.run(slow, Workload.KEYS, load, time, Duration.ZERO, 1).errors()).isZero();
    assertThat(most.get()).isLessThanOrEqualTo(600);
  }

  @Test
  void failuresAndWrongAnswersAreCounted() throws InterruptedException {
    Measurement failing =
        Trial.run(
            answering(() -> CompletableFuture.failedFuture(Status.NOT_FOUND.asException()), true),
            Workload.WORDS,
            new Load(2, 100, false),
            Duration.ZERO,
            SHORT,
            1);
    assertThat(failing.errors()).isEqualTo(50);
    assertThat(failing.firstError()).startsWith("NOT_FOUND");
    Measurement wrong =
        Trial.run(
            answering(() -> CompletableFuture.completedFuture(""), false),
            Workload.WORDS,
            new Load(2, 100, false),
            Duration.ZERO,
            SHORT,
            1);
    assertThat(wrong.wrong()).isEqualTo(wrong.checked()).isEqualTo(50);
  }
}
