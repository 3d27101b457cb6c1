package dev.keygram.server;

import dev.keygram.v1.Open;
import dev.keygram.v1.ScoreOptions;
import dev.keygram.v1.TypeRequest;
import io.grpc.ManagedChannel;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import java.util.List;

/** A plain gRPC connection to a server, with a small fixed flow-control window. */
final class TestChannel implements AutoCloseable {
  final ManagedChannel grpc;

  TestChannel(KeygramServer server) {
    grpc =
        NettyChannelBuilder.forTarget("dns:///" + server.address())
            .usePlaintext()
            .flowControlWindow(1 << 16)
            .maxInboundMessageSize(Integer.MAX_VALUE)
            .build();
  }

  /** Opens a stream with the default options, and waits for its first response or its end. */
  TypeCall open(String... tokens) {
    return open(ScoreOptions.getDefaultInstance(), tokens);
  }

  private TypeCall open(ScoreOptions options, String... tokens) {
    TypeCall stream = new TypeCall(grpc, Integer.MAX_VALUE);
    stream.ask(
        TypeRequest.newBuilder()
            .setOpen(Open.newBuilder().setOptions(options).addAllTokens(List.of(tokens))));
    return stream;
  }

  /** Opens a stream as a text field would: normalized, flagged, and with no sentence end. */
  TypeCall openField(String... tokens) {
    return open(
        ScoreOptions.newBuilder()
            .setNormalize(true)
            .setFlags(true)
            .setOmitSentenceEnd(true)
            .build(),
        tokens);
  }

  @Override
  public void close() {
    grpc.shutdownNow();
  }
}
