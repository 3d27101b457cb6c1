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
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.spi.SettingException;
import dev.keygram.formats.spi.io.Tasks;
import dev.keygram.server.internal.catalogue.CacheBudget;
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
import dev.keygram.server.internal.rpc.StreamExpiry;
import dev.keygram.server.internal.security.ServerSecurity;
import dev.keygram.transport.spi.KeepAlive;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Starts and stops a server. Starting checks the security settings, loads the models, binds the
 * ports, schedules stream expiry and model reloads, warms up, and only then reports healthy.
 * Stopping reports unhealthy first, and then drains the open calls.
 */
final class ServerLifecycle implements AutoCloseable {
  /**
   * Building a model's indexes takes memory that is free again afterwards, so few do it at once.
   */
  private static final int MAX_MODELS_INDEXED_AT_ONCE = 4;

  private static final int DRAIN_POLL_MILLIS = 10;

  /**
   * The bytes that a stream may send before the server reads them, which bounds the memory of a
   * stalled stream.
   */
  private static final int FLOW_CONTROL_WINDOW_BYTES = 1 << 16;

  /**
   * The HTTP/2 streams that a connection may have beyond its limit of {@code Type} streams. They
   * carry unary calls, and let a stream over the limit get a status instead of waiting.
   */
  private static final int SPARE_CALLS = 1000;

  private final Catalogue catalogue;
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

  private ServerLifecycle(ServerSettings settings) {
    catalogue = new Catalogue(settings.cacheBudget());
    drain = settings.drain;
  }

  static ServerLifecycle start(ServerSettings settings) throws IOException {
    checkArgument(
        !settings.models.isEmpty() || settings.folder != null, "a server needs at least one model");
    ServerLifecycle lifecycle = new ServerLifecycle(settings);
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
    if (!socket.getAddress().isLoopbackAddress()
        && !security.isEncryptedAndAuthenticated()
        && !settings.allowInsecure) {
      throw new SettingException(
          Setting.ALLOW_INSECURE,
          "other machines can reach "
              + settings.host
              + ", so it needs TLS together with client certificates or tokens;"
              + " to go without, allow insecure connections");
    }
    Limits limits = new Limits(settings.limits);
    NettyServerBuilder builder = nettyBuilder(socket, limits);
    security.configureTls(builder);
    ModelFolder folder = loadModels(settings);
    if (settings.metricsPort != null) {
      InetSocketAddress metricsSocket =
          new InetSocketAddress(socket.getAddress(), settings.metricsPort);
      metricsServer =
          listen(metricsSocket, () -> new MetricsServer(metricsSocket, catalogue, () -> healthy));
    }
    ServerMetrics metrics =
        new ServerMetrics(
            metricsServer == null ? new CompositeMeterRegistry() : metricsServer.registry());
    RpcService rpcService = new RpcService(new RequestPlanner(catalogue, limits), limits, metrics);
    service = rpcService;
    setServing(false);
    builder
        .addTransportFilter(rpcService)
        .addService(security.requireToken(rpcService.bind()))
        .addService(health.getHealthService());
    reflectionServices()
        .forEach(reflection -> builder.addService(security.requireToken(reflection.bindService())));
    server = listen(socket, () -> builder.build().start());
    address = hostAndPort(new InetSocketAddress(socket.getAddress(), server.getPort()));
    schedule(rpcService::closeExpiredStreams, StreamExpiry.CHECK_INTERVAL_MILLIS);
    schedule(catalogue::shareCacheMemory, CacheBudget.SHARE_INTERVAL_MILLIS);
    if (folder != null && settings.folder != null && !settings.folder.reloadInterval().isZero()) {
      schedule(
          () -> folder.poll(metrics::recordReload),
          Math.max(1, settings.folder.reloadInterval().toMillis()));
    }
    WarmUp.run(catalogue, settings.warmUp);
    setServing(true);
  }

  @SuppressWarnings("deprecation") // Many tools still ask only for the older version.
  private static List<BindableService> reflectionServices() {
    return List.of(ProtoReflectionServiceV1.newInstance(), ProtoReflectionService.newInstance());
  }

  private @Nullable ModelFolder loadModels(ServerSettings settings) throws IOException {
    ExecutorService pool =
        Executors.newFixedThreadPool(
            Math.min(MAX_MODELS_INDEXED_AT_ONCE, Runtime.getRuntime().availableProcessors()));
    try {
      List<Future<HostedModel>> indexed = new ArrayList<>();
      settings.models.forEach(
          (name, model) ->
              indexed.add(
                  pool.submit(() -> new HostedModel(name, 1, model, settings.modelOptions(name)))));
      for (Future<HostedModel> model : indexed) {
        catalogue.put(Tasks.await(model));
      }
    } finally {
      pool.shutdownNow();
    }
    ModelFolder folder =
        settings.folder == null
            ? null
            : new ModelFolder(
                settings.folder.path(),
                settings.folder.opener()::open,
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

  private static NettyServerBuilder nettyBuilder(InetSocketAddress socket, Limits limits) {
    return NettyServerBuilder.forAddress(socket)
        .directExecutor()
        // The service enforces the size limit itself, since gRPC's own check resets a stream
        // without a status.
        .maxInboundMessageSize(Integer.MAX_VALUE)
        .addStreamTracerFactory(RequestSizeTracer.FACTORY)
        .maxConcurrentCallsPerConnection(
            Ints.saturatedCast((long) limits.getInt(Limit.CONNECTION_STREAMS) + SPARE_CALLS))
        .flowControlWindow(FLOW_CONTROL_WINDOW_BYTES)
        .maxConnectionAge(limits.get(Limit.AGE_SECONDS), TimeUnit.SECONDS)
        // By then its streams have aged out, and only a health watch can be left.
        .maxConnectionAgeGrace(limits.getInt(Limit.AGE_SECONDS) + 60L, TimeUnit.SECONDS)
        .keepAliveTime(KeepAlive.TIME_SECONDS, TimeUnit.SECONDS)
        .keepAliveTimeout(KeepAlive.TIMEOUT_SECONDS, TimeUnit.SECONDS)
        .permitKeepAliveTime(KeepAlive.PERMITTED_TIME_SECONDS, TimeUnit.SECONDS)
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
      throw new IOException("can't listen on " + hostAndPort(socket) + ": " + cause, e);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failures.
  private void schedule(Runnable task, long millis) {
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

  private void setServing(boolean serving) {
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

  private static String hostAndPort(InetSocketAddress socket) {
    return HostAndPort.fromParts(InetAddresses.toAddrString(socket.getAddress()), socket.getPort())
        .toString();
  }

  String address() {
    return address;
  }

  Optional<String> metricsAddress() {
    return Optional.ofNullable(metricsServer).map(http -> hostAndPort(http.address()));
  }

  void awaitTermination() throws InterruptedException {
    requireNonNull(server).awaitTermination();
  }

  @Override
  public synchronized void close() {
    setServing(false);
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

  private void awaitIdle(RpcService rpcService) {
    for (long start = System.nanoTime();
        !rpcService.isIdle() && System.nanoTime() - start < drain.toNanos() / 2; ) {
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(DRAIN_POLL_MILLIS));
    }
  }

  private static void awaitClosed(Server grpcServer, Duration timeout) {
    try {
      grpcServer.awaitTermination(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
