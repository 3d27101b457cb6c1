package dev.keygram.loadtest.internal.load;

import dev.keygram.loadtest.internal.typist.LineDealer;
import dev.keygram.loadtest.spi.result.Load;
import dev.keygram.v1.Model;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * One thing to measure: a hosted model with or without flags, or the echo.
 *
 * @param model as its server lists it. The echo has a name and no format
 * @param lines shared by all the subjects of one server
 * @param usage gives the present totals of its server and its model's cache
 */
public record Subject(
    Model model,
    boolean flags,
    Function<Load, Target> target,
    LineDealer lines,
    Supplier<Usage> usage) {
  boolean isEcho() {
    return model.getFormat().isEmpty();
  }

  /**
   * Returns whether another is the same model with the same flags, on a server with or without a
   * cache.
   */
  boolean differsOnlyInCache(Subject other) {
    return model.getName().equals(other.model.getName())
        && flags == other.flags
        && isEcho() == other.isEcho();
  }
}
