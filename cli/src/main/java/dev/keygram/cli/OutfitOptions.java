package dev.keygram.cli;

import dev.keygram.typing.TextScorer;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files that go with a model. */
final class OutfitOptions {
  @Option(
      names = "--lexicon",
      paramLabel = "FILE",
      description = "For conversion: lines of a word, its reading and an optional log10 weight.")
  @Nullable Path lexicon;

  @Option(
      names = "--language",
      paramLabel = "FILE",
      description = "The speller's keyboard, sounds and weights. Default: English on QWERTY.")
  @Nullable Path language;

  TextScorer apply(TextScorer plain, @Nullable Charset encoding) throws IOException {
    TextScorer spelled = language == null ? plain : plain.withLanguage(language, encoding);
    return lexicon == null ? spelled : spelled.withLexicon(lexicon, encoding);
  }
}
