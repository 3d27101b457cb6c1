package dev.keygram.loadtest.internal.load;

import dev.keygram.v1.CacheStats;
import org.jspecify.annotations.Nullable;

/**
 * What has been used up to some moment, or between two.
 *
 * @param serverCpuNanos the processor time of all the server's threads, or NaN if it is not known
 * @param generatorCpuNanos the same for this process
 * @param compilingMillis the time that the JIT compilers of both have worked, as far as it is known
 * @param hits the lookups that the model's cache answered
 * @param suggestionHits those of them that gave a whole list of suggestions
 */
public record Usage(
    double serverCpuNanos,
    double generatorCpuNanos,
    long compilingMillis,
    long hits,
    long misses,
    long suggestionHits,
    long suggestionMisses) {
  static final Usage UNKNOWN = new Usage(Double.NaN, Double.NaN, 0, 0, 0, 0, 0);

  /** Returns the present totals. The server is null unless this one started it. */
  public static Usage of(@Nullable ChildServer server, CacheStats cache) {
    return new Usage(
        server == null ? Double.NaN : cpuNanos(server.process()),
        cpuNanos(ProcessHandle.current()),
        ChildServer.ownCompilingMillis() + (server == null ? 0 : server.compilingMillis()),
        cache.getHits(),
        cache.getMisses(),
        cache.getSuggestionHits(),
        cache.getSuggestionMisses());
  }

  private static double cpuNanos(ProcessHandle process) {
    return process
        .info()
        .totalCpuDuration()
        .map(time -> (double) time.toNanos())
        .orElse(Double.NaN);
  }

  Usage since(Usage earlier) {
    return new Usage(
        serverCpuNanos - earlier.serverCpuNanos,
        generatorCpuNanos - earlier.generatorCpuNanos,
        compilingMillis - earlier.compilingMillis,
        hits - earlier.hits,
        misses - earlier.misses,
        suggestionHits - earlier.suggestionHits,
        suggestionMisses - earlier.suggestionMisses);
  }
}
