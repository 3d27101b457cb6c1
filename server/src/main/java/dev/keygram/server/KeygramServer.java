package dev.keygram.server;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.keygram.formats.model.LanguageModel;
import io.grpc.Server;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * A running server.
 *
 * <pre>{@code
 * try (KeygramServer server = KeygramServer.builder().addModel("en", model).start()) {
 *   server.awaitTermination();
 * }
 * }</pre>
 */
public final class KeygramServer implements AutoCloseable {
  /** The port that a server listens on unless it is given another. */
  public static final int DEFAULT_PORT = 50051;

  private static final int GRACE_SECONDS = 2;

  private final Server server;
  private final ExecutorService workers;

  private KeygramServer(Server server, ExecutorService workers) {
    this.server = server;
    this.workers = workers;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Returns the address that it listens on, as {@code HOST:PORT}. */
  public String address() {
    InetSocketAddress address = (InetSocketAddress) server.getListenSockets().get(0);
    return HostAndPort.fromParts(address.getAddress().getHostAddress(), address.getPort())
        .toString();
  }

  /** Waits until it is closed. */
  public void awaitTermination() throws InterruptedException {
    server.awaitTermination();
  }

  /** Stops listening, gives open calls a moment to finish, and then cancels them. */
  @Override
  public void close() {
    server.shutdown();
    try {
      server.awaitTermination(GRACE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    server.shutdownNow();
    workers.shutdownNow();
  }

  /** Sets up a server. A bad setting is refused at once. */
  public static final class Builder {
    private final Map<String, LanguageModel> models = new LinkedHashMap<>();
    private String host = "127.0.0.1";
    private int port = DEFAULT_PORT;
    private long cacheEntries;

    private Builder() {}

    /**
     * Sets the address to listen on. The default is loopback, which only this machine can reach.
     */
    public Builder host(String host) {
      this.host = host;
      return this;
    }

    /** Sets the port. 0 picks a free one. */
    public Builder port(int port) {
      checkArgument(port >= 0 && port <= 65_535, "the port must be from 0 to 65535, not %s", port);
      this.port = port;
      return this;
    }

    /** Adds a model. The first is the default. */
    public Builder addModel(String name, LanguageModel model) {
      checkArgument(!name.isEmpty(), "a model's name can't be empty");
      checkArgument(models.putIfAbsent(name, model) == null, "two models are named %s", name);
      return this;
    }

    /**
     * Sets the entries in each model's lookup cache. The default is none, because every format
     * answers sooner than the cache does.
     */
    public Builder cacheEntries(long entries) {
      checkArgument(entries >= 0, "the cache size can't be negative");
      cacheEntries = entries;
      return this;
    }

    /** Starts listening. */
    public KeygramServer start() throws IOException {
      checkArgument(!models.isEmpty(), "a server needs at least one model");
      InetSocketAddress address = new InetSocketAddress(host, port);
      if (address.isUnresolved()) {
        throw new IOException("can't listen on " + host + ": no such host");
      }
      List<HostedModel> hosted = new ArrayList<>();
      models.forEach((name, model) -> hosted.add(new HostedModel(name, model, cacheEntries)));
      ExecutorService workers =
          Executors.newFixedThreadPool(
              Runtime.getRuntime().availableProcessors(),
              new ThreadFactoryBuilder()
                  .setDaemon(true)
                  .setNameFormat("keygram-worker-%d")
                  .build());
      Server server =
          NettyServerBuilder.forAddress(address)
              .directExecutor()
              .addService(new ScoringService(new Catalogue(hosted), workers))
              .build();
      try {
        return new KeygramServer(server.start(), workers);
      } catch (IOException e) {
        workers.shutdown();
        String cause =
            String.valueOf(Throwables.getRootCause(e).getMessage()).replaceFirst(".*: ", "");
        throw new IOException(
            "can't listen on " + HostAndPort.fromParts(host, port) + ": " + cause, e);
      }
    }
  }
}
