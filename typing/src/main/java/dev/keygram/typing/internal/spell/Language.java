package dev.keygram.typing.internal.spell;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Enums;
import com.google.common.base.Suppliers;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.primitives.Doubles;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LetterCase;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.formats.spi.io.SourceStream;
import dev.keygram.typing.internal.text.TokenNormalizer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that the speller knows of one language and its keyboard. It is immutable. Each line of a
 * language file is a keyword and its values; {@code english.txt} explains them.
 */
public final class Language {
  private static final List<String> KEYWORDS =
      List.of("keys", "vowels", "endings", "capitals", "sound", "homophones", "weight");
  private static final int MAX_WEIGHT = 100;
  private static final Supplier<Language> ENGLISH = Suppliers.memoize(Language::readBuiltIn);

  private final Map<String, List<List<String>>> lines;
  private final Map<Character, int[]> keyPlaces = new HashMap<>();
  private final String vowels;
  private final List<String> endings;
  private final Map<String, String> capitals = new HashMap<>();
  private final SetMultimap<String, String> homophones = LinkedHashMultimap.create();
  private final PhoneticRules sounds;
  private final float[][] weights = new float[2][Feature.COUNT];

  private Language(Map<String, List<List<String>>> lines) {
    this.lines = lines;
    List<String> rows = values("keys");
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < rows.get(row).length(); column++) {
        // In half keys, since each row starts half a key to the right of the one above.
        keyPlaces.put(rows.get(row).charAt(column), new int[] {row, 2 * column + row});
      }
    }
    vowels = String.join("", values("vowels"));
    endings = values("endings");
    values("capitals").forEach(word -> capitals.put(TokenNormalizer.fold(word), word));
    for (List<String> set : lines("homophones")) {
      set.forEach(word -> homophones.putAll(word, set));
    }
    sounds = new PhoneticRules(lines("sound"), vowels);
    for (List<String> line : lines("weight")) {
      int feature = requireNonNull(feature(line.get(0))).index();
      weights[0][feature] = Float.parseFloat(line.get(1));
      weights[1][feature] = Float.parseFloat(line.get(2));
    }
  }

  public static Language english() {
    return ENGLISH.get();
  }

  private static Language readBuiltIn() {
    Map<String, List<List<String>>> lines = new HashMap<>();
    for (String name : List.of("english.txt", "homophones.txt", "weights.txt")) {
      try (SourceStream source =
          SourceStream.of(name, requireNonNull(Language.class.getResourceAsStream(name)), -1)) {
        lines.putAll(parse(new LineReader(source, null)));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return new Language(lines);
  }

  /**
   * Reads a file. Each keyword in it replaces the English lines of that keyword; weights go one by
   * one.
   */
  public static Language read(LineReader reader) throws IOException {
    Map<String, List<List<String>>> lines = new HashMap<>(english().lines);
    parse(reader)
        .forEach(
            (keyword, given) ->
                lines.put(
                    keyword,
                    keyword.equals("weight")
                        ? Stream.concat(english().lines(keyword).stream(), given.stream()).toList()
                        : given));
    return new Language(lines);
  }

  /** Returns this language with other weights, each array in the order of {@link Feature}. */
  public Language withWeights(double[] realWord, double[] nonWord) {
    Map<String, List<List<String>>> changed = new HashMap<>(lines);
    changed.put(
        "weight",
        Arrays.stream(Feature.values())
            .map(
                feature ->
                    List.of(
                        feature.key(),
                        formatWeight(realWord[feature.index()]),
                        formatWeight(nonWord[feature.index()])))
            .toList());
    return new Language(changed);
  }

  private static String formatWeight(double weight) {
    return Numbers.fixed(Doubles.constrainToRange(weight, -MAX_WEIGHT, MAX_WEIGHT), 3);
  }

  /**
   * Returns a file that {@link #read} turns into this language. What is as in English is left out.
   */
  public String toFile() {
    StringBuilder file = new StringBuilder();
    for (String keyword : KEYWORDS) {
      if (keyword.equals("weight")) {
        file.append("# Each feature's weight for real words, and for non-words.\n");
        lines(keyword)
            .forEach(
                values ->
                    file.append(
                        String.format(
                            Locale.ROOT,
                            "weight %-21s %6s %6s\n",
                            values.get(0),
                            values.get(1),
                            values.get(2))));
      } else if (!lines(keyword).equals(english().lines(keyword))) {
        lines(keyword)
            .forEach(
                values ->
                    file.append((keyword + " " + String.join(" ", values)).strip()).append('\n'));
      }
    }
    return file.toString();
  }

  private static Map<String, List<List<String>>> parse(LineReader reader) throws IOException {
    Map<String, List<List<String>>> lines = new HashMap<>();
    while (reader.next()) {
      if (reader.fieldCount() > 0 && !reader.field(0).startsWith("#")) {
        String keyword = reader.field(0);
        List<String> values = new ArrayList<>();
        for (int i = 1; i < reader.fieldCount(); i++) {
          values.add(
              keyword.equals("capitals") ? reader.field(i) : TokenNormalizer.fold(reader.field(i)));
        }
        check(keyword, values, reader);
        lines.computeIfAbsent(keyword, unused -> new ArrayList<>()).add(values);
      }
    }
    return lines;
  }

  private static void check(String keyword, List<String> values, LineReader reader)
      throws InputException {
    if (!KEYWORDS.contains(keyword)) {
      throw reader.error(
          "expected one of "
              + String.join(", ", KEYWORDS)
              + ", but found "
              + Printable.quote(keyword));
    } else if (keyword.equals("sound") && (values.size() > 2 || values.contains(""))) {
      throw reader.error(
          "`sound` takes some letters, and what they sound like unless they are silent");
    } else if (keyword.equals("weight")
        && (values.size() != 3
            || feature(values.get(0)) == null
            || !isWeight(values.get(1))
            || !isWeight(values.get(2)))) {
      throw reader.error(
          "`weight` takes a feature's name and two numbers from -100 to 100, as in `weight swap"
              + " -0.5 0.25`");
    }
  }

  private static boolean isWeight(String text) {
    try {
      return Math.abs(Float.parseFloat(text)) <= MAX_WEIGHT;
    } catch (NumberFormatException e) {
      return false;
    }
  }

  private static @Nullable Feature feature(String key) {
    return Enums.getIfPresent(Feature.class, key.toUpperCase(Locale.ROOT).replace('-', '_'))
        .orNull();
  }

  private List<List<String>> lines(String keyword) {
    return lines.getOrDefault(keyword, List.of());
  }

  private List<String> values(String keyword) {
    return lines(keyword).stream().flatMap(List::stream).toList();
  }

  boolean areNeighbours(char first, char second) {
    int[] a = keyPlaces.get(first);
    int[] b = keyPlaces.get(second);
    return a != null && b != null && Math.abs(a[0] - b[0]) <= 1 && Math.abs(a[1] - b[1]) <= 2;
  }

  boolean isVowel(char letter) {
    return vowels.indexOf(letter) >= 0;
  }

  List<String> endings() {
    return endings;
  }

  /** Returns the words that sound like one, among which it may be itself. */
  Set<String> homophones(String word) {
    return homophones.get(word);
  }

  PhoneticRules sounds() {
    return sounds;
  }

  /** Returns each feature's weight. Do not write to them. */
  public float[] weights(boolean realWord) {
    return weights[realWord ? 0 : 1];
  }

  /** Returns a model's word as people write it, although the model may have only one case. */
  public String written(String word, LetterCase letterCase) {
    String folded = TokenNormalizer.fold(word);
    return letterCase == LetterCase.MIXED ? word : capitals.getOrDefault(folded, folded);
  }
}
