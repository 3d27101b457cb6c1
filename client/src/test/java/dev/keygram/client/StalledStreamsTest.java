package dev.keygram.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.testing.TestModels;
import dev.keygram.v1.KeygramServiceGrpc;
import dev.keygram.v1.TypeResponse;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Streams to a server that takes them and never answers. */
class StalledStreamsTest {
  private static final int STREAMS = 400;

  private final AtomicInteger accepted = new AtomicInteger();
  private Server silent;

  @BeforeEach
  void start() throws IOException {
    silent =
        NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
            .addService(
                ServerServiceDefinition.builder(KeygramServiceGrpc.SERVICE_NAME)
                    .addMethod(
                        KeygramServiceGrpc.getTypeMethod(),
                        (call, headers) -> {
                          accepted.incrementAndGet();
                          return new ServerCall.Listener<>() {};
                        })
                    .build())
            .build()
            .start();
  }

  @AfterEach
  void stop() {
    silent.shutdownNow();
  }

  @Test
  void streamsLeaveAHungReplicaForOneThatAnswers() {
    try (Loopback live = Loopback.of(TestModels.smallEnglish());
        KeygramClient client =
            KeygramClient.builder(live.server().address() + ",127.0.0.1:" + silent.getPort())
                .deadline(Duration.ofSeconds(4))
                .build()) {
      // Once both are connected, streams alternate between them.
      List<CompletableFuture<TypeResponse>> answers = new ArrayList<>();
      Loopback.await(
          () -> answers.add(client.openStream("").append("hello")) && accepted.get() >= 50);
      Loopback.await(() -> answers.stream().allMatch(CompletableFuture::isDone));
      // Round-robin sends a few back to the hung one every time.
      assertThat(answers)
          .filteredOn(CompletableFuture::isCompletedExceptionally)
          .hasSizeLessThan(25);
    }
  }

  @Test
  void aServerThatAnswersNobodyIsNotFloodedWithNewStreams() {
    try (KeygramClient client =
        KeygramClient.builder("127.0.0.1:" + silent.getPort())
            .deadline(Duration.ofSeconds(1))
            .build()) {
      List<CompletableFuture<TypeResponse>> answers =
          Stream.generate(() -> client.openStream("").append("hello")).limit(STREAMS).toList();
      for (CompletableFuture<TypeResponse> answer : answers) {
        assertThat(Loopback.failureOf(answer::join).getCode())
            .isEqualTo(Status.Code.DEADLINE_EXCEEDED);
      }
      assertThat(accepted.get()).isLessThan(2 * STREAMS);
    }
  }
}
