package dev.keygram.server.internal.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.keygram.server.internal.catalogue.Catalogue;
import dev.keygram.server.internal.catalogue.HostedModel;
import dev.keygram.v1.Model;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;

/** Serves {@code /metrics} for Prometheus, and {@code /health} for probes that speak only HTTP. */
public final class MetricsServer implements AutoCloseable {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final ExecutorService threads =
      Executors.newFixedThreadPool(
          4,
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("keygram-metrics-%d").build());
  private final HttpServer http;
  private final Catalogue catalogue;
  private final List<Meter> modelMeters = new ArrayList<>();

  public MetricsServer(InetSocketAddress address, Catalogue catalogue, BooleanSupplier healthy)
      throws IOException {
    this.catalogue = catalogue;
    new JvmMemoryMetrics().bindTo(registry);
    http = HttpServer.create(address, 0);
    http.createContext("/metrics", exchange -> reply(exchange, 200, scrape()));
    http.createContext(
        "/health",
        exchange -> {
          boolean serving = healthy.getAsBoolean();
          reply(exchange, serving ? 200 : 503, serving ? "SERVING\n" : "NOT_SERVING\n");
        });
    http.setExecutor(threads);
    http.start();
  }

  public MeterRegistry registry() {
    return registry;
  }

  public InetSocketAddress address() {
    return http.getAddress();
  }

  /**
   * Returns all metrics in Prometheus's text format. Reloads add and remove models, so each scrape
   * registers the models' meters anew.
   */
  private synchronized String scrape() {
    modelMeters.forEach(registry::remove);
    modelMeters.clear();
    List<Model> models = catalogue.all().stream().map(HostedModel::describe).toList();
    for (Model model : models) {
      Tags tags = Tags.of("model", model.getName(), "format", model.getFormat());
      modelMeters.add(
          Gauge.builder("keygram.model.bytes", model::getSizeBytes)
              .description("The size of a model's file")
              .tags(tags)
              .register(registry));
      modelMeters.add(
          Gauge.builder("keygram.model.generation", model::getGeneration)
              .description("Loads under a model's name")
              .tags(tags)
              .register(registry));
      modelMeters.add(
          FunctionCounter.builder(
                  "keygram.cache.hits", model, described -> (double) described.getCache().getHits())
              .description("Lookups that the cache answered")
              .tags(tags)
              .register(registry));
      modelMeters.add(
          FunctionCounter.builder(
                  "keygram.cache.misses",
                  model,
                  described -> (double) described.getCache().getMisses())
              .description("Lookups that it passed on")
              .tags(tags)
              .register(registry));
      modelMeters.add(
          Gauge.builder("keygram.cache.bytes", () -> model.getCache().getBytes())
              .description("Memory that the cache's entries count as taking")
              .tags(tags)
              .register(registry));
    }
    return registry.scrape();
  }

  private static void reply(HttpExchange exchange, int code, String text) throws IOException {
    try (exchange) {
      byte[] body = text.getBytes(UTF_8);
      boolean head = exchange.getRequestMethod().equals("HEAD");
      exchange.getResponseHeaders().set("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
      exchange.sendResponseHeaders(code, head ? -1 : body.length);
      exchange.getResponseBody().write(head ? new byte[0] : body);
    }
  }

  @Override
  public void close() {
    http.stop(0);
    threads.shutdownNow();
    registry.close();
  }
}
