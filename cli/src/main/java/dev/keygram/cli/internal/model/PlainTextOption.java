package dev.keygram.cli.internal.model;

import dev.keygram.formats.io.InputSource;
import java.util.List;
import picocli.CommandLine.Option;

/** The option of a subcommand that reads training text, for text that would be taken for JSON. */
final class PlainTextOption {
  @Option(
      names = "--plain-text",
      description = "Take a text's lines as they are, even if they look like JSON Lines.")
  boolean plainText;

  List<InputSource> apply(List<InputSource> texts) {
    return texts.stream().map(text -> text.withPlainText(plainText)).toList();
  }

  Compilation apply(Compilation compilation) {
    return compilation.withSources(this::apply);
  }
}
