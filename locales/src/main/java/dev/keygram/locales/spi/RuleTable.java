package dev.keygram.locales.spi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads one locale's rules from {@code rules.txt}, which explains its own layout. */
final class RuleTable {
  private static final Splitter FIELDS = Splitter.on(' ').omitEmptyStrings();

  private RuleTable() {}

  /** Returns the values of each rule that a locale has. */
  static Map<LocaleRule, List<String>> of(Locale locale) {
    List<String> names =
        locale.getLanguage().isEmpty()
            ? List.of("none")
            : List.of("*", locale.getLanguage(), locale.getLanguage() + "-" + locale.getScript());
    Map<LocaleRule, List<String>> rules = new EnumMap<>(LocaleRule.class);
    for (String line : lines()) {
      if (!holdsFor(line, names)) {
        continue;
      }
      List<String> fields = FIELDS.splitToList(line);
      LocaleRule rule =
          LocaleRule.valueOf(fields.get(1).toUpperCase(Locale.ROOT).replace('-', '_'));
      List<String> values = new ArrayList<>(rules.getOrDefault(rule, List.of()));
      values.addAll(fields.subList(2, fields.size()));
      rules.put(rule, values.subList(values.lastIndexOf("-") + 1, values.size()));
    }
    return rules;
  }

  private static boolean holdsFor(String line, List<String> names) {
    String languages = "," + line.substring(0, Math.max(0, line.indexOf(' '))) + ",";
    for (String name : names) {
      if (languages.contains("," + name + ",")) {
        return true;
      }
    }
    return false;
  }

  private static String[] lines() {
    try (InputStream in = requireNonNull(RuleTable.class.getResourceAsStream("rules.txt"))) {
      return new String(in.readAllBytes(), UTF_8).replace("\r", "").split("\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
