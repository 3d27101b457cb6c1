package dev.keygram.cli.internal.serve;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Splitter;
import dev.keygram.cli.internal.console.Failures;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.Printable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * Fills the options that a command line leaves out: first from variables such as {@code
 * KEYGRAM_MAX_STREAMS}, and then from a file of lines such as {@code max-streams = 100}.
 */
final class Configuration {
  private static final String PREFIX = "KEYGRAM_";

  private static final Pattern COMMENT = Pattern.compile("(^|\\h)#");
  private static final Pattern QUOTED_VALUE = Pattern.compile("([^#=]*=\\h*\".*?\")(\\h+#.*|\\h*)");

  private record Setting(String place, String value) {}

  private final CommandLine line;
  private final Map<OptionSpec, List<Setting>> settings = new LinkedHashMap<>();

  private Configuration(CommandLine line) {
    this.line = line;
  }

  /** Parses a command's arguments again, with the others added. */
  static void apply(CommandSpec command, @Nullable Path given, Map<String, String> environment)
      throws IOException {
    Configuration configuration = new Configuration(command.commandLine());
    String named = environment.getOrDefault(PREFIX + "CONFIG", "");
    if (given != null || !named.isEmpty()) {
      configuration.read(requireNonNullElse(given, Path.of(named)));
    }
    for (OptionSpec option : command.options()) {
      String variable =
          PREFIX + option.longestName().substring(2).toUpperCase(Locale.ROOT).replace('-', '_');
      String value = environment.getOrDefault(variable, "").strip();
      // Kubernetes and Docker describe a service named keygram as KEYGRAM_PORT=tcp://HOST:PORT.
      if (!value.isEmpty() && !value.startsWith("tcp://") && isSetting(option)) {
        configuration.settings.put(
            option,
            (option.isMultiValue()
                    ? Splitter.on(',').trimResults().splitToStream(value)
                    : Stream.of(value))
                .map(part -> new Setting(variable, part))
                .toList());
      }
    }
    configuration.parse();
  }

  private static boolean isSetting(OptionSpec option) {
    return !option.usageHelp() && !option.longestName().equals("--config");
  }

  private void read(Path file) throws IOException {
    try (LineReader reader = LineReader.open(InputSource.of(file))) {
      while (reader.next()) {
        String text = withoutComment(reader.text()).strip();
        if (text.isEmpty()) {
          continue;
        }
        List<String> parts = Splitter.on('=').limit(2).trimResults().splitToList(text);
        OptionSpec option = line.getCommandSpec().optionsMap().get("--" + parts.get(0));
        if (parts.size() < 2 || parts.get(1).isEmpty()) {
          throw reader.error("expected NAME = VALUE, such as port = 50051");
        } else if (option == null || !isSetting(option)) {
          throw reader.error(
              "there is no setting "
                  + Printable.quote(parts.get(0))
                  + "; the names are those in `keygram serve --help`, without the dashes in front");
        } else if (settings.containsKey(option) && !option.isMultiValue()) {
          throw reader.error(parts.get(0) + " is set twice");
        }
        settings
            .computeIfAbsent(option, unused -> new ArrayList<>())
            .add(new Setting(reader.place(), parts.get(1).replaceFirst("^\"(.*)\"$", "$1")));
      }
    }
  }

  /** Cuts a line at a hash sign that starts it or follows a space, outside a quoted value. */
  private static String withoutComment(String line) {
    Matcher quoted = QUOTED_VALUE.matcher(line);
    if (quoted.matches()) {
      return quoted.group(1);
    }
    Matcher comment = COMMENT.matcher(line);
    return comment.find() ? line.substring(0, comment.start()) : line;
  }

  /** Adds one setting at a time, so that an error can name its place. */
  private void parse() {
    CommandLine.ParseResult given = line.getParseResult();
    List<String> arguments =
        new ArrayList<>(given.originalArgs().subList(1, given.originalArgs().size()));
    settings.keySet().removeIf(given::hasMatchedOption);
    settings.forEach(
        (option, values) ->
            values.forEach(
                setting -> {
                  arguments.add(option.longestName() + "=" + setting.value());
                  try {
                    line.parseArgs(arguments.toArray(String[]::new));
                  } catch (ParameterException e) {
                    throw new IllegalArgumentException(
                        setting.place() + ": " + Failures.describe(e), e);
                  }
                }));
  }
}
