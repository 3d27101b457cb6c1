package dev.keygram.cli.internal.options;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.typing.TypingOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How sure a flag must be. */
public final class ConfidenceOption {
  @Option(
      names = "--min-confidence",
      paramLabel = "X",
      description =
          "The least confidence at which to flag, from 0 to 1. Default: "
              + TypingOptions.REAL_WORD_CONFIDENCE
              + " for a real word and "
              + TypingOptions.NON_WORD_CONFIDENCE
              + " for a non-word.")
  @Nullable Double least;

  /** Returns null for the defaults. */
  public @Nullable Double get() {
    checkArgument(
        least == null || (least >= 0 && least <= 1), "--min-confidence must be from 0 to 1");
    return least;
  }
}
