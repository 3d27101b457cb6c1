package dev.keygram.loadtest.internal.load;

import com.google.common.net.HostAndPort;
import dev.keygram.loadtest.internal.typist.Step;
import dev.keygram.v1.KeygramServiceGrpc;
import dev.keygram.v1.ScoreRequest;
import dev.keygram.v1.SuggestRequest;
import dev.keygram.v1.TypeRequest;
import io.grpc.CallOptions;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerCallHandler;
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
import java.util.stream.Stream;

/**
 * The least that any gRPC server costs: gRPC's stock server and stubs, on the network threads,
 * sending each request back as it is. As in Keygram, retry buffers and bandwidth probes are off.
 */
public final class Echo implements AutoCloseable {
  private static final String SERVICE = "keygram.loadtest.Echo";
  private static final MethodDescriptor<TypeRequest, TypeRequest> STREAM =
      echoing(KeygramServiceGrpc.getTypeMethod());
  private static final MethodDescriptor<ScoreRequest, ScoreRequest> SCORE =
      echoing(KeygramServiceGrpc.getScoreMethod());
  private static final MethodDescriptor<SuggestRequest, SuggestRequest> SUGGEST =
      echoing(KeygramServiceGrpc.getSuggestMethod());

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
            .addMethod(SCORE, echoOnce())
            .addMethod(SUGGEST, echoOnce())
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

  private static <Q> ServerCallHandler<Q, Q> echoOnce() {
    return ServerCalls.asyncUnaryCall(
        (request, responses) -> {
          responses.onNext(request);
          responses.onCompleted();
        });
  }

  public Target target(Requests requests, boolean unary) {
    return typist -> {
      ManagedChannel channel = channels.get(typist % channels.size());
      return unary ? new Calls(channel, requests) : new EchoStream(channel, requests);
    };
  }

  @Override
  public void close() {
    channels.forEach(ManagedChannel::shutdownNow);
  }

  /** Gives each answer to the oldest future. */
  private static final class Answers<R> implements StreamObserver<R> {
    private final Queue<CompletableFuture<R>> waiting = new ConcurrentLinkedQueue<>();

    CompletableFuture<R> expect() {
      CompletableFuture<R> answer = new CompletableFuture<>();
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

  private static final class EchoStream implements Target.Session {
    private final Requests requests;
    private final Answers<TypeRequest> answers = new Answers<>();
    private final StreamObserver<TypeRequest> stream;
    private long sequence;

    EchoStream(ManagedChannel channel, Requests requests) {
      this.requests = requests;
      stream =
          ClientCalls.asyncBidiStreamingCall(channel.newCall(STREAM, CallOptions.DEFAULT), answers);
    }

    @Override
    public CompletableFuture<?> send(Step step, List<String> field) {
      CompletableFuture<TypeRequest> answer = answers.expect();
      stream.onNext(requests.streamed(step).setSequence(++sequence).build());
      return answer;
    }

    @Override
    public BooleanSupplier check(Step step, List<String> field, Object answer) {
      return () ->
          answer.equals(
              requests.streamed(step).setSequence(((TypeRequest) answer).getSequence()).build());
    }

    @Override
    public void close() {
      stream.onCompleted();
    }
  }

  private record Calls(ManagedChannel channel, Requests requests) implements Target.Session {
    @Override
    public CompletableFuture<?> send(Step step, List<String> field) {
      return requests.call(
          field,
          request ->
              request instanceof SuggestRequest suggest
                  ? call(SUGGEST, suggest)
                  : call(SCORE, (ScoreRequest) request));
    }

    private <Q> CompletableFuture<Q> call(MethodDescriptor<Q, Q> method, Q request) {
      Answers<Q> own = new Answers<>();
      CompletableFuture<Q> answer = own.expect();
      ClientCalls.asyncUnaryCall(channel.newCall(method, CallOptions.DEFAULT), request, own);
      return answer;
    }

    @Override
    public BooleanSupplier check(Step step, List<String> field, Object answer) {
      return () -> answer.equals(requests.unary(field));
    }
  }
}
