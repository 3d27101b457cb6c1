package dev.keygram.loadtest.load;

import dev.keygram.v1.Edit;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/** Something that typists type at. */
interface Target {
  /** One typist's way in. One thread at a time sends on it. */
  interface Lane extends AutoCloseable {
    /** Sends an edit, after which the field has these tokens. */
    CompletableFuture<?> send(Edit edit, List<String> field);

    /** Takes an answer as it arrives, and returns a test of it to run when the load is over. */
    BooleanSupplier check(List<String> field, Object answer);

    @Override
    default void close() {}
  }

  Lane open(int typist);
}
