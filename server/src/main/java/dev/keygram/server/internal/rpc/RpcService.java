package dev.keygram.server.internal.rpc;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import dev.keygram.server.Limit;
import dev.keygram.server.internal.metrics.ServerMetrics;
import dev.keygram.server.internal.request.Job;
import dev.keygram.server.internal.request.Limits;
import dev.keygram.server.internal.request.RequestPlanner;
import dev.keygram.v1.DecodeRequest;
import dev.keygram.v1.KeygramServiceGrpc;
import dev.keygram.v1.ListModelsRequest;
import dev.keygram.v1.PredictRequest;
import dev.keygram.v1.RankRequest;
import dev.keygram.v1.ScoreRequest;
import dev.keygram.v1.SuggestRequest;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import io.grpc.Attributes;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServerTransportFilter;
import io.grpc.ServiceDescriptor;
import io.grpc.Status;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * The gRPC service: it binds each method to its handler, and holds the quotas, thread pools and
 * open streams that calls share. Each call starts on a network thread, which must never block. As a
 * transport filter, it gives each new connection its quotas.
 */
public final class RpcService extends ServerTransportFilter implements AutoCloseable {
  static final Status STOPPING = Status.UNAVAILABLE.withDescription("the server is stopping");
  private static final Attributes.Key<Connection> CONNECTION =
      Attributes.Key.create("keygram.connection");

  /** One connection's part of the server's quotas. */
  record Connection(Quota streams, Quota pendingBytes) {}

  final Limits limits;
  final Dispatcher dispatcher = new Dispatcher();
  final Quota textBytes;
  final Set<TypeStreamHandler> streams = ConcurrentHashMap.newKeySet();
  private final Quota streamCount;
  private final Quota pendingBytes;
  private final RequestPlanner planner;
  private final ServerMetrics metrics;

  public RpcService(RequestPlanner planner, Limits limits, ServerMetrics metrics) {
    this.planner = planner;
    this.limits = limits;
    this.metrics = metrics;
    textBytes = new Quota(limits.get(Limit.TEXT_BYTES), null);
    streamCount = new Quota(limits.get(Limit.STREAMS), null);
    pendingBytes = new Quota(limits.get(Limit.PENDING_BYTES), null);
    metrics.gauge("keygram.streams.open", "Open Type streams", streamCount::used);
    metrics.gauge("keygram.text.bytes", "Estimated memory of the streams' text", textBytes::used);
    metrics.gauge(
        "keygram.pending.bytes", "Waiting requests and unread responses", pendingBytes::used);
  }

  @Override
  public Attributes transportReady(Attributes attributes) {
    return attributes.toBuilder()
        .set(
            CONNECTION,
            new Connection(
                new Quota(limits.get(Limit.CONNECTION_STREAMS), streamCount),
                new Quota(limits.get(Limit.PENDING_BYTES) / 2, pendingBytes)))
        .build();
  }

  /**
   * Checks a request's size, and resizes the call's reservation to {@code memoryBytes}. If either
   * is over its limit, it fails the call and returns false.
   */
  @CanIgnoreReturnValue
  boolean admit(
      long requestBytes, Quota.Reservation pending, long memoryBytes, Dispatcher.Callback<?> call) {
    boolean fits = requestBytes <= limits.get(Limit.MESSAGE_BYTES);
    boolean reserved = fits && pending.resize(memoryBytes, 0);
    if (!reserved) {
      call.fail(limits.exceeded(fits ? Limit.PENDING_BYTES : Limit.MESSAGE_BYTES).getStatus());
    }
    return reserved;
  }

  static Connection connectionOf(ServerCall<?, ?> call) {
    return requireNonNull(call.getAttributes().get(CONNECTION));
  }

  public ServerServiceDefinition bind() {
    ServerMetrics.Method typeMetrics = metrics.method("Type");
    List<ServerMethodDefinition<?, ?>> methods =
        List.of(
            unary(
                KeygramServiceGrpc.getListModelsMethod(),
                ListModelsRequest.parser(),
                request -> planner.listModels()),
            unary(KeygramServiceGrpc.getScoreMethod(), ScoreRequest.parser(), planner::score),
            unary(KeygramServiceGrpc.getPredictMethod(), PredictRequest.parser(), planner::predict),
            unary(KeygramServiceGrpc.getRankMethod(), RankRequest.parser(), planner::rank),
            unary(KeygramServiceGrpc.getDecodeMethod(), DecodeRequest.parser(), planner::decode),
            unary(KeygramServiceGrpc.getSuggestMethod(), SuggestRequest.parser(), planner::suggest),
            ServerMethodDefinition.create(
                unparsed(KeygramServiceGrpc.getTypeMethod(), TypeRequest.parser()),
                (call, headers) -> openStream(call, typeMetrics)));
    ServiceDescriptor.Builder descriptor =
        ServiceDescriptor.newBuilder(KeygramServiceGrpc.SERVICE_NAME)
            .setSchemaDescriptor(KeygramServiceGrpc.getServiceDescriptor().getSchemaDescriptor());
    methods.forEach(method -> descriptor.addMethod(method.getMethodDescriptor()));
    ServerServiceDefinition.Builder service = ServerServiceDefinition.builder(descriptor.build());
    methods.forEach(service::addMethod);
    return service.build();
  }

  private <Q, R> MethodDescriptor<UnparsedRequest<Q>, R> unparsed(
      MethodDescriptor<Q, R> method, Parser<Q> parser) {
    return method.toBuilder(
            UnparsedRequest.marshaller(parser, limits.get(Limit.MESSAGE_BYTES)),
            method.getResponseMarshaller())
        .build();
  }

  private <Q, R extends MessageLite> ServerMethodDefinition<UnparsedRequest<Q>, R> unary(
      MethodDescriptor<Q, R> method, Parser<Q> parser, Function<Q, Job<R>> planner) {
    ServerMetrics.Method methodMetrics = metrics.method(requireNonNull(method.getBareMethodName()));
    return ServerMethodDefinition.create(
        unparsed(method, parser),
        (call, headers) -> new UnaryCallHandler<>(this, call, planner, methodMetrics));
  }

  private ServerCall.Listener<UnparsedRequest<TypeRequest>> openStream(
      ServerCall<UnparsedRequest<TypeRequest>, TypeResponse> call,
      ServerMetrics.Method typeMetrics) {
    Quota streamQuota = connectionOf(call).streams();
    if (!streamQuota.tryAcquire(1, 0)) {
      typeMetrics.recordEnd(Status.Code.RESOURCE_EXHAUSTED);
      call.close(
          limits
              .exceeded(
                  streamQuota.used() >= limits.get(Limit.CONNECTION_STREAMS)
                      ? Limit.CONNECTION_STREAMS
                      : Limit.STREAMS)
              .getStatus(),
          new Metadata());
      return new ServerCall.Listener<>() {};
    }
    TypeStreamHandler stream = new TypeStreamHandler(this, call, planner.newSession(), typeMetrics);
    streams.add(stream);
    return stream;
  }

  /** Ends each stream that {@link StreamExpiry} finds idle, old, or on a stale model. */
  public void closeExpiredStreams() {
    long now = System.nanoTime();
    long modelLoads = planner.modelLoads();
    streams.forEach(stream -> stream.closeIfExpired(now, modelLoads));
  }

  /**
   * Ends every stream with {@code UNAVAILABLE} once its current request is answered, so that
   * clients reopen on another replica.
   */
  public void endStreams() {
    streams.forEach(stream -> stream.end(STOPPING));
  }

  public boolean isIdle() {
    return streamCount.used() == 0 && pendingBytes.used() == 0;
  }

  @Override
  public void close() {
    dispatcher.close();
  }
}
