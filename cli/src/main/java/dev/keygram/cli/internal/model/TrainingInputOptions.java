package dev.keygram.cli.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.training.InputKind;
import dev.keygram.training.Trainer;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what training's input is. */
final class TrainingInputOptions {
  @Option(
      names = "--tokenized",
      description = "Split on spaces and tabs alone, and take the tokens as they are.")
  boolean tokenized;

  @Option(names = "--characters", description = "Make each Chinese or Japanese character a token.")
  boolean characters;

  @Option(names = "--keep-case", description = "Do not put raw text in lower case.")
  boolean keepCase;

  @Option(
      names = "--keep-punctuation",
      description = "Make punctuation tokens, and take each line as one sentence.")
  boolean keepPunctuation;

  @Option(
      names = "--from-counts",
      description = "The inputs are counts of every order: words, a tab and a number.")
  boolean fromCounts;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The inputs' encoding. Default: UTF-8, or UTF-16 if detected.")
  @Nullable Charset encoding;

  void check(boolean fixedVocabulary) {
    checkArgument(
        !(tokenized || fromCounts) || !(characters || keepCase || keepPunctuation),
        "--characters, --keep-case and --keep-punctuation are for raw text, so they can't go with"
            + " --tokenized or --from-counts");
    checkArgument(
        !fixedVocabulary || !(characters || keepCase),
        "--vocab decides the case and the splitting, so it can't go with --characters or"
            + " --keep-case");
  }

  /** Returns a trainer that takes its input as these options say. */
  Trainer trainer() {
    InputKind kind =
        fromCounts ? InputKind.COUNTS : tokenized ? InputKind.TOKENIZED : InputKind.RAW_TEXT;
    return new Trainer()
        .inputKind(kind)
        .splitCharacters(characters)
        .keepCase(keepCase)
        .keepPunctuation(keepPunctuation);
  }
}
