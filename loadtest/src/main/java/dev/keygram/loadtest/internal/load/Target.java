package dev.keygram.loadtest.internal.load;

import dev.keygram.loadtest.internal.typist.Step;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/** What a trial sends its messages to: a hosted model, or the echo. */
public interface Target {
  /** One typist's stream, or series of unary calls. One thread at a time sends on it. */
  interface Session extends AutoCloseable {
    /** Sends an edit, after which the field has these tokens or characters. */
    CompletableFuture<?> send(Step step, List<String> field);

    /**
     * Takes an edit's answer as it arrives, and returns a test of it to run when the load is over.
     */
    BooleanSupplier check(Step step, List<String> field, Object answer);

    @Override
    default void close() {}
  }

  Session open(int typist);
}
