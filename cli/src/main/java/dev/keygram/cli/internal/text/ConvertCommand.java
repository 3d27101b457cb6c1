package dev.keygram.cli.internal.text;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import dev.keygram.cli.internal.console.JsonLine;
import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.options.AllowBlockedOption;
import dev.keygram.cli.internal.options.FuzzyOption;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.server.Limit;
import dev.keygram.typing.Cursor;
import dev.keygram.typing.Route;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Convert each line of pinyin or kana to text.",
    sortOptions = false,
    footer = {
      "",
      "Pinyin may have tones (ni3hao3), and any syllable may be cut short (bjing, zg).",
      "A line of output has the texts, best first, with tabs between them."
    })
public final class ConvertCommand implements Subcommand {
  /** Longer than any sentence, and short enough that a file of something else is soon refused. */
  private static final int MAX_READING = 10_000;

  @Option(
      names = {"-k", "--count"},
      paramLabel = "N",
      description = "The most texts to give. Default: ${DEFAULT-VALUE}.")
  int count = 1;

  @Option(
      names = "--beam",
      paramLabel = "N",
      description = "The states to keep at each letter. Default: ${DEFAULT-VALUE}.")
  int beam = Cursor.DEFAULT_BEAM;

  @Mixin FuzzyOption fuzzy = new FuzzyOption();
  @Mixin AllowBlockedOption allowBlocked = new AllowBlockedOption();
  @Mixin LineOptions lines = new LineOptions();

  record PathsJson(List<PathJson> paths) {}

  record PathJson(String text, List<String> tokens, double log10Score) {
    static PathJson of(Route route) {
      return new PathJson(String.join("", route.tokens()), route.tokens(), route.log10Score());
    }
  }

  @Override
  public int run(Terminal terminal) throws IOException {
    checkArgument(
        count > 0 && count <= Limit.PATHS.defaultValue(),
        "--count must be from 1 to %s",
        Limit.PATHS.defaultValue());
    checkArgument(
        beam > 0 && beam <= Limit.BEAM.defaultValue(),
        "--beam must be from 1 to %s",
        Limit.BEAM.defaultValue());
    checkArgument(
        lines.connect.isRemote() || lines.model.languageFiles().hasLexicon(),
        "converting needs --lexicon FILE, or a --server that has one");
    Backend.Converting converting =
        new Backend.Converting(count, beam, fuzzy.get(), allowBlocked.get());
    lines.forEach(
        terminal,
        false,
        (backend, line, reader) -> {
          if (line.text().length() > MAX_READING) {
            throw reader.error("a reading may have up to " + MAX_READING + " letters");
          }
          List<Route> routes = backend.convert(line.text(), converting);
          if (lines.json) {
            JsonLine.print(terminal, new PathsJson(Lists.transform(routes, PathJson::of)));
          } else {
            terminal.println(
                routes.stream()
                    .map(route -> Printable.escape(String.join("", route.tokens())))
                    .collect(Collectors.joining("\t")));
          }
        });
    return 0;
  }
}
