package dev.keygram.client;

import dev.keygram.v1.KeygramServiceGrpc;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import io.grpc.Metadata;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A server on a free loopback port that has only {@code Type}, and answers as a test tells it to.
 */
final class ScriptedServer implements AutoCloseable {
  /** Answers one stream's requests. */
  interface Script {
    /**
     * Returns a response without its sequence number, or null to end the stream as a stopping
     * server does.
     */
    TypeResponse.@Nullable Builder answer(TypeRequest request);
  }

  private final Server server;

  ScriptedServer(Script script) throws IOException {
    this(() -> script);
  }

  /** Takes a source of one script for each stream. */
  ScriptedServer(Supplier<Script> scripts) throws IOException {
    server =
        NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
            .addService(
                ServerServiceDefinition.builder(KeygramServiceGrpc.SERVICE_NAME)
                    .addMethod(
                        KeygramServiceGrpc.getTypeMethod(),
                        (call, headers) -> listen(call, scripts.get()))
                    .build())
            .build()
            .start();
  }

  private static ServerCall.Listener<TypeRequest> listen(
      ServerCall<TypeRequest, TypeResponse> call, Script script) {
    call.sendHeaders(new Metadata());
    call.request(1);
    return new ServerCall.Listener<>() {
      @Override
      public void onMessage(TypeRequest request) {
        TypeResponse.Builder response = script.answer(request);
        if (response == null) {
          call.close(Status.UNAVAILABLE, new Metadata());
        } else {
          call.sendMessage(response.setSequence(request.getSequence()).build());
          call.request(1);
        }
      }
    };
  }

  String address() {
    return "127.0.0.1:" + server.getPort();
  }

  @Override
  public void close() {
    server.shutdownNow();
  }
}
