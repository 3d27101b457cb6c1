package dev.keygram.loadtest.internal.load;

import static java.util.Objects.requireNonNull;

import com.google.common.net.HostAndPort;
import dev.keygram.v1.Edit;
import dev.keygram.v1.KeygramServiceGrpc;
import dev.keygram.v1.ScoreRequest;
import dev.keygram.v1.TypeRequest;
import io.grpc.CallOptions;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.ServerCalls;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The least that any gRPC server costs: gRPC's stock server and stubs, on the network threads,
 * sending each request back as it is. As in Keygram, retry buffers and bandwidth probes are off.
 */
public final class Echo implements AutoCloseable {
  private static final String SERVICE = "keygram.loadtest.Echo";
  private static final MethodDescriptor<TypeRequest, TypeRequest> STREAM =
      echoing(KeygramServiceGrpc.getTypeMethod());
  private static final MethodDescriptor<ScoreRequest, ScoreRequest> UNARY =
      echoing(KeygramServiceGrpc.getScoreMethod());

  private final List<ManagedChannel> channels;

  /** Connects to a server that {@link #main} runs. */
  public Echo(String address, int connections) {
    channels =
        Stream.generate(
                () ->
                    NettyChannelBuilder.forTarget("dns:///" + address)
                        .usePlaintext()
                        .disableRetry()
                        .directExecutor()
                        .build())
            .limit(connections)
            .toList();
  }

  private static <Q> MethodDescriptor<Q, Q> echoing(MethodDescriptor<Q, ?> method) {
    return method.toBuilder(method.getRequestMarshaller(), method.getRequestMarshaller())
        .setFullMethodName(SERVICE + "/" + method.getBareMethodName())
        .build();
  }

  /** Serves on a free port of loopback. */
  public static void main(String[] args) throws IOException, InterruptedException {
    ServerServiceDefinition service =
        ServerServiceDefinition.builder(SERVICE)
            .addMethod(
                STREAM,
                ServerCalls.asyncBidiStreamingCall(
                    responses -> {
                      ((ServerCallStreamObserver<TypeRequest>) responses)
                          .setOnCancelHandler(() -> {});
                      return responses;
                    }))
            .addMethod(
                UNARY,
                ServerCalls.asyncUnaryCall(
                    (request, responses) -> {
                      responses.onNext(request);
                      responses.onCompleted();
                    }))
            .build();
    Server server =
        NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
            .directExecutor()
            .flowControlWindow(NettyServerBuilder.DEFAULT_FLOW_CONTROL_WINDOW)
            .addService(service)
            .build()
            .start();
    System.out.println(
        ChildServer.READY
            + HostAndPort.fromParts(
                InetAddress.getLoopbackAddress().getHostAddress(), server.getPort()));
    server.awaitTermination();
  }

  public Target target(boolean unary) {
    ModelTarget requests = new ModelTarget(List.of(), "echo", false, true);
    return typist ->
        new EchoSession(channels.get(typist % channels.size()), unary ? requests::request : null);
  }

  @Override
  public void close() {
    channels.forEach(ManagedChannel::shutdownNow);
  }

  /** Gives each answer to the oldest future. */
  private static final class Answers<R> implements StreamObserver<R> {
    private final Queue<CompletableFuture<Object>> waiting = new ConcurrentLinkedQueue<>();

    CompletableFuture<Object> expect() {
      CompletableFuture<Object> answer = new CompletableFuture<>();
      waiting.add(answer);
      return answer;
    }

    @Override
    public void onNext(R answer) {
      waiting.remove().complete(answer);
    }

    @Override
    public void onError(Throwable failure) {
      waiting.forEach(answer -> answer.completeExceptionally(failure));
    }

    @Override
    public void onCompleted() {}
  }

  private static final class EchoSession implements Target.Session {
    private final ManagedChannel channel;
    private final @Nullable Function<List<String>, ScoreRequest> unary;
    private final Answers<TypeRequest> answers = new Answers<>();
    private final @Nullable StreamObserver<TypeRequest> requests;
    private long sequence;

    EchoSession(ManagedChannel channel, @Nullable Function<List<String>, ScoreRequest> unary) {
      this.channel = channel;
      this.unary = unary;
      requests =
          unary == null
              ? ClientCalls.asyncBidiStreamingCall(
                  channel.newCall(STREAM, CallOptions.DEFAULT), answers)
              : null;
    }

    @Override
    public CompletableFuture<?> send(Edit edit, List<String> field) {
      if (requests != null) {
        CompletableFuture<Object> answer = answers.expect();
        requests.onNext(TypeRequest.newBuilder().setSequence(++sequence).setEdit(edit).build());
        return answer;
      }
      Answers<ScoreRequest> own = new Answers<>();
      CompletableFuture<Object> answer = own.expect();
      ClientCalls.asyncUnaryCall(
          channel.newCall(UNARY, CallOptions.DEFAULT), requireNonNull(unary).apply(field), own);
      return answer;
    }

    @Override
    public BooleanSupplier check(List<String> field, Object answer) {
      return () ->
          unary == null
              ? field.containsAll(((TypeRequest) answer).getEdit().getTokensList())
              : answer.equals(unary.apply(field));
    }

    @Override
    public void close() {
      if (requests != null) {
        requests.onCompleted();
      }
    }
  }
}
