package dev.keygram.typing.internal.suggest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import dev.keygram.formats.Models;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import dev.keygram.typing.internal.channel.KeyGeometry;
import dev.keygram.typing.internal.channel.SlipCosts;
import dev.keygram.typing.internal.channel.TypedLetters;
import dev.keygram.typing.internal.language.Language;
import dev.keygram.typing.internal.mix.MixedModel;
import dev.keygram.typing.keyboard.Layout;
import dev.keygram.typing.keyboard.Suggestion;
import dev.keygram.typing.keyboard.Suggestions;
import dev.keygram.typing.keyboard.Touch;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Compares the search, through {@link TextScorer#suggest}, with {@link BruteForce} on small random
 * models.
 */
class SearchTest {
  static final SlipCosts SLIPS = Language.english().slips();

  private static final String LETTERS = "aestnrv";
  private static final KeyGeometry KEYS = KeyGeometry.of(Layout.QWERTY);
  private static final double TOUCH_SPREAD = 0.35;
  private static final TypingOptions OPTIONS =
      TypingOptions.SENTENCE
          .withMarkers(false, false)
          .withTouchSpread(TOUCH_SPREAD)
          .offeringBlockedWords();

  /**
   * What autocorrection leaves alone as a held letter or a repeated syllable, and so tries no join
   * for.
   */
  private static final Pattern PLAYFUL = Pattern.compile(".*(.)\\1\\1.*|(..)\\2.*");

  private static String letters(Random random, int length) {
    return random
        .ints(length, 0, LETTERS.length())
        .mapToObj(i -> LETTERS.substring(i, i + 1))
        .collect(Collectors.joining());
  }

  private static String any(List<String> words, Random random) {
    return words.get(random.nextInt(words.size()));
  }

  private static List<String> words(Random random) {
    List<String> words = new ArrayList<>(List.of(LETTERS));
    while (words.size() < 50) {
      String stem = random.nextBoolean() ? "" : any(words, random);
      words.add(
          switch (random.nextInt(8)) {
            case 0 -> any(words, random) + any(words, random);
            case 2 -> random.nextBoolean() ? stem + "é" : accented(any(words, random));
            case 1 -> letters(random, 2) + "'" + letters(random, 1);
            default -> stem + letters(random, 1 + random.nextInt(3));
          });
    }
    return words.stream().distinct().filter(word -> word.length() <= 9).toList();
  }

  private static String accented(String word) {
    return word.replace('e', 'è').replace('a', 'å').replace('t', 'ŧ').replace("n", "n\u0308");
  }

  static String plain(String word) {
    return Normalizer.normalize(word.replace('ŧ', 't'), Normalizer.Form.NFD)
        .replaceAll("\\p{M}", "");
  }

  private static LanguageModel model(List<String> words, Random random) {
    int order = 1 + random.nextInt(4);
    ReferenceModel reference = new ReferenceModel(order);
    words.forEach(
        word ->
            reference.put(
                List.of(word),
                -1 - 3 * random.nextFloat(),
                order == 1 ? 0 : 0.3f - random.nextFloat()));
    for (int i = 0; i < 300; i++) {
      List<String> phrase =
          random.doubles(order).mapToObj(x -> words.get((int) (x * x * words.size()))).toList();
      for (int n = 2; n <= order; n++) {
        reference.put(
            phrase.subList(0, n),
            -0.2f - 3 * random.nextFloat(),
            n == order ? 0 : -random.nextFloat());
      }
    }
    return TestModels.compile(reference.toArpa(), any(Models.formats(), random));
  }

  private static String mistype(String meant, Random random) {
    StringBuilder typed = new StringBuilder(plain(meant).replace("'", ""));
    for (int slips = random.nextInt(3); slips > 0 && !typed.isEmpty(); slips--) {
      int at = random.nextInt(typed.length());
      typed.replace(at, at + random.nextInt(2), letters(random, random.nextInt(2)));
    }
    return typed.substring(0, Math.min(typed.length(), random.nextInt(12)));
  }

  private static List<Touch> touches(String typed, Random random) {
    return typed
        .chars()
        .mapToObj(
            c ->
                Layout.QWERTY.keys().stream()
                    .filter(key -> key.character() == c)
                    .findFirst()
                    .orElseThrow())
        .map(
            key ->
                new Touch(key.x() + random.nextFloat() - 0.5f, key.y() + random.nextFloat() - 0.5f))
        .toList();
  }

  @Property(tries = 120, seed = "1")
  void equalsBruteForceInEveryFormatAndInMixes(@ForAll long seed) {
    Random random = RandomModels.generator(seed);
    List<String> words = words(random);
    LanguageModel model = model(words, random);
    TextScorer scorer = TextScorer.of(model);
    if (random.nextInt(4) == 0) {
      List<String> others = words(random);
      LanguageModel other = model(others, random);
      scorer = TextScorer.mix(List.of(scorer, TextScorer.of(other))).withWeights(List.of(0.8, 0.2));
      model = MixedModel.of(List.of(model, other)).withWeights(List.of(0.8, 0.2));
      words = Stream.concat(words.stream(), others.stream()).distinct().toList();
    }
    for (int i = 0; i < 8; i++) {
      List<String> context =
          List.of(
              any(words, random), any(words, random), words.get(random.nextInt(words.size() / 2)));
      String typed =
          mistype(any(words, random) + (random.nextInt(3) == 0 ? any(words, random) : ""), random);
      if (!PLAYFUL.matcher(typed).matches()
          && Stream.of(typed, context.get(2)).noneMatch(Language.english()::isInformal)) {
        check(
            scorer,
            model,
            words,
            context,
            typed,
            random.nextBoolean() ? List.of() : touches(typed, random),
            1 + random.nextInt(6));
      }
    }
  }

  private static void check(
      TextScorer scorer,
      LanguageModel model,
      List<String> words,
      List<String> context,
      String typed,
      List<Touch> touches,
      int count) {
    String half = Iterables.getLast(context);
    BruteForce all =
        new BruteForce(
            model, words, context, new TypedLetters(typed, SLIPS, KEYS, touches, TOUCH_SPREAD));
    boolean startsNextWord =
        typed.length() == 1 && all.log10Prob(List.of(), half) > Joins.COMMON_WORD;
    Map<String, Double> joins =
        typed.isEmpty() || startsNextWord
            ? Map.of()
            : all.joins(new TypedLetters(half + " " + typed, SLIPS, KEYS, touches, TOUCH_SPREAD));
    // Each is named by the text that it makes of the last two words.
    Map<String, Double> expected = new HashMap<>();
    all.strip.forEach((text, score) -> expected.put(half + " " + text, score));
    joins.forEach((text, score) -> expected.put(text, score - Results.WHOLE_WORD_COST));
    double least =
        typed.isEmpty() || expected.isEmpty()
            ? Double.NEGATIVE_INFINITY
            : Collections.max(expected.values()) - Results.STRIP_MARGIN;
    List<Double> best =
        expected.values().stream()
            .filter(score -> score >= least)
            .sorted(Comparator.reverseOrder())
            .limit(count)
            .toList();

    String text = String.join(" ", context) + " " + typed;
    Suggestions answer = scorer.suggest(text, text.length(), touches, count, OPTIONS);

    String kept =
        text.substring(text.length() - typed.length() - half.length() - 1, answer.start());
    boolean corrected = !answer.onSpace().equals(text.substring(answer.start()));
    List<Suggestion> shown = answer.suggestions();
    assertThat(shown.size()).isBetween(best.size(), best.size() + (corrected ? 1 : 0));
    for (int i = 0; i < best.size(); i++) {
      // What a space commits may take the last place.
      if (!corrected || i < count - 1 || !shown.get(i).text().equals(answer.onSpace())) {
        assertThat((double) shown.get(i).log10Score())
            .as("%s for %s", shown, text)
            .isCloseTo(best.get(i), within(1e-4))
            .isCloseTo(expected.get(kept + shown.get(i).text()), within(1e-4));
      }
    }
    if (corrected) {
      Map<String, Double> corrections = new HashMap<>(joins);
      all.whole.forEach((word, score) -> corrections.put(half + " " + word, score));
      corrections.remove(half + " " + typed);
      double score = corrections.get(kept + answer.onSpace());
      assertThat(corrections.values())
          .filteredOn(other -> other > score + 1e-4)
          .hasSizeLessThan(Results.CORRECTIONS)
          .allMatch(other -> other <= score + Results.CORRECTION_MARGIN + 1e-4);
    }
  }
}
