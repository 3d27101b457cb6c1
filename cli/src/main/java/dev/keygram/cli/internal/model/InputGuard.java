package dev.keygram.cli.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.formats.spi.io.Outputs;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Keeps a subcommand from writing over a model or a list that it reads. */
final class InputGuard {
  private InputGuard() {}

  /**
   * Refuses an output that is the same file as an input, which is null if its option was not given.
   */
  static void checkNotReplacedBy(Path output, @Nullable Path input) throws IOException {
    checkArgument(
        input == null || !Outputs.wouldReplace(output, input),
        "the output would replace %s, which is among the inputs; give it another name",
        input);
  }
}
