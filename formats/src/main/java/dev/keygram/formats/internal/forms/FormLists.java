package dev.keygram.formats.internal.forms;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import dev.keygram.formats.spi.model.Vocabularies;
import dev.keygram.formats.spi.model.WrittenForms.Form;
import dev.keygram.locales.spi.LocaleRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns a word's forms into a line of text and back, as {@link StoredForms} specifies. The line
 * says how to change the word's case, so that many words can share it.
 */
final class FormLists {
  private static final Pattern FIELD = Pattern.compile("(100|[1-9][0-9]?)([LCU]|=[^ \n]+)");
  private static final List<String> RULES = List.of("L", "C", "U");

  private FormLists() {}

  /** Returns the line for some forms, commonest first. Shares are rounded to whole percents. */
  static String encode(String word, List<Form> forms) {
    checkCase(word, forms);
    List<String> fields = new ArrayList<>();
    long left = 100;
    for (Form form : forms) {

      String rule =
          RULES.stream()
              .filter(candidate -> apply(candidate, word).equals(form.text()))
              .findFirst()
              .orElse("=" + form.text());
      long percent = Math.min(left, Math.round(100.0 * form.share()));
      if (percent > 0) {
        fields.add(percent + rule);
        left -= percent;
      }
    }
    String line = String.join(" ", fields);
    check(line);
    return line;
  }

  /** Throws an {@link IllegalArgumentException} unless each form is the word in some case. */
  static void checkCase(String word, List<Form> forms) {
    for (Form form : forms) {
      checkArgument(
          Vocabularies.equalButForCase(form.text(), word),
          "a written form differs from its word in more than case");
    }
  }

  /** Throws an {@link IllegalArgumentException} unless {@link #decode} can read a line. */
  static void check(String line) {
    int total = 0;
    int last = 100;
    for (String field : fields(line)) {
      Matcher parts = parse(field);
      int percent = Integer.parseInt(parts.group(1));
      total += percent;
      checkArgument(
          percent <= last && total <= 100, "the shares of a word's written forms are impossible");
      last = percent;
    }
  }

  static List<Form> decode(String word, String line) {
    List<Form> forms = new ArrayList<>();
    for (String field : fields(line)) {
      Matcher parts = parse(field);
      forms.add(new Form(apply(parts.group(2), word), Integer.parseInt(parts.group(1)) / 100f));
    }
    return List.copyOf(forms);
  }

  private static List<String> fields(String line) {
    return line.isEmpty() ? List.of() : Splitter.on(' ').splitToList(line);
  }

  private static Matcher parse(String field) {
    Matcher parts = FIELD.matcher(field);
    checkArgument(parts.matches(), "a written form is malformed");
    return parts;
  }

  private static String apply(String rule, String word) {
    return switch (rule) {
      case "L" -> word.toLowerCase(Locale.ROOT);
      case "C" -> LocaleRules.NONE.capitalize(word.toLowerCase(Locale.ROOT));
      case "U" -> word.toUpperCase(Locale.ROOT);
      default -> rule.substring(1);
    };
  }
}
