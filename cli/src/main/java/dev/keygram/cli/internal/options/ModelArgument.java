package dev.keygram.cli.internal.options;

import static com.google.common.base.Preconditions.checkArgument;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The model of a command that takes nothing else, given with or without {@code --model}. */
public final class ModelArgument {
  @Parameters(
      arity = "0..1",
      paramLabel = "MODEL",
      description =
          "A .kgm, ARPA or Sphinx file, or - for standard input. Default: the starter model.")
  @Nullable Path positional;

  @Option(names = "--model", paramLabel = "MODEL", description = "The same, as an option.")
  @Nullable Path named;

  /** Returns the file, or null for the starter model. */
  public @Nullable Path file() {
    checkArgument(positional == null || named == null, "give one model, not two");
    return positional == null ? named : positional;
  }
}
