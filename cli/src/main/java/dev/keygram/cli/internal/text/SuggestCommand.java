package dev.keygram.cli.internal.text;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Lists;
import dev.keygram.cli.internal.console.JsonLine;
import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.options.AllowBlockedOption;
import dev.keygram.cli.internal.options.HistoryFile;
import dev.keygram.cli.internal.options.KeyboardOptions;
import dev.keygram.cli.internal.options.UserWordsOption;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.typing.keyboard.Layout;
import dev.keygram.typing.keyboard.Suggestion;
import dev.keygram.typing.keyboard.Suggestions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Say what a keyboard would show after each line, and what a space would commit.",
    sortOptions = false,
    footer = {
      "",
      "A line of input is the text before the cursor. A line of output has what a space would"
          + " commit, and then the suggestions, best first, with tabs between them. In JSON, start"
          + " and end span the text that they replace, in code points."
    })
public final class SuggestCommand implements Subcommand {
  @Option(
      names = {"-k", "--count"},
      paramLabel = "N",
      description = "The most suggestions to give. Default: ${DEFAULT-VALUE}.")
  int count = 3;

  @Option(
      names = "--taps",
      description =
          "A tab follows each text, and then x,y or - for each of its last characters, in the"
              + " layout's units.")
  boolean taps;

  @Mixin KeyboardOptions keyboard = new KeyboardOptions();

  @Option(
      names = "--history",
      paramLabel = "FILE",
      description = "What the user has typed before, as `keygram type` saves it. It is only read.")
  @Nullable Path history;

  @Mixin UserWordsOption userWords = new UserWordsOption();
  @Mixin AllowBlockedOption allowBlocked = new AllowBlockedOption();
  @Mixin LineOptions lines = new LineOptions();

  record SuggestionsJson(int start, int end, String onSpace, List<SuggestionJson> suggestions) {}

  record SuggestionJson(String text, String kind) {
    static SuggestionJson of(Suggestion suggestion) {
      return new SuggestionJson(
          suggestion.text(), suggestion.kind().name().toLowerCase(Locale.ROOT));
    }
  }

  @Override
  public int run(Terminal terminal) throws IOException {
    checkArgument(count > 0, "--count must be at least 1");
    Backend.Suggesting suggesting =
        new Backend.Suggesting(
            count,
            keyboard.read(lines.model.encoding()),
            history == null ? null : HistoryFile.read(history),
            userWords.read(lines.model.encoding()),
            allowBlocked.get());
    TapParser tapped =
        new TapParser(requireNonNullElse(suggesting.keyboard().layout(), Layout.QWERTY));
    lines.inBatches(
        terminal,
        taps ? tapped : reader -> new Backend.Typed(reader.text(), List.of()),
        (backend, batch) -> backend.suggest(batch, suggesting),
        (line, answer) -> print(terminal, answer));
    if (tapped.mostAreOffLayout()) {
      terminal.warn(
          "most taps are far from every key, and were ignored; give a --layout in their units");
    }
    return 0;
  }

  private void print(Terminal terminal, Suggestions answer) throws IOException {
    if (lines.json) {
      JsonLine.print(
          terminal,
          new SuggestionsJson(
              answer.start(),
              answer.end(),
              answer.onSpace(),
              Lists.transform(answer.suggestions(), SuggestionJson::of)));
    } else {
      StringJoiner line = new StringJoiner("\t").add(Printable.escape(answer.onSpace()));
      answer.suggestions().forEach(suggestion -> line.add(Printable.escape(suggestion.text())));
      terminal.println(line.toString());
    }
  }
}
