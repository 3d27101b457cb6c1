package dev.keygram.server;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import com.google.common.primitives.Ints;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.proto.internal.KeepAlive;
import dev.keygram.server.internal.catalogue.Catalogue;
import dev.keygram.server.internal.catalogue.HostedModel;
import dev.keygram.server.internal.catalogue.ModelFolder;
import dev.keygram.server.internal.metrics.MetricsServer;
import dev.keygram.server.internal.metrics.ServerMetrics;
import dev.keygram.server.internal.request.Limits;
import dev.keygram.server.internal.request.RequestPlanner;
import dev.keygram.server.internal.request.Statuses;
import dev.keygram.server.internal.request.WarmUp;
import dev.keygram.server.internal.rpc.RequestSizeTracer;
import dev.keygram.server.internal.rpc.RpcService;
import dev.keygram.server.internal.security.ServerSecurity;
import dev.keygram.v1.KeygramServiceGrpc;
import io.grpc.BindableService;
import io.grpc.Server;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionService;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Starts a server's parts in order, keeps its timers, and drains it. */
final class ServerLifecycle implements AutoCloseable {
  private static final int EXPIRY_CHECK_MILLIS = 250;
  private static final int DRAIN_POLL_MILLIS = 10;

  /** What a stream may send ahead of the server's reading, and so what a stuck one costs. */
  private static final int WINDOW_BYTES = 1 << 16;

  /**
   * Room on a connection beside its streams, for unary calls and for a stream that is to be
   * refused.
   */
  private static final int SPARE_CALLS = 1000;

  private final Catalogue catalogue = new Catalogue();
  private final HealthStatusManager health = new HealthStatusManager();
  private final ScheduledExecutorService timers =
      Executors.newScheduledThreadPool(
          2, new ThreadFactoryBuilder().setDaemon(true).setNameFormat("keygram-timer-%d").build());
  private final Duration drain;
  private volatile boolean healthy;
  private @Nullable MetricsServer metricsServer;
  private @Nullable RpcService service;
  private @Nullable Server server;
  private String address = "";

  private ServerLifecycle(Duration drain) {
    this.drain = drain;
  }

  static ServerLifecycle start(ServerSettings settings) throws IOException {
    checkArgument(
        !settings.models.isEmpty() || settings.folder != null, "a server needs at least one model");
    ServerLifecycle lifecycle = new ServerLifecycle(settings.drain);
    try {
      lifecycle.open(settings);
      return lifecycle;
    } catch (IOException | RuntimeException e) {
      lifecycle.close();
      throw e;
    }
  }

  private void open(ServerSettings settings) throws IOException {
    InetSocketAddress socket = new InetSocketAddress(settings.host, settings.port);
    if (socket.isUnresolved()) {
      throw new IOException("can't listen on " + settings.host + ": no such host");
    }
    ServerSecurity security = settings.security();
    checkArgument(
        socket.getAddress().isLoopbackAddress()
            || security.isEncryptedAndAuthenticated()
            || settings.allowInsecure,
        "other machines can reach %s, so it needs TLS together with client certificates or tokens;"
            + " to go without, say --allow-insecure",
        settings.host);
    Limits limits = new Limits(settings.limits);
    NettyServerBuilder builder = transport(socket, limits);
    security.secure(builder);
    ModelFolder folder = load(settings);
    if (settings.metricsPort != null) {
      InetSocketAddress metricsSocket =
          new InetSocketAddress(socket.getAddress(), settings.metricsPort);
      metricsServer =
          listen(metricsSocket, () -> new MetricsServer(metricsSocket, catalogue, () -> healthy));
    }
    ServerMetrics metrics =
        new ServerMetrics(
            metricsServer == null ? new CompositeMeterRegistry() : metricsServer.registry());
    RpcService rpcs = new RpcService(new RequestPlanner(catalogue, limits), limits, metrics);
    service = rpcs;
    report(false);
    builder
        .addTransportFilter(rpcs)
        .addService(security.requireToken(rpcs.bind()))
        .addService(health.getHealthService());
    reflection()
        .forEach(reflection -> builder.addService(security.requireToken(reflection.bindService())));
    server = listen(socket, () -> builder.build().start());
    address = text(new InetSocketAddress(socket.getAddress(), server.getPort()));
    repeat(rpcs::closeExpiredStreams, EXPIRY_CHECK_MILLIS);
    if (folder != null && settings.folder != null && !settings.folder.reloadInterval().isZero()) {
      repeat(
          () -> folder.poll(metrics::reloaded),
          Math.max(1, settings.folder.reloadInterval().toMillis()));
    }
    WarmUp.run(catalogue, settings.warmUp);
    report(true);
  }

  @SuppressWarnings("deprecation") // Many tools still ask only for the older version.
  private static List<BindableService> reflection() {
    return List.of(ProtoReflectionServiceV1.newInstance(), ProtoReflectionService.newInstance());
  }

  private @Nullable ModelFolder load(ServerSettings settings) throws IOException {
    for (Map.Entry<String, LanguageModel> model : settings.models.entrySet()) {
      catalogue.put(
          new HostedModel(
              model.getKey(), 1, model.getValue(), settings.modelOptions(model.getKey())));
    }
    ModelFolder folder =
        settings.folder == null
            ? null
            : new ModelFolder(
                settings.folder.path(),
                settings.folder.opener(),
                settings::modelOptions,
                catalogue);
    if (folder != null) {
      folder.loadAll();
    }
    List<String> names = Lists.transform(catalogue.all(), HostedModel::name);
    for (String name : Sets.union(settings.lexicons.keySet(), settings.languages.keySet())) {
      checkArgument(
          name.isEmpty() || names.contains(name),
          "a lexicon or language file is given for %s, but the models are %s",
          name,
          String.join(", ", names));
    }
    return folder;
  }

  private static NettyServerBuilder transport(InetSocketAddress socket, Limits limits) {
    return NettyServerBuilder.forAddress(socket)
        .directExecutor()
        // The service refuses a large request as it arrives. gRPC would reset a stream, with no
        // status.
        .maxInboundMessageSize(Integer.MAX_VALUE)
        .addStreamTracerFactory(RequestSizeTracer.FACTORY)
        .maxConcurrentCallsPerConnection(
            Ints.saturatedCast((long) limits.getInt(Limit.CONNECTION_STREAMS) + SPARE_CALLS))
        .flowControlWindow(WINDOW_BYTES)
        .maxConnectionAge(limits.get(Limit.AGE_SECONDS), TimeUnit.SECONDS)
        // By then its streams have aged out, and only a health watch can be left.
        .maxConnectionAgeGrace(limits.getInt(Limit.AGE_SECONDS) + 60L, TimeUnit.SECONDS)
        .keepAliveTime(KeepAlive.PING_SECONDS, TimeUnit.SECONDS)
        .keepAliveTimeout(KeepAlive.TIMEOUT_SECONDS, TimeUnit.SECONDS)
        .permitKeepAliveTime(KeepAlive.PERMITTED_SECONDS, TimeUnit.SECONDS)
        .permitKeepAliveWithoutCalls(true);
  }

  private interface Binder<T> {
    T bind() throws IOException;
  }

  private static <T> T listen(InetSocketAddress socket, Binder<T> binder) throws IOException {
    try {
      return binder.bind();
    } catch (IOException e) {
      String cause =
          String.valueOf(Throwables.getRootCause(e).getMessage()).replaceFirst(".*: ", "");
      throw new IOException("can't listen on " + text(socket) + ": " + cause, e);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failures.
  private void repeat(Runnable task, long millis) {
    timers.scheduleWithFixedDelay(
        () -> {
          try {
            task.run();
          } catch (RuntimeException | OutOfMemoryError e) {
            Statuses.log(e);
          }
        },
        millis,
        millis,
        TimeUnit.MILLISECONDS);
  }

  private void report(boolean serving) {
    healthy = serving;
    for (String name :
        List.of(HealthStatusManager.SERVICE_NAME_ALL_SERVICES, KeygramServiceGrpc.SERVICE_NAME)) {
      health.setStatus(
          name,
          serving
              ? HealthCheckResponse.ServingStatus.SERVING
              : HealthCheckResponse.ServingStatus.NOT_SERVING);
    }
  }

  private static String text(InetSocketAddress socket) {
    return HostAndPort.fromParts(InetAddresses.toAddrString(socket.getAddress()), socket.getPort())
        .toString();
  }

  String address() {
    return address;
  }

  Optional<String> metricsAddress() {
    return Optional.ofNullable(metricsServer).map(port -> text(port.address()));
  }

  void awaitTermination() throws InterruptedException {
    requireNonNull(server).awaitTermination();
  }

  @Override
  public synchronized void close() {
    report(false);
    timers.shutdownNow();
    if (server != null && service != null && !server.isShutdown()) {
      server.shutdown();
      awaitIdle(service);
      service.endStreams();
      awaitIdle(service);
      // The last responses and statuses are still on their way out.
      awaitClosed(server, Duration.ofMillis(200));
      awaitClosed(server.shutdownNow(), Duration.ofSeconds(1));
    }
    if (service != null) {
      service.close();
    }
    if (metricsServer != null) {
      metricsServer.close();
      metricsServer = null;
    }
  }

  private void awaitIdle(RpcService rpcs) {
    for (long start = System.nanoTime();
        !rpcs.isIdle() && System.nanoTime() - start < drain.toNanos() / 2; ) {
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(DRAIN_POLL_MILLIS));
    }
  }

  private static void awaitClosed(Server closing, Duration most) {
    try {
      closing.awaitTermination(most.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
