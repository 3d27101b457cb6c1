package dev.keygram.typing.internal.blocked;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Expands the words of a Hunspell dictionary whose flags are single characters. */
final class HunspellDictionary {
  /** One line of an affix class: where the condition holds, it takes off and puts on letters. */
  private record Affix(boolean prefix, char flag, String strip, String add, Pattern condition) {
    boolean appliesTo(String word, String flags) {
      return flags.indexOf(flag) >= 0 && condition.matcher(word).find();
    }

    String apply(String word) {
      return prefix
          ? add + word.substring(strip.length())
          : word.substring(0, word.length() - strip.length()) + add;
    }
  }

  private HunspellDictionary() {}

  /** Returns every form of the words that the dictionary accepts but never suggests. */
  static Set<String> neverSuggested(Path dic, Path aff) throws IOException {
    List<Affix> affixes = new ArrayList<>();
    String noSuggest = null;
    for (String line : Files.readAllLines(aff)) {
      List<String> fields = Splitter.on(' ').omitEmptyStrings().splitToList(line);
      boolean prefix = line.startsWith("PFX ");
      if (line.startsWith("NOSUGGEST ")) {
        noSuggest = fields.get(1);
      } else if ((prefix || line.startsWith("SFX ")) && fields.size() > 4) {
        affixes.add(
            new Affix(
                prefix,
                fields.get(1).charAt(0),
                fields.get(2).replace("0", ""),
                fields.get(3).replace("0", ""),
                Pattern.compile(prefix ? "^" + fields.get(4) : fields.get(4) + "$")));
      }
    }
    Set<String> forms = new TreeSet<>();
    for (String line : Files.readAllLines(dic)) {
      int slash = line.indexOf('/');
      if (slash > 0 && noSuggest != null && line.indexOf(noSuggest, slash) >= 0) {
        forms.addAll(expand(line.substring(0, slash), line.substring(slash + 1), affixes));
      }
    }
    return forms;
  }

  private static List<String> expand(String stem, String flags, List<Affix> affixes) {
    List<String> suffixed = new ArrayList<>(List.of(stem));
    affixes.stream()
        .filter(affix -> !affix.prefix() && affix.appliesTo(stem, flags))
        .forEach(affix -> suffixed.add(affix.apply(stem)));
    List<String> forms = new ArrayList<>(suffixed);
    affixes.stream()
        .filter(affix -> affix.prefix() && affix.appliesTo(stem, flags))
        .forEach(affix -> suffixed.forEach(form -> forms.add(affix.apply(form))));
    return forms;
  }
}
