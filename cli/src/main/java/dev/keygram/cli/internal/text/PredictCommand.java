package dev.keygram.cli.internal.text;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.cli.internal.console.JsonLine;
import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.options.AllowBlockedOption;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.typing.Guess;
import dev.keygram.typing.spi.Words;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Predict the word after each line.",
    sortOptions = false,
    footer = {"", "A line of output has the words, best first, with tabs between them."})
public final class PredictCommand implements Subcommand {
  @Option(
      names = {"-k", "--count"},
      paramLabel = "N",
      description = "The most words to give. Default: ${DEFAULT-VALUE}.")
  int count = 5;

  @Option(
      names = "--complete",
      description =
          "Complete the last word instead, unless a space or punctuation has finished it.")
  boolean complete;

  @Option(
      names = "--tokenized",
      description = "Split on spaces and tabs alone, and take the tokens as they are.")
  boolean tokenized;

  @Mixin AllowBlockedOption allowBlocked = new AllowBlockedOption();
  @Mixin LineOptions lines = new LineOptions();

  record PredictionsJson(List<Guess> predictions) {}

  @Override
  public int run(Terminal terminal) throws IOException {
    checkArgument(count > 0, "--count must be at least 1");
    lines.forEach(
        terminal,
        tokenized,
        (backend, line, reader) -> {
          int start = complete ? startOfPrefix(line.text()) : line.text().length();
          List<String> tokens =
              line.tokens() == null || start == line.text().length()
                  ? line.tokens()
                  : line.tokens().subList(0, line.tokens().size() - 1);
          List<Guess> predictions =
              backend.predict(
                  new Backend.Line(line.text().substring(0, start), tokens),
                  line.text().substring(start),
                  count,
                  allowBlocked.get());
          if (lines.json) {
            JsonLine.print(terminal, new PredictionsJson(predictions));
          } else {
            terminal.println(
                predictions.stream()
                    .map(prediction -> Printable.escape(prediction.text()))
                    .collect(Collectors.joining("\t")));
          }
        });
    return 0;
  }

  private int startOfPrefix(String text) {
    int start = text.length();
    while (start > 0
        && (tokenized
            ? " \t".indexOf(text.codePointBefore(start)) < 0
            : Words.isInWord(text.codePointBefore(start)))) {
      start = text.offsetByCodePoints(start, -1);
    }
    return start;
  }
}
