package dev.keygram.client;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.net.HostAndPort;
import dev.keygram.formats.Models;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.server.KeygramServer;
import dev.keygram.server.Limit;
import dev.keygram.v1.ScoreRequest;
import dev.keygram.v1.ScoreResponse;
import dev.keygram.v1.TokenScore;
import io.grpc.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the client does when a server ends its streams, or goes away. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ReconnectionTest {
  @TempDir Path folder;

  /** Writes a model in which the word "hello" has this log10 probability. */
  private void writeModel(int log10Prob) throws IOException {
    ReferenceModel model = new ReferenceModel(1);
    model.put(List.of("hello"), log10Prob, 0);
    Files.write(
        folder.resolve("en.kgm"), TestModels.bytes(TestModels.compile(model.toArpa(), "exact")));
  }

  private KeygramServer.Builder server() throws IOException {
    writeModel(-1);
    return KeygramServer.builder()
        .port(0)
        .metricsPort(0)
        .modelFolder(folder, Models::open, Duration.ofMillis(10));
  }

  @ParameterizedTest
  @EnumSource(names = {"IDLE_SECONDS", "AGE_SECONDS"})
  void aStreamCarriesOnAfterItExpires(Limit limit) throws IOException {
    try (Loopback loopback = Loopback.start(server().limit(limit, 1));
        TypingStream stream = loopback.client().openStream("")) {
      stream.append("hello").join();
      Loopback.await(() -> loopback.openStreams() == 0);
      stream.append("hello");
      assertThat(stream.await().scores())
          .extracting(TokenScore::getOov)
          .containsExactly(false, false);
    }
  }

  @Test
  void aStreamThatReopensOnANewModelReportsEveryPosition() throws IOException {
    try (Loopback loopback = Loopback.start(server().limit(Limit.RELOADS_BEHIND, 1));
        TypingStream stream = loopback.client().openStream("en")) {
      stream.append("hello").join();
      writeModel(-2);
      Loopback.await(
          () -> loopback.client().score("en", "hello").getTokens(0).getLog10Prob() == -2);
      stream.append("hello");
      assertThat(stream.await().scores())
          .extracting(TokenScore::getLog10Prob)
          .containsExactly(-1f, -1f);

      writeModel(-3);
      Loopback.await(() -> loopback.openStreams() == 0);
      assertThat(stream.append("hello").join().getChangesList())
          .extracting(change -> change.getScore().getLog10Prob())
          .containsExactly(-3f, -3f, -3f);
    }
  }

  @Test
  void theClientWaitsOutARestartButNotPastItsBounds() throws IOException {
    KeygramServer.Builder builder = server().drain(Duration.ZERO);
    KeygramServer first = builder.start();
    try (KeygramClient patient =
            KeygramClient.builder(first.address())
                .deadline(Duration.ofSeconds(50))
                .maxPending(1, 2)
                .build();
        KeygramClient hasty =
            KeygramClient.builder(first.address()).deadline(Duration.ofSeconds(2)).build()) {
      TypingStream waiting = patient.openStream("");
      TypingStream failing = hasty.openStream("");
      waiting.await();
      failing.await();
      first.close();
      waiting.append("a");
      waiting.append("b");
      assertThat(Loopback.failureOf(() -> waiting.append("c")).getCode())
          .isEqualTo(Status.Code.RESOURCE_EXHAUSTED);
      CompletableFuture<ScoreResponse> call = patient.scoreAsync(ScoreRequest.getDefaultInstance());
      assertThat(Loopback.failureOf(patient::listModels).getCode())
          .isEqualTo(Status.Code.RESOURCE_EXHAUSTED);
      assertThat(Loopback.failureOf(failing.append("kept")::join).getCode())
          .isEqualTo(Status.Code.DEADLINE_EXCEEDED);
      assertThat(failing.tokens()).containsExactly("kept");
      try (KeygramServer second =
          builder.port(HostAndPort.fromString(first.address()).getPort()).start()) {
        assertThat(second.address()).isEqualTo(first.address());
        assertThat(waiting.await().tokens()).containsExactly("a", "b");
        assertThat(call.join().getResultsCount()).isZero();
      }
    }
  }
}
