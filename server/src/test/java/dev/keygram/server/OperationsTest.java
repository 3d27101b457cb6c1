package dev.keygram.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.keygram.formats.Models;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.v1.Ability;
import dev.keygram.v1.Edit;
import dev.keygram.v1.KeygramProto;
import dev.keygram.v1.Model;
import dev.keygram.v1.TypeRequest;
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
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  private static float score(TestServer running) {
    return running.score("en", "secret").getTokens(0).getLog10Prob();
  }

  /** Replaces all of a field's tokens with copies of "secret", and returns their scores. */
  private static List<Float> scoresOfRetyping(TypeCall stream, int size, int copies) {
    Edit.Builder edit =
        Edit.newBuilder().setEnd(size).addAllTokens(Collections.nCopies(copies, "secret"));
    return Lists.transform(
        stream.ask(TypeRequest.newBuilder().setEdit(edit)).orElseThrow().getChangesList(),
        change -> change.getScore().getLog10Prob());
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
    try (TestServer running = TestServer.start(server(opener).limit(Limit.RELOADS_BEHIND, 1))) {
      TypeCall stream = running.channel().openField("secret");
      Files.write(folder.resolve("en.kgm"), version(-2));
      TestServer.await(() -> score(running) == -2);
      assertThat(scoresOfRetyping(stream, 1, 2)).containsExactly(-1f, -1f);

      Files.write(folder.resolve("en.kgm"), version(-3));
      stream.assertEnds(Status.Code.UNAVAILABLE, "max-reloads-behind");
      TestServer.await(() -> TestServer.metric(running.server(), "keygram_streams_open") == 0);
      assertThat(scoresOfRetyping(running.channel().openField(), 0, 3))
          .containsExactly(-3f, -3f, -3f);
      TestServer.await(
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
    try (TestServer running = TestServer.start(server(Models::open))) {
      for (byte[] bad :
          List.of(
              flipped,
              Arrays.copyOf(good, good.length / 2),
              new byte[0],
              "\\data\\\nngram 1=2\n\n\\1-grams:\n-5 secret\n".getBytes(UTF_8))) {
        double refused =
            TestServer.metric(running.server(), "keygram_reloads_total{result=\"refused\"");
        Files.write(folder.resolve("en.kgm"), bad);
        TestServer.await(
            () ->
                TestServer.metric(running.server(), "keygram_reloads_total{result=\"refused\"")
                    > refused);
        assertThat(score(running)).isEqualTo(-1);
      }
      Files.write(folder.resolve("en.kgm"), good);
      TestServer.await(() -> score(running) == -2);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"zh.lexicon", "zh.lexicon.gz", "zh.dict.yaml"})
  void modelsAndLexiconsComeAndGo(String lexicon) throws IOException {
    try (TestServer running = TestServer.start(server(Models::open))) {
      Files.writeString(folder.resolve(lexicon), "---\nname: zh\n...\nsecret\tmi mi\n");
      Files.write(folder.resolve("zh.kgm"), version(-2));
      Files.delete(folder.resolve("en.kgm"));
      TestServer.await(
          () -> Lists.transform(running.listModels(), Model::getName).equals(List.of("zh")));
      assertThat(running.listModels().get(0).getAbilitiesList()).contains(Ability.ABILITY_CONVERT);
      assertThat(TestServer.failureOf(() -> running.score("", "secret")).getDescription())
          .contains("no model \"en\"");
    }
  }

  @Test
  void metricsCountWithoutRepeatingTheText() throws IOException {
    try (TestServer running = TestServer.start(server(Models::open))) {
      TypeCall stream = running.channel().openField();
      stream.prepend();
      stream.prepend("secret");
      // A request is timed just after its response is sent.
      TestServer.await(
          () ->
              TestServer.metric(running.server(), "keygram_requests_seconds_count{method=\"Type\"")
                  >= 3);
      assertThat(score(running)).isEqualTo(-1);
      assertThat(TestServer.metrics(running.server()))
          .contains(
              "keygram_calls_total{method=\"Score\",status=\"OK\"} 1",
              "keygram_streams_open 1",
              "keygram_requests_seconds_bucket{method=\"Type\",le=\"+Inf\"} 3",
              "keygram_model_bytes{format=\"exact\",model=\"en\"} " + version(-1).length)
          .doesNotContain("secret");
    }
  }

  @Test
  void reflectionDescribesTheService() throws Exception {
    try (KeygramServer server = server(Models::open).start();
        TestChannel channel = new TestChannel(server)) {
      BlockingClientCall<ServerReflectionRequest, ServerReflectionResponse> call =
          ServerReflectionGrpc.newBlockingV2Stub(channel.grpc).serverReflectionInfo();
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
    try (TestChannel channel = new TestChannel(server)) {
      Iterator<HealthCheckResponse> health =
          HealthGrpc.newBlockingStub(channel.grpc).watch(HealthCheckRequest.getDefaultInstance());
      assertThat(health.next().getStatus()).isEqualTo(HealthCheckResponse.ServingStatus.SERVING);
      TypeCall stream = channel.open();
      CompletableFuture<Void> closed = CompletableFuture.runAsync(server::close);
      assertThat(health.next().getStatus())
          .isEqualTo(HealthCheckResponse.ServingStatus.NOT_SERVING);
      assertThat(stream.prepend("secret")).isPresent();
      stream.assertEnds(Status.Code.UNAVAILABLE, "stopping");
      closed.join();
    }
  }
}
