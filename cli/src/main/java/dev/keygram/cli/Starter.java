package dev.keygram.cli;

import static java.util.Objects.requireNonNull;

import dev.keygram.formats.internal.Formats;
import dev.keygram.formats.internal.ModelLoader;
import dev.keygram.formats.internal.engine.BackoffModel;
import dev.keygram.formats.internal.io.Source;
import java.io.IOException;
import java.util.Map;

/** The English model that comes with Keygram. */
final class Starter {
  private Starter() {}

  static Source open() throws IOException {
    return Source.of(
        "the starter model",
        requireNonNull(Starter.class.getResourceAsStream("models/starter.kgm")),
        -1);
  }

  /** Returns it in every format, each named after its format. */
  static Map<String, BackoffModel> inEveryFormat(Terminal terminal) throws IOException {
    terminal.note("Compiling the starter model to every format...");
    try (Source source = open()) {
      return Formats.compileAll(ModelLoader.PLAIN.readTable(source));
    }
  }
}
