package dev.keygram.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.common.net.HostAndPort;
import dev.keygram.formats.Models;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.server.KeygramServer;
import dev.keygram.server.Limit;
import dev.keygram.server.ModelOpener;
import dev.keygram.v1.Ability;
import dev.keygram.v1.KeygramProto;
import dev.keygram.v1.Model;
import dev.keygram.v1.ScoreRequest;
import dev.keygram.v1.ScoreResponse;
import dev.keygram.v1.TokenScore;
import io.grpc.Status;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.reflection.v1.ServerReflectionResponse;
import io.grpc.stub.BlockingClientCall;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OperationsTest {
  @TempDir Path folder;

  /** Returns a model in which the word "secret" has this log10 probability. */
  private static byte[] version(int log10Prob) throws IOException {
    ReferenceModel model = new ReferenceModel(1);
    model.put(List.of("secret"), log10Prob, 0);
    return TestModels.bytes(TestModels.compile(model.toArpa(), "exact"));
  }

  private KeygramServer.Builder server(ModelOpener opener) throws IOException {
    Files.write(folder.resolve("en.kgm"), version(-1));
    return KeygramServer.builder()
        .port(0)
        .metricsPort(0)
        .modelFolder(folder, opener, Duration.ofMillis(10));
  }

  private static float score(Loopback loopback) {
    return loopback.client().score("en", "secret").getTokens(0).getLog10Prob();
  }

  @Test
  void aReloadServesNewCallsAndLeavesOpenStreamsOnTheirVersion() throws IOException {
    List<WeakReference<LanguageModel>> opened = new CopyOnWriteArrayList<>();
    ModelOpener opener =
        file -> {
          LanguageModel model = Models.open(file);
          opened.add(new WeakReference<>(model));
          return model;
        };
    try (Loopback loopback = Loopback.start(server(opener).limit(Limit.RELOADS_BEHIND, 1));
        TypingStream stream = loopback.client().openStream("en")) {
      stream.append("secret").join();
      Files.write(folder.resolve("en.kgm"), version(-2));
      Wire.await(() -> score(loopback) == -2);
      stream.append("secret");
      assertThat(stream.await().scores())
          .extracting(TokenScore::getLog10Prob)
          .containsExactly(-1f, -1f);

      Files.write(folder.resolve("en.kgm"), version(-3));
      Wire.await(() -> Wire.metric(loopback.server(), "keygram_streams_open") == 0);
      assertThat(stream.append("secret").join().getChangesList())
          .extracting(change -> change.getScore().getLog10Prob())
          .containsExactly(-3f, -3f, -3f);
      Wire.await(
          () -> {
            System.gc();
            return opened.stream().filter(model -> !model.refersTo(null)).count() == 1;
          });
    }
  }

  @Test
  void aBadFileLeavesTheOldModelServing() throws IOException {
    byte[] good = version(-2);
    byte[] flipped = good.clone();
    flipped[good.length - 1] ^= 1;
    try (Loopback loopback = Loopback.start(server(Models::open))) {
      for (byte[] bad :
          List.of(
              flipped,
              Arrays.copyOf(good, good.length / 2),
              new byte[0],
              "\\data\\\nngram 1=2\n\n\\1-grams:\n-5 secret\n".getBytes(UTF_8))) {
        double refused = Wire.metric(loopback.server(), "keygram_reloads_total{result=\"refused\"");
        Files.write(folder.resolve("en.kgm"), bad);
        Wire.await(
            () ->
                Wire.metric(loopback.server(), "keygram_reloads_total{result=\"refused\"")
                    > refused);
        assertThat(score(loopback)).isEqualTo(-1);
      }
      Files.write(folder.resolve("en.kgm"), good);
      Wire.await(() -> score(loopback) == -2);
    }
  }

  @Test
  void modelsAndLexiconsComeAndGo() throws IOException {
    try (Loopback loopback = Loopback.start(server(Models::open))) {
      Files.writeString(folder.resolve("zh.lexicon"), "secret mimi\n");
      Files.write(folder.resolve("zh.kgm"), version(-2));
      Files.delete(folder.resolve("en.kgm"));
      Wire.await(
          () ->
              Lists.transform(loopback.client().listModels(), Model::getName)
                  .equals(List.of("zh")));
      assertThat(loopback.client().listModels().get(0).getAbilitiesList())
          .contains(Ability.ABILITY_CONVERT);
      assertThat(Loopback.failureOf(() -> loopback.client().score("", "secret")).getDescription())
          .contains("no model \"en\"");
    }
  }

  @Test
  void metricsCountWithoutRepeatingTheText() throws IOException {
    try (Loopback loopback = Loopback.start(server(Models::open).cacheEntries(100));
        TypingStream stream = loopback.client().openStream("")) {
      stream.append("secret").join();
      assertThat(score(loopback)).isEqualTo(-1);
      assertThat(Wire.metrics(loopback.server()))
          .contains(
              "keygram_calls_total{method=\"Score\",status=\"OK\"} 1",
              "keygram_streams_open 1",
              "keygram_requests_seconds_bucket{method=\"Type\",le=\"+Inf\"} 3",
              "keygram_model_bytes{format=\"exact\",model=\"en\"} " + version(-1).length)
          .doesNotContain("secret");
      assertThat(Wire.metric(loopback.server(), "keygram_cache_hits_total")).isPositive();
    }
  }

  @Test
  void reflectionDescribesTheService() throws Exception {
    try (KeygramServer server = server(Models::open).start();
        Wire wire = new Wire(server)) {
      BlockingClientCall<ServerReflectionRequest, ServerReflectionResponse> call =
          ServerReflectionGrpc.newBlockingV2Stub(wire.channel).serverReflectionInfo();
      call.write(
          ServerReflectionRequest.newBuilder()
              .setFileContainingSymbol("keygram.v1.KeygramService.Type")
              .build());
      assertThat(call.read().getFileDescriptorResponse().getFileDescriptorProto(0))
          .isEqualTo(KeygramProto.getDescriptor().toProto().toByteString());
    }
  }

  @Test
  void aDrainTurnsUnhealthyGoesOnAnsweringAndThenEnds() throws IOException {
    KeygramServer server = server(Models::open).drain(Duration.ofSeconds(6)).start();
    try (Wire wire = new Wire(server)) {
      Iterator<HealthCheckResponse> health =
          HealthGrpc.newBlockingStub(wire.channel).watch(HealthCheckRequest.getDefaultInstance());
      assertThat(health.next().getStatus()).isEqualTo(HealthCheckResponse.ServingStatus.SERVING);
      Wire.Stream stream = wire.open();
      CompletableFuture<Void> closed = CompletableFuture.runAsync(server::close);
      assertThat(health.next().getStatus())
          .isEqualTo(HealthCheckResponse.ServingStatus.NOT_SERVING);
      assertThat(stream.prepend("secret")).isPresent();
      stream.assertEnds(Status.Code.UNAVAILABLE, "stopping");
      closed.join();
    }
  }

  @Test
  void theClientWaitsOutARestartButNotPastItsBounds() throws IOException {
    KeygramServer.Builder builder = server(Models::open).drain(Duration.ZERO);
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
