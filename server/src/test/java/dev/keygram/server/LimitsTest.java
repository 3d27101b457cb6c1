package dev.keygram.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.reflect.Reflection;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ListenableFuture;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.v1.Arc;
import dev.keygram.v1.Edit;
import dev.keygram.v1.Input;
import dev.keygram.v1.KeygramServiceGrpc;
import dev.keygram.v1.Lattice;
import dev.keygram.v1.Open;
import dev.keygram.v1.Query;
import dev.keygram.v1.ScoreRequest;
import dev.keygram.v1.ScoreResponse;
import dev.keygram.v1.Search;
import dev.keygram.v1.TypeRequest;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LimitsTest {
  private static final LanguageModel MODEL =
      TestModels.compile(RandomModels.normalized(new Random(1), 3, 20).toArpa(), "exact");

  private static KeygramServer.Builder server() {
    return KeygramServer.builder()
        .port(0)
        .metricsPort(0)
        .drain(Duration.ZERO)
        .addModel("model", MODEL);
  }

  private static String[] secrets(int count) {
    return Collections.nCopies(count, "secret").toArray(String[]::new);
  }

  @ParameterizedTest
  @CsvSource({
    "MESSAGE_BYTES, 100, max-message-bytes",
    "REQUEST_TOKENS, 100, max-request-tokens is 100",
    "TOKEN_LENGTH, 5, max-token-length",
    "STREAM_TOKENS, 100, max-stream-tokens",
    "TEXT_BYTES, 30000, max-text-bytes"
  })
  void goingPastALimitEndsOnlyThatStream(Limit limit, long value, String cause) throws IOException {
    try (KeygramServer server = server().limit(limit, value).start();
        TestChannel channel = new TestChannel(server)) {
      TypeCall within = channel.open("w1");
      TypeCall beyond = channel.open("w1");
      assertThat(beyond.prepend(secrets(200))).isEmpty();
      beyond.assertEnds(Status.Code.RESOURCE_EXHAUSTED, cause);
      assertThat(within.prepend("w2")).isPresent();
      within.call.cancel("done", null);
      TestServer.await(
          () ->
              TestServer.metric(server, "keygram_streams_open")
                      + TestServer.metric(server, "keygram_text_bytes")
                  == 0);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"STREAMS", "CONNECTION_STREAMS"})
  void aStreamTooManyIsRefusedUntilAnotherEnds(Limit limit) throws IOException {
    try (KeygramServer server = server().limit(limit, 2).start();
        TestChannel channel = new TestChannel(server);
        TestChannel other = new TestChannel(server)) {
      TypeCall first = channel.open();
      TypeCall second = channel.open();
      channel.open().assertEnds(Status.Code.RESOURCE_EXHAUSTED, limit.key());
      if (limit == Limit.STREAMS) {
        other.open().assertEnds(Status.Code.RESOURCE_EXHAUSTED, limit.key());
      } else {
        assertThat(other.open().prepend("w1")).isPresent();
      }
      assertThat(second.prepend("w1")).isPresent();
      first.ask(TypeRequest.newBuilder());
      first.assertEnds(Status.Code.INVALID_ARGUMENT, "an edit or a query");
      assertThat(channel.open().prepend("w1")).isPresent();
    }
  }

  @Test
  void aHugeRequestIsRefusedAsItArrives() throws IOException {
    try (KeygramServer server = server().limit(Limit.MESSAGE_BYTES, 50_000).start();
        TestChannel channel = new TestChannel(server)) {
      TypeCall stream = channel.open();
      stream.prepend("secret".repeat(2_000_000));
      stream.assertEnds(Status.Code.RESOURCE_EXHAUSTED, "max-message-bytes");
      ScoreRequest huge =
          ScoreRequest.newBuilder()
              .addInputs(Input.newBuilder().setText("secret".repeat(2_000_000)))
              .build();
      for (String compression : List.of("identity", "gzip")) {
        assertThat(
                TestServer.failureOf(
                        () ->
                            KeygramServiceGrpc.newBlockingStub(channel.grpc)
                                .withCompression(compression)
                                .score(huge))
                    .getDescription())
            .contains("max-message-bytes");
      }
      TestServer.await(() -> TestServer.metric(server, "keygram_pending_bytes") == 0);
    }
  }

  @Test
  void whatAStreamKeepsOrIsSentCountsToo() throws IOException {
    Arc.Builder arc = Arc.newBuilder().setEnd(1).addAllTokens(List.of(secrets(5000)));
    TypeRequest.Builder search =
        TypeRequest.newBuilder()
            .setQuery(
                Query.newBuilder()
                    .setSearch(Search.newBuilder().setLattice(Lattice.newBuilder().addArcs(arc))));
    for (Limit limit : List.of(Limit.TEXT_BYTES, Limit.SEARCH_SIZE)) {
      try (KeygramServer server = server().limit(limit, 50_000).start();
          TestChannel channel = new TestChannel(server)) {
        TypeCall stream = channel.open();
        stream.ask(search);
        stream.assertEnds(Status.Code.RESOURCE_EXHAUSTED, limit.key());
      }
    }
    try (TestServer running = TestServer.start(server().limit(Limit.PENDING_BYTES, 50_000))) {
      TypeCall stream = running.channel().openField();
      stream.ask(
          TypeRequest.newBuilder()
              .setQuery(
                  Query.newBuilder().setUnfinished("(".repeat(4000) + "w").setPredictions(20)));
      stream.assertEnds(Status.Code.RESOURCE_EXHAUSTED, "max-pending-bytes");
    }
  }

  @Test
  void aFieldThatGrewPastOneRequestCanOpenAgain() throws IOException {
    try (KeygramServer server = server().limit(Limit.REQUEST_TOKENS, 10).start();
        TestChannel channel = new TestChannel(server)) {
      assertThat(channel.open(secrets(11)).prepend("w1")).isPresent();
    }
  }

  @Test
  void rawTextCountsByItsTokens() {
    try (TestServer running = TestServer.start(server().limit(Limit.REQUEST_TOKENS, 10))) {
      assertThat(running.score("", "secret ".repeat(10)).getTokensCount()).isEqualTo(10);
      assertThat(
              TestServer.failureOf(() -> running.score("", "secret ".repeat(11))).getDescription())
          .contains("max-request-tokens");
    }
  }

  @Test
  void idleAndOldStreamsEnd() {
    try (TestServer idle = TestServer.start(server().limit(Limit.IDLE_SECONDS, 1));
        TestServer aging = TestServer.start(server().limit(Limit.AGE_SECONDS, 1))) {
      TypeCall busy = aging.channel().open();
      TypeCall quiet = idle.channel().open();
      TestServer.await(() -> busy.prepend().isEmpty());
      busy.assertEnds(Status.Code.UNAVAILABLE, "max-age-seconds");
      quiet.assertEnds(Status.Code.DEADLINE_EXCEEDED, "max-idle-seconds");
    }
  }

  @Test
  void aStreamThatIsNeverReadIsSoonNotReadEither() throws IOException {
    try (KeygramServer server = server().start();
        TestChannel channel = new TestChannel(server)) {
      TypeCall healthy = channel.open();
      TypeCall stuck = new TypeCall(channel.grpc, 1);
      stuck.ask(
          TypeRequest.newBuilder().setOpen(Open.newBuilder().addAllTokens(List.of(secrets(100)))));
      for (int i = 0; i < 3000; i++) {
        stuck.send(
            TypeRequest.newBuilder()
                .setEdit(Edit.newBuilder().setEnd(100).addAllTokens(List.of(secrets(100)))));
      }
      for (int i = 0; i < 300; i++) {
        assertThat(healthy.prepend()).isPresent();
      }
      assertThat(stuck.call.isReady()).isFalse();
      assertThat(TestServer.metric(server, "keygram_requests_seconds_count{method=\"Type\""))
          .isBetween(302.0, 600.0);
    }
  }

  @Test
  void unreadResponsesAreBoundedForEachConnection() throws IOException {
    ScoreRequest large =
        ScoreRequest.newBuilder()
            .addInputs(TestServer.tokens(Collections.nCopies(20_000, "w1")))
            .build();
    try (KeygramServer server = server().limit(Limit.PENDING_BYTES, 4_000_000).start();
        TestChannel channel = new TestChannel(server);
        TestChannel other = new TestChannel(server)) {
      for (int i = 0; i < 40; i++) {
        ClientCall<ScoreRequest, ScoreResponse> call =
            channel.grpc.newCall(KeygramServiceGrpc.getScoreMethod(), CallOptions.DEFAULT);
        call.start(new ClientCall.Listener<>() {}, new Metadata());
        call.sendMessage(large);
        call.halfClose();
        int sent = i + 1;
        TestServer.await(
            () -> TestServer.metric(server, "keygram_calls_total{method=\"Score\"") == sent);
      }
      assertThat(
              TestServer.metric(
                  server, "keygram_calls_total{method=\"Score\",status=\"RESOURCE_EXHAUSTED\""))
          .isGreaterThan(20);
      assertThat(TestServer.metric(server, "keygram_pending_bytes")).isBetween(1e6, 2e6);
      assertThat(
              KeygramServiceGrpc.newBlockingStub(other.grpc)
                  .score(large)
                  .getResults(0)
                  .getTokensCount())
          .isEqualTo(20_000);
    }
  }

  @Test
  void keysAreAnsweredWhileBatchesHoldEveryWorker() {
    CountDownLatch entered = new CountDownLatch(1);
    CountDownLatch released = new CountDownLatch(1);
    LanguageModel slow =
        Reflection.newProxy(
            LanguageModel.class,
            (proxy, method, args) -> {
              if (method.getParameterCount() == 4 && (int) args[1] > 10_000) {
                entered.countDown();
                released.await();
              }
              return method.invoke(MODEL, args);
            });
    try (TestServer running = TestServer.of(slow)) {
      TypeCall stream = running.channel().openField();
      ScoreRequest batch =
          ScoreRequest.newBuilder()
              .addInputs(TestServer.tokens(Collections.nCopies(20_000, "w1")))
              .build();
      List<ListenableFuture<ScoreResponse>> batches =
          IntStream.range(0, 2 * Runtime.getRuntime().availableProcessors())
              .mapToObj(i -> KeygramServiceGrpc.newFutureStub(running.channel().grpc).score(batch))
              .toList();
      Uninterruptibles.awaitUninterruptibly(entered);
      Search search =
          Search.newBuilder()
              .setLattice(Lattice.newBuilder().addArcs(Arc.newBuilder().setEnd(1).addTokens("w2")))
              .build();
      assertThat(
              stream
                  .ask(
                      TypeRequest.newBuilder()
                          .setEdit(Edit.newBuilder().addTokens("w1"))
                          .setQuery(Query.newBuilder().setSearch(search)))
                  .orElseThrow()
                  .getPathsCount())
          .isOne();
      assertThat(
              running.channel().openField().prepend(secrets(5000)).orElseThrow().getChangesCount())
          .isEqualTo(5000);
      assertThat(batches).noneMatch(Future::isDone);
      released.countDown();
      assertThat(batches).allMatch(answer -> Futures.getUnchecked(answer).getResultsCount() == 1);
    }
  }
}
