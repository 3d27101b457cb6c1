package dev.keygram.locales.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads one locale's rules from {@code rules.txt}, which explains its own layout. */
final class RuleTable {
  private static final Splitter FIELDS = Splitter.on(' ').omitEmptyStrings();
  private static final Splitter LANGUAGES = Splitter.on(',');

  private RuleTable() {}

  /** Returns the values of each rule that a locale has. */
  static Map<LocaleRule, List<String>> of(Locale locale) {
    List<String> names =
        locale.getLanguage().isEmpty()
            ? List.of("none")
            : List.of("*", locale.getLanguage(), locale.getLanguage() + "-" + locale.getScript());
    Map<LocaleRule, List<String>> rules = new EnumMap<>(LocaleRule.class);
    for (String line : lines()) {
      if (line.isEmpty()
          || line.startsWith("#")
          || Collections.disjoint(
              names, LANGUAGES.splitToList(line.substring(0, line.indexOf(' '))))) {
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

  private static List<String> lines() {
    try {
      return Resources.readLines(Resources.getResource(RuleTable.class, "rules.txt"), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
