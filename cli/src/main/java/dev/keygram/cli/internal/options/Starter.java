package dev.keygram.cli.internal.options;

import com.google.common.base.Suppliers;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.formats.ModelReader;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.spi.table.BulkCompiler;
import dev.keygram.starter.StarterModel;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.function.Supplier;

/** The starter model, as the subcommands use it when no model is named. */
public final class Starter {
  private static final Supplier<TextScorer> SCORER = Suppliers.memoize(Starter::read);

  private Starter() {}

  /** Returns its one scorer. */
  public static TextScorer scorer() {
    return SCORER.get();
  }

  private static TextScorer read() {
    try {
      return TextScorer.of(StarterModel.open());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Builds that scorer's speller on another core, since that takes as long as parsing the command
   * line does.
   */
  public static void prepareSpeller() {
    Thread thread = new Thread(() -> scorer().newField(TypingOptions.SENTENCE.withFlags()));
    thread.setDaemon(true);
    // The command meets any failure again, and reports it.
    thread.setUncaughtExceptionHandler((failed, failure) -> {});
    thread.start();
  }

  /** Returns it in every format, each named after its format. */
  public static Map<String, LanguageModel> inEveryFormat(Terminal terminal) throws IOException {
    terminal.note("Compiling the starter model to every format...");
    return BulkCompiler.inEveryFormat(new ModelReader().readTable(StarterModel.source()));
  }
}
