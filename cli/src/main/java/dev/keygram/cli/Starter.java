package dev.keygram.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import dev.keygram.formats.internal.Formats;
import dev.keygram.formats.internal.ModelLoader;
import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.spi.io.SourceStream;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.function.Supplier;

/** The English model that comes with Keygram. */
final class Starter {
  private static final Supplier<TextScorer> SCORER = Suppliers.memoize(Starter::read);

  private Starter() {}

  /** Returns its one scorer. */
  static TextScorer scorer() {
    return SCORER.get();
  }

  private static TextScorer read() {
    try (SourceStream source = open()) {
      return TextScorer.of(ModelLoader.PLAIN.open(source));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Builds that scorer's speller on another core, since that takes as long as parsing the command
   * line does.
   */
  static void prepareSpeller() {
    Thread thread = new Thread(() -> scorer().newField(TypingOptions.SENTENCE.withFlags()));
    thread.setDaemon(true);
    // The command meets any failure again, and reports it.
    thread.setUncaughtExceptionHandler((failed, failure) -> {});
    thread.start();
  }

  static SourceStream open() throws IOException {
    return SourceStream.of(
        "the starter model",
        requireNonNull(Starter.class.getResourceAsStream("models/starter.kgm")),
        -1);
  }

  /** Returns it in every format, each named after its format. */
  static Map<String, BackoffModel> inEveryFormat(Terminal terminal) throws IOException {
    terminal.note("Compiling the starter model to every format...");
    try (SourceStream source = open()) {
      return Formats.compileAll(ModelLoader.PLAIN.readTable(source));
    }
  }
}
