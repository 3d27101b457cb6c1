package dev.keygram.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Prints the {@code homophones} lines of a language file. It takes a pronouncing dictionary in
 * CMU's layout, and a list of the words that count. It runs from its source file.
 */
public final class Homophones {
  private Homophones() {}

  public static void main(String[] args) throws IOException {
    Set<String> valid = Set.copyOf(Files.readAllLines(Path.of(args[1])));
    Map<String, SortedSet<String>> bySound = new HashMap<>();
    for (String line : Files.readAllLines(Path.of(args[0]))) {
      String word = line.substring(0, line.indexOf(' ')).replaceFirst("\\(.*", "");
      if (valid.contains(word) && word.matches("[a-z']{2,}")) {
        bySound
            .computeIfAbsent(line.substring(line.indexOf(' ')), unused -> new TreeSet<>())
            .add(word);
      }
    }
    // Possessives sound like plurals, and the speller has a feature of its own for apostrophes.
    bySound
        .values()
        .forEach(
            words ->
                words.removeIf(
                    word -> word.endsWith("'s") && words.contains(word.replace("'", ""))));
    bySound.values().stream()
        .filter(words -> words.size() > 1 && !words.stream().allMatch(word -> word.endsWith("'s")))
        .map(words -> "homophones " + String.join(" ", words))
        .sorted()
        .distinct()
        .forEach(System.out::println);
  }
}
