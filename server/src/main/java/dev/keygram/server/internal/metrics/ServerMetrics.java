package dev.keygram.server.internal.metrics;

import io.grpc.Status;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/**
 * The server's metrics. Their labels are methods, status codes and model names, and never what was
 * typed.
 */
public final class ServerMetrics {
  private static final Duration[] BUCKETS =
      LongStream.of(10, 25, 50, 100, 250, 500, 1000, 2500, 10_000, 50_000, 250_000, 1_000_000)
          .mapToObj(micros -> Duration.ofNanos(1000 * micros))
          .toArray(Duration[]::new);

  private final MeterRegistry registry;

  public ServerMetrics(MeterRegistry registry) {
    this.registry = registry;
  }

  public void gauge(String name, String description, Supplier<Number> value) {
    Gauge.builder(name, value).description(description).register(registry);
  }

  public void recordReload(boolean succeeded) {
    Counter.builder("keygram.reloads")
        .description("Attempts to load a changed model")
        .tag("result", succeeded ? "loaded" : "refused")
        .register(registry)
        .increment();
  }

  public Method method(String name) {
    return new Method(name);
  }

  /** The latency histogram and the status counts of one RPC method. */
  public final class Method {
    private final String name;
    private final Timer latency;
    private final Counter succeeded;

    private Method(String name) {
      this.name = name;
      latency =
          Timer.builder("keygram.requests")
              .description("From a request's arrival to its response")
              .tag("method", name)
              .serviceLevelObjectives(BUCKETS)
              .register(registry);
      succeeded = calls(Status.Code.OK);
    }

    private Counter calls(Status.Code code) {
      return Counter.builder("keygram.calls")
          .description("Calls and streams that have ended")
          .tags("method", name, "status", code.name())
          .register(registry);
    }

    public void recordLatency(long nanos) {
      latency.record(nanos, TimeUnit.NANOSECONDS);
    }

    public void recordRefusal(Status.Code code) {
      Counter.builder("keygram.refusals")
          .description("Queries that were refused in a stream that went on")
          .tags("method", name, "status", code.name())
          .register(registry)
          .increment();
    }

    public void recordEnd(Status.Code code) {
      (code == Status.Code.OK ? succeeded : calls(code)).increment();
    }
  }
}
