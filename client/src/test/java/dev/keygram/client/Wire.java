package dev.keygram.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.google.common.util.concurrent.Uninterruptibles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.server.KeygramServer;
import dev.keygram.v1.Edit;
import dev.keygram.v1.KeygramServiceGrpc;
import dev.keygram.v1.Open;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BooleanSupplier;

/** A bare channel to a server, for what the Java client would never send or would quietly mend. */
final class Wire implements AutoCloseable {
  final ManagedChannel channel;

  Wire(KeygramServer server) {
    channel =
        NettyChannelBuilder.forTarget("dns:///" + server.address())
            .usePlaintext()
            .flowControlWindow(1 << 16)
            .build();
  }

  /** Opens a stream, and waits for its first answer or its end. */
  Stream open(String... tokens) {
    Stream stream = new Stream(Integer.MAX_VALUE);
    stream.ask(TypeRequest.newBuilder().setOpen(Open.newBuilder().addAllTokens(List.of(tokens))));
    return stream;
  }

  @Override
  public void close() {
    channel.shutdownNow();
  }

  /** One {@code Type} call. */
  final class Stream extends ClientCall.Listener<TypeResponse> {
    final ClientCall<TypeRequest, TypeResponse> call =
        channel.newCall(KeygramServiceGrpc.getTypeMethod(), CallOptions.DEFAULT);
    private final BlockingQueue<Optional<TypeResponse>> responses = new LinkedBlockingQueue<>();
    private final CompletableFuture<Status> status = new CompletableFuture<>();
    private long sequence;

    /** Reads only so many responses. */
    Stream(int reads) {
      call.start(this, new Metadata());
      call.request(reads);
    }

    void send(TypeRequest.Builder request) {
      call.sendMessage(request.setSequence(++sequence).build());
    }

    /** Returns the response, or nothing if the stream has ended. */
    @CanIgnoreReturnValue
    Optional<TypeResponse> ask(TypeRequest.Builder request) {
      send(request);
      return Uninterruptibles.takeUninterruptibly(responses);
    }

    @CanIgnoreReturnValue
    Optional<TypeResponse> prepend(String... tokens) {
      return ask(TypeRequest.newBuilder().setEdit(Edit.newBuilder().addAllTokens(List.of(tokens))));
    }

    void assertEnds(Status.Code code, String cause) {
      assertThat(status.join().getCode()).as("%s", status.join()).isEqualTo(code);
      assertThat(status.join().getDescription()).contains(cause).doesNotContain("secret");
    }

    @Override
    public void onMessage(TypeResponse response) {
      responses.add(Optional.of(response));
    }

    @Override
    public void onClose(Status ending, Metadata trailers) {
      status.complete(ending);
      responses.add(Optional.empty());
    }
  }

  static String metrics(KeygramServer server) {
    try (InputStream in =
        URI.create("http://" + server.metricsAddress().orElseThrow() + "/metrics")
            .toURL()
            .openStream()) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the value of the metric whose line starts so, or 0 if there is none. */
  static double metric(KeygramServer server, String start) {
    return metrics(server)
        .lines()
        .filter(line -> line.startsWith(start))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }

  /** Waits for something that happens on another thread. The test's timeout bounds it. */
  static void await(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      assertThatCode(() -> Thread.sleep(5)).doesNotThrowAnyException();
    }
  }
}
