package dev.keygram.cli.internal.options;

import dev.keygram.formats.io.ProgressListener;
import dev.keygram.typing.TextScorer;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The files that describe a model's language: its lexicon, the speller's language file and its
 * blocked words.
 */
public final class LanguageOptions {
  @Option(
      names = "--lexicon",
      paramLabel = "FILE",
      description =
          "For conversion: lines of a word, its reading and an optional weight; a Rime or Mozc"
              + " dictionary; or CSV.")
  @Nullable Path lexicon;

  @Option(
      names = "--language",
      paramLabel = "FILE",
      description = "The speller's keyboard, sounds and weights. Default: English on QWERTY.")
  @Nullable Path language;

  @Mixin BlockedWordsOption blocked = new BlockedWordsOption();

  public BlockedWordsOption blocked() {
    return blocked;
  }

  public boolean hasLexicon() {
    return lexicon != null;
  }

  /** Returns the language file, or null for English. */
  public @Nullable Path language() {
    return language;
  }

  /** Returns a scorer that has these files. */
  public TextScorer apply(TextScorer plain, @Nullable Charset encoding, ProgressListener warnings)
      throws IOException {
    TextScorer spelled = language == null ? plain : plain.withLanguage(language, encoding);
    TextScorer converting =
        lexicon == null ? spelled : spelled.withLexicon(lexicon, encoding, warnings);
    return blocked.read(encoding).map(converting::withBlockedWords).orElse(converting);
  }
}
