package dev.keygram.loadtest.internal.load;

import dev.keygram.v1.CacheStats;
import org.jspecify.annotations.Nullable;

/**
 * What has been used up to some moment, or between two.
 *
 * @param serverCpuNanos the processor time of all the server's threads, or NaN if it is not known
 * @param generatorCpuNanos the same for this process
 * @param hits the lookups that the model's cache answered
 * @param suggestionHits those of them that gave a whole list of suggestions
 */
public record Usage(
    double serverCpuNanos,
    double generatorCpuNanos,
    long hits,
    long misses,
    long suggestionHits,
    long suggestionMisses) {
  static final Usage UNKNOWN = new Usage(Double.NaN, Double.NaN, 0, 0, 0, 0);

  /** Returns the present totals. The server's process is null unless this one started it. */
  public static Usage of(@Nullable ProcessHandle server, CacheStats cache) {
    return new Usage(
        server == null ? Double.NaN : cpuNanos(server),
        cpuNanos(ProcessHandle.current()),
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
        hits - earlier.hits,
        misses - earlier.misses,
        suggestionHits - earlier.suggestionHits,
        suggestionMisses - earlier.suggestionMisses);
  }
}
