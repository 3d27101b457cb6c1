package dev.keygram.typing.internal.language;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.primitives.Doubles;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.channel.KeyGeometry;
import dev.keygram.typing.internal.channel.LetterRule;
import dev.keygram.typing.internal.channel.Slip;
import dev.keygram.typing.internal.channel.SlipCosts;
import dev.keygram.typing.internal.language.LanguageFile.Keyword;
import dev.keygram.typing.keyboard.Layout;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * All that is known of one language, its usual keyboard and its typists' slips. It is immutable.
 */
public final class Language {
  private static final Map<LocaleRules, Language> BUILT_IN = new ConcurrentHashMap<>();

  private final LanguageFile file;
  private final KeyGeometry keys;
  private final String vowels;
  private final List<String> endings;
  private final Map<String, String> capitals = new HashMap<>();
  private final Set<String> informal;
  private final SetMultimap<String, String> homophones = LinkedHashMultimap.create();
  private final SetMultimap<String, String> confusions = LinkedHashMultimap.create();
  private final Articles articles;
  private final PhoneticRules sounds;
  private final SlipCosts slips;
  private final float[][] weights;
  private final float[][] commitWeights;

  private Language(LanguageFile file) {
    this.file = file;
    keys = KeyGeometry.of(Layout.ofRows(file.values(Keyword.KEYS)));
    vowels = String.join("", file.values(Keyword.VOWELS));
    endings = file.values(Keyword.ENDINGS);
    file.values(Keyword.CAPITALS)
        .forEach(word -> capitals.put(file.rules().lower(file.rules().plain(word)), word));
    informal = Set.copyOf(file.values(Keyword.INFORMAL));
    for (List<String> set : file.lines(Keyword.HOMOPHONES)) {
      set.forEach(word -> homophones.putAll(word, set));
    }
    for (List<String> set : file.lines(Keyword.CONFUSIONS)) {
      set.forEach(word -> confusions.putAll(word, set));
    }
    articles =
        new Articles(
            requireNonNull(Iterables.getLast(file.lines(Keyword.ARTICLES), List.of())),
            file.values(Keyword.VOWEL_START),
            file.values(Keyword.CONSONANT_START),
            vowels);
    sounds = new PhoneticRules(file.lines(Keyword.SOUND), vowels);
    slips = readSlips(file);
    weights = readWeights(file.lines(Keyword.WEIGHT), Feature.class, Feature::index);
    commitWeights =
        readWeights(file.lines(Keyword.COMMIT), CommitFeature.class, CommitFeature::index);
  }

  private static SlipCosts readSlips(LanguageFile file) {
    Map<Slip, Float> bySlip = new EnumMap<>(Slip.class);
    for (List<String> line : file.lines(Keyword.SLIP)) {
      bySlip.put(
          requireNonNull(LanguageFile.named(Slip.class, line.get(0))),
          Float.parseFloat(line.get(1)));
    }
    Map<LetterRule, Float> rules = new LinkedHashMap<>();
    for (List<String> line : file.lines(Keyword.RULE)) {
      if (!line.isEmpty()) {
        rules.put(
            requireNonNull(LetterRule.parse(line.get(0), line.get(1))),
            Float.parseFloat(line.get(2)));
      }
    }
    return new SlipCosts(
        bySlip, rules, Float.parseFloat(Iterables.getLast(file.values(Keyword.TOUCH_SPREAD))));
  }

  /** Returns the weights for real words, and then those for non-words. */
  private static <E extends Enum<E>> float[][] readWeights(
      List<List<String>> lines, Class<E> features, ToIntFunction<E> index) {
    float[][] weights = new float[2][features.getEnumConstants().length];
    for (List<String> line : lines) {
      int feature = index.applyAsInt(requireNonNull(LanguageFile.named(features, line.get(0))));
      weights[0][feature] = Float.parseFloat(line.get(1));
      weights[1][feature] = Float.parseFloat(line.get(2));
    }
    return weights;
  }

  public static Language english() {
    return builtIn(LocaleRules.NONE);
  }

  /** Returns what is known of a locale without a file of the user's. */
  public static Language builtIn(LocaleRules rules) {
    return BUILT_IN.computeIfAbsent(rules, unused -> new Language(LanguageFile.builtIn(rules)));
  }

  /** Reads a language file. Whatever it leaves out is as {@link #builtIn} has it. */
  public static Language read(LineReader reader, LocaleRules rules) throws IOException {
    return new Language(builtIn(rules).file.withUsersFile(reader));
  }

  /** Returns a file that {@link #read} turns into this language. */
  public String toFile() {
    return file.toText();
  }

  /**
   * Returns this language with other weights for flags, each array in the order of {@link Feature}.
   */
  public Language withWeights(double[] realWord, double[] nonWord) {
    return new Language(
        file.with(Keyword.WEIGHT, weightLines(Feature.values(), realWord, nonWord)));
  }

  /**
   * Returns it with other weights for autocorrection, each array in the order of {@link
   * CommitFeature}.
   */
  public Language withCommitWeights(double[] realWord, double[] nonWord) {
    return new Language(
        file.with(Keyword.COMMIT, weightLines(CommitFeature.values(), realWord, nonWord)));
  }

  private static List<List<String>> weightLines(
      Enum<?>[] features, double[] realWord, double[] nonWord) {
    return IntStream.range(0, features.length)
        .mapToObj(
            i ->
                List.of(
                    LanguageFile.nameOf(features[i]),
                    formatWeight(realWord[i]),
                    formatWeight(nonWord[i])))
        .toList();
  }

  private static String formatWeight(double weight) {
    return Numbers.fixed(
        Doubles.constrainToRange(weight, -LanguageFile.MAX_WEIGHT, LanguageFile.MAX_WEIGHT), 3);
  }

  /** Returns it with another error model. */
  public Language withSlips(SlipCosts costs) {
    double spread =
        Doubles.constrainToRange(
            costs.touchSpread(), SlipCosts.MIN_TOUCH_SPREAD, SlipCosts.MAX_TOUCH_SPREAD);
    return new Language(
        file.with(Keyword.TOUCH_SPREAD, List.of(List.of(Numbers.fixed(spread, 3))))
            .with(
                Keyword.SLIP,
                Arrays.stream(Slip.values())
                    .map(slip -> List.of(LanguageFile.nameOf(slip), formatCost(costs.of(slip))))
                    .toList())
            .with(
                Keyword.RULE,
                costs.rules().entrySet().stream()
                    .map(
                        rule ->
                            List.of(
                                rule.getKey().markedMeant(),
                                rule.getKey().typed(),
                                formatCost(rule.getValue())))
                    .toList()));
  }

  private static String formatCost(double cost) {
    return Numbers.fixed(
        Doubles.constrainToRange(cost, LanguageFile.MIN_COST, LanguageFile.MAX_WEIGHT), 2);
  }

  /** Returns the keyboard to assume when a request names none. */
  public KeyGeometry keys() {
    return keys;
  }

  /** Returns the letters of those keys, row by row. */
  public List<String> keyRows() {
    return file.values(Keyword.KEYS);
  }

  public SlipCosts slips() {
    return slips;
  }

  public boolean isVowel(char letter) {
    return vowels.indexOf(letter) >= 0;
  }

  /** Returns whether a folded word starts as those do that take an elided word before them. */
  public boolean mayFollowElision(String folded) {
    return folded.charAt(0) == 'h' || isVowel(folded.charAt(0));
  }

  public List<String> endings() {
    return endings;
  }

  /** Returns whether a folded word is chat shorthand, which is right as it is typed. */
  public boolean isInformal(String folded) {
    return informal.contains(folded);
  }

  /** Returns how a lower-case word is written if its model doesn't say. */
  public String capitalized(String lower) {
    return capitals.getOrDefault(lower, lower);
  }

  /** Returns the words that sound like one, among which it may be itself. */
  public Set<String> homophones(String word) {
    return homophones.get(word);
  }

  /** Returns the words that people confuse with one, among which it may be itself. */
  public Set<String> confusions(String word) {
    return confusions.get(word);
  }

  public Articles articles() {
    return articles;
  }

  public PhoneticRules sounds() {
    return sounds;
  }

  /** Returns the weight of each {@link Feature}. Do not write to them. */
  public float[] weights(boolean realWord) {
    return weights[realWord ? 0 : 1];
  }

  /** Returns the weight of each {@link CommitFeature}. Do not write to them. */
  public float[] commitWeights(boolean realWord) {
    return commitWeights[realWord ? 0 : 1];
  }
}
