package dev.keygram.cli.internal.text;

import dev.keygram.cli.internal.console.FlagText;
import dev.keygram.cli.internal.console.JsonLine;
import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.options.AllowBlockedOption;
import dev.keygram.cli.internal.options.ConfidenceOption;
import dev.keygram.cli.internal.options.ListFile;
import dev.keygram.cli.internal.options.UserWordsOption;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.typing.Correction;
import dev.keygram.typing.ScoredText;
import dev.keygram.typing.Span;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Flag the words that look mistyped.",
    sortOptions = false,
    footer = {
      "",
      "Each line comes back with its flags in brackets: a letter [form -> from, 97%%] home"
    })
public final class CheckCommand implements Subcommand {
  private static final int FLAGGED = 3;

  @Mixin LineOptions lines = new LineOptions();

  @Mixin ConfidenceOption confidence = new ConfidenceOption();

  @Option(names = "--fail-on-flags", description = "Exit with code 3 if anything is flagged.")
  boolean failOnFlags;

  @Mixin UserWordsOption userWords = new UserWordsOption();
  @Mixin AllowBlockedOption allowBlocked = new AllowBlockedOption();

  @Option(
      names = "--confusion-sets",
      paramLabel = "FILE",
      description = "Lines of words that are easily typed for each other.")
  @Nullable Path confusionSets;

  @Option(
      names = "--unfinished",
      description =
          "Take each line as still being typed: it has no end, and a word at its very end is left"
              + " alone.")
  boolean unfinished;

  private boolean flagged;

  record FlagsJson(List<PlacedFlag> flags) {}

  /** A flag, with the text that it is on and that text's place in the line, in code points. */
  record PlacedFlag(
      int start, int end, String text, String kind, float confidence, List<String> suggestions) {}

  @Override
  public int run(Terminal terminal) throws IOException {

    Charset encoding = lines.model.encoding();
    lines.scoreEach(
        terminal,
        false,
        new Backend.Scoring(
            true,
            !unfinished,
            true,
            confidence.get(),
            userWords.read(encoding),
            confusionSets == null ? List.of() : ListFile.lines(confusionSets, encoding),
            allowBlocked.get()),
        (line, result) -> {
          int[] chars = line.text().codePoints().toArray();
          List<PlacedFlag> flags = placeFlags(chars, result);
          flagged |= !flags.isEmpty();
          if (lines.json) {
            JsonLine.print(terminal, new FlagsJson(flags));
          } else {
            terminal.println(markUp(chars, flags));
          }
        });
    return flagged && failOnFlags ? FLAGGED : 0;
  }

  private static List<PlacedFlag> placeFlags(int[] chars, ScoredText result) {
    List<PlacedFlag> flags = new ArrayList<>();
    for (int i = 0; i < result.spans().size(); i++) {
      Span span = result.spans().get(i);
      Correction correction = result.positions().get(i).correction();
      if (correction != null) {
        int end = result.spans().get(i + correction.tokens() - 1).end();
        flags.add(
            new PlacedFlag(
                span.start(),
                end,
                new String(chars, span.start(), end - span.start()),
                correction.realWord() ? "real_word" : "non_word",
                correction.confidence(),
                correction.suggestions()));
      }
    }
    return flags;
  }

  private static String markUp(int[] chars, List<PlacedFlag> flags) {
    StringBuilder line = new StringBuilder();
    int at = 0;
    for (PlacedFlag flag : flags) {
      if (flag.start() < at) {
        // The flag before it joins this word to its own.
        continue;
      }
      line.append(new String(chars, at, flag.start() - at));
      line.append('[')
          .append(FlagText.describe(flag.text(), flag.suggestions(), flag.confidence()))
          .append(']');
      at = flag.end();
    }
    return Printable.escape(
        line.append(new String(chars, at, chars.length - at)).toString().replace('\t', ' '));
  }
}
