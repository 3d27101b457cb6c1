package dev.keygram.server;

import dev.keygram.formats.model.LanguageModel;
import java.io.IOException;
import java.nio.file.Path;

/** Opens the files of a models folder, as {@code Models::open} does. */
@FunctionalInterface
public interface ModelOpener {
  /** Returns a model that no later change to the file can affect. */
  LanguageModel open(Path file) throws IOException;
}
