package dev.keygram.cli.internal.options;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.formats.ModelReader;
import dev.keygram.formats.Pruner;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.spi.model.WordRole;
import dev.keygram.formats.spi.table.BulkCompiler;
import dev.keygram.formats.spi.table.ValidWordsBuilder;
import dev.keygram.starter.StarterModel;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import dev.keygram.typing.spi.BuiltInLanguages;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The starter model, as the subcommands use it when no model is named. */
public final class Starter {
  /** The name under which a server hosts it. */
  public static final String NAME = "starter";

  /** A small copy has the n-grams that are expected once in a million words. */
  private static final double COPIED_SHARE = 1e-6;

  /**
   * It has this many words, since indexing them all for each copy would hold up a server's start.
   */
  private static final int COPIED_WORDS = 25_000;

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
   * Starts to build that scorer's speller on other cores, while the command line is parsed. The
   * language data needs no model, so it is read beside it.
   */
  public static void prepareSpeller() {
    inBackground(() -> scorer().newField(TypingOptions.SENTENCE.withFlags()));
    inBackground(
        () -> {
          BuiltInLanguages.prepareEnglish();
          // The speller's cache asks for a logger, and the first such call opens every jar.
          requireNonNull(System.getLogger("keygram"));
        });
  }

  private static void inBackground(Runnable task) {
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    // The command meets any failure again, and reports it.
    thread.setUncaughtExceptionHandler((failed, failure) -> {});
    thread.start();
  }

  /**
   * Returns what a server hosts when no model is named: the starter model under {@link #NAME}, and
   * then a small copy of it in every format, named after the format. Compiling the whole model so
   * many times would keep the server waiting for half a minute.
   */
  public static Map<String, LanguageModel> withCopyInEveryFormat(Terminal terminal)
      throws IOException {
    LanguageModel whole = StarterModel.open();
    terminal.note("Compiling a small copy of the starter model to every format...");
    Map<String, LanguageModel> models = new LinkedHashMap<>(Map.of(NAME, whole));
    models.putAll(BulkCompiler.inEveryFormat(smallCopyOf(whole)));
    return models;
  }

  /** The words that it leaves out become its valid words, so that they are not flagged. */
  private static NgramTable smallCopyOf(LanguageModel whole) {
    ValidWordsBuilder copy =
        new ValidWordsBuilder(
            new Pruner()
                .maxWords(COPIED_WORDS)
                .prune(BulkCompiler.commonNgramsOf(whole, COPIED_SHARE)));
    for (int id = 1; id < whole.vocabulary().size(); id++) {
      copy.add(whole.vocabulary().word(id), WordRole.WORD);
    }
    return copy.build(false);
  }

  /** Returns all of it in every format, each named after its format. */
  public static Map<String, LanguageModel> inEveryFormat(Terminal terminal) throws IOException {
    terminal.note("Compiling the starter model to every format...");
    return BulkCompiler.inEveryFormat(new ModelReader().readTable(StarterModel.source()));
  }
}
