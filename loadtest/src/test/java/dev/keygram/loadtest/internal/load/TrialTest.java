package dev.keygram.loadtest.internal.load;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.keygram.loadtest.spi.result.Load;
import dev.keygram.v1.Edit;
import io.grpc.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class TrialTest {
  private static final List<String> TEXT = List.of("one", "two", "three");
  private static final Duration SHORT = Duration.ofMillis(500);

  private static Target answering(Supplier<CompletableFuture<?>> answers, boolean right) {
    return typist ->
        new Target.Session() {
          @Override
          public CompletableFuture<?> send(Edit edit, List<String> field) {
            return answers.get();
          }

          @Override
          public BooleanSupplier check(List<String> field, Object answer) {
            return () -> right;
          }
        };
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
            TEXT,
            new Load(2, 200, false),
            Duration.ZERO,
            SHORT,
            1);
    assertThat(sent).hasValue(100);
    assertThat(measured.latencyUs(50)).isGreaterThan(240_000);
  }

  @Test
  void failuresAndWrongAnswersAreCounted() throws InterruptedException {
    Measurement failing =
        Trial.run(
            answering(() -> CompletableFuture.failedFuture(Status.NOT_FOUND.asException()), true),
            TEXT,
            new Load(2, 100, false),
            Duration.ZERO,
            SHORT,
            1);
    assertThat(failing.errors()).isEqualTo(50);
    assertThat(failing.firstError()).startsWith("NOT_FOUND");
    Measurement wrong =
        Trial.run(
            answering(() -> CompletableFuture.completedFuture(""), false),
            TEXT,
            new Load(2, 100, false),
            Duration.ZERO,
            SHORT,
            1);
    assertThat(wrong.wrong()).isEqualTo(wrong.checked()).isEqualTo(50);
  }

  @Test
  void aTypistsEditsAddUpToItsField() {
    Typist typist = new Typist(TEXT, 1);
    List<String> field = new ArrayList<>();
    Set<String> kinds = new HashSet<>();
    for (int i = 0; i < 2000; i++) {
      Edit edit = typist.next();
      kinds.add(
          edit.getEnd() < field.size()
              ? "revision"
              : edit.getTokensCount() == 0 ? "backspace" : "append");
      field.subList(edit.getStart(), edit.getEnd()).clear();
      field.addAll(edit.getStart(), edit.getTokensList());
      assertThat(field).isEqualTo(typist.field()).hasSizeLessThanOrEqualTo(40);
    }
    assertThat(kinds).hasSize(3);
  }
}
