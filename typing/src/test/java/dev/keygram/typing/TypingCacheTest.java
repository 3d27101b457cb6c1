package dev.keygram.typing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.history.TypingHistory;
import dev.keygram.typing.keyboard.Layout;
import dev.keygram.typing.keyboard.Suggestion;
import dev.keygram.typing.keyboard.Suggestions;
import dev.keygram.typing.keyboard.Touch;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Compares scorers that have a cache with those that have none. */
class TypingCacheTest {
  private static final long ROOMY = 20_000_000;
  private static final TextScorer SMALL = TextScorer.of(TestModels.smallEnglish());
  private static final TypingOptions FLAGS =
      TypingOptions.SENTENCE.withMarkers(true, false).withFlags(0.05);

  /**
   * Few enough that they often meet again in other company, in other capitals and after other
   * signs.
   */
  private static final List<String> PIECES =
      List.of(
          "i", "I", "the", "The", "THE", "THIS", "in", "to", "of", "some", "thing", "Some", "be",
          "cause", "form", "dont", "thank", "you", "teh", "zxq", "hell", "damn", "l'", "L'",
          "etoile", "une");

  private static final List<String> SEPARATORS =
      List.of(" ", " ", " ", " ", " ", "  ", ", ", ". ", "\n", "-", "", " 😀 ");

  private static final List<TypingOptions> OPTIONS =
      List.of(
          FLAGS,
          FLAGS.withMarkers(false, false),
          FLAGS.offeringBlockedWords(),
          FLAGS.withLayout(Layout.AZERTY),
          FLAGS.withUserWords(List.of("Thingol", "teh")),
          FLAGS.withHistory(historyOf("the", "Thessaly")));

  private static TypingHistory historyOf(String previous, String word) {
    TypingHistory history = new TypingHistory();
    history.learnWord(previous, word);
    history.learnWord(previous, word);
    return history;
  }

  private static <T> T any(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  /**
   * Types random texts key by key on several threads, each at one of some scorers and at the same
   * one of those without a cache.
   */
  private static void assertSameAnswers(
      List<TextScorer> cached, List<TextScorer> plain, int texts) {
    IntStream.range(0, texts)
        .parallel()
        .mapToObj(RandomModels::generator)
        .forEach(
            random -> {
              String text =
                  Stream.generate(() -> any(PIECES, random) + any(SEPARATORS, random))
                      .limit(5)
                      .collect(Collectors.joining());
              TypingOptions options = any(OPTIONS, random);
              int scorer = random.nextInt(cached.size());
              int count = 2 + random.nextInt(2);
              for (int cursor = 0; cursor <= text.codePointCount(0, text.length()); cursor++) {
                String typed =
                    random.nextInt(8) == 0
                        ? text
                        : text.substring(0, text.offsetByCodePoints(0, cursor));
                List<Touch> touches =
                    cursor > 0 && random.nextInt(8) == 0
                        ? List.of(new Touch(10 * random.nextFloat(), 3 * random.nextFloat()))
                        : List.of();
                assertThat(cached.get(scorer).suggest(typed, cursor, touches, count, options))
                    .as("%s at %s", typed, cursor)
                    .isEqualTo(plain.get(scorer).suggest(typed, cursor, touches, count, options));
              }
              assertThat(cached.get(scorer).scoreText(text, options))
                  .isEqualTo(plain.get(scorer).scoreText(text, options));
            });
  }

  /**
   * Gives the variants of a scorer that one function makes a cache to share, and compares them with
   * the same variants without.
   */
  private static TypingCache.Stats assertChangesNoAnswer(
      TextScorer scorer, Function<TextScorer, List<TextScorer>> variants, long bytes, int texts) {
    TypingCache cache = new TypingCache(bytes);
    assertSameAnswers(
        variants.apply(scorer.withCache(cache)),
        variants.apply(scorer.withCache(new TypingCache(0))),
        texts);
    assertThat(cache.stats().suggestionHits()).isPositive();
    assertThat(cache.stats().bytes()).isBetween(1L, bytes);
    return cache.stats();
  }

  @Test
  void changesNoAnswerUnderAnyOptions() {
    TypingCache.Stats stats =
        assertChangesNoAnswer(
            SMALL,
            scorer -> List.of(scorer, scorer.withBlockedWords(List.of("the", "thing"))),
            ROOMY,
            400);
    assertThat(stats.suggestionHits()).isGreaterThan(stats.suggestionMisses() / 10);
    assertThat(stats.hits()).isGreaterThan(stats.suggestionHits());
  }

  @Test
  void changesNoAnswerOfAHashedModel() {
    assertChangesNoAnswer(
        TextScorer.of(new ModelCompiler("bloomier").compile(TestModels.smallEnglishTable())),
        List::of,
        ROOMY,
        80);
  }

  @Test
  void changesNoAnswerAfterAnElision() {
    assertChangesNoAnswer(
        Flags.scorerOf("fr", "l' étoile une the thé été in"), List::of, ROOMY, 200);
  }

  @Test
  void keepsTheWeightsOfAMixApart() {
    assertChangesNoAnswer(
        TextScorer.mix(List.of(SMALL, Flags.scorerOf("en", "thing thank form"))),
        mix -> List.of(mix.withWeights(List.of(0.9, 0.1)), mix.withWeights(List.of(0.1, 0.9))),
        ROOMY,
        80);
  }

  @Test
  void changesNoAnswerWhileItEvicts() {
    TypingCache.Stats stats = assertChangesNoAnswer(SMALL, List::of, 50_000, 80);
    assertThat(stats.entries()).isLessThan(stats.misses() / 2);
  }

  @Test
  void anAnswerServesAnywhereThatTheModelSeesTheSameContext() {
    TypingCache cache = new TypingCache(ROOMY);
    TextScorer scorer = SMALL.withCache(cache);
    Suggestions first = scorer.suggest("zxq the fo", 10, List.of(), 3, FLAGS);
    Suggestions second = scorer.suggest("Well, 😀 I said qqqxz the fo", 27, List.of(), 3, FLAGS);
    assertThat(second).isEqualTo(new Suggestions(25, 27, first.onSpace(), first.suggestions()));
    assertThat(cache.stats().suggestionHits()).isEqualTo(1);
  }

  @Test
  void keepsNoAnswerThatIsOneUsersOwn() {
    TypingCache cache = new TypingCache(ROOMY);
    TextScorer scorer = SMALL.withCache(cache);
    TypingHistory history = historyOf("dear", "Thessaly");
    for (TypingOptions own :
        List.of(FLAGS.withHistory(history), FLAGS.withUserWords(List.of("Thessaly")))) {
      assertThat(scorer.suggest("dear Thes", 9, List.of(), 3, own).suggestions())
          .extracting(Suggestion::text)
          .contains("Thessaly");
    }
    assertThat(scorer.suggest("dear hunter2", 12, List.of(), 3, FLAGS).onSpace())
        .isEqualTo("hunter2");
    assertThat(cache.stats().suggestionMisses()).isZero();

    assertThat(scorer.suggest("dear Thes", 9, List.of(), 3, FLAGS).suggestions())
        .extracting(Suggestion::text)
        .doesNotContain("Thessaly");
    assertThat(
            scorer.suggest("dear Thes", 9, List.of(), 3, FLAGS.withHistory(history)).suggestions())
        .extracting(Suggestion::text)
        .contains("Thessaly");
  }

  @Test
  void keepsToItsEntriesAndEmptiesWhenItIsResized() {
    TypingCache cache = new TypingCache(ROOMY, 20);
    TextScorer scorer = SMALL.withCache(cache);
    for (String word : PIECES) {
      for (int cursor = 0; cursor <= word.length(); cursor++) {
        assertThat(scorer.suggest(word.substring(0, cursor), cursor, List.of(), 3, FLAGS).end())
            .isEqualTo(cursor);
      }
    }
    assertThat(cache.stats().maxEntries()).isEqualTo(20);
    assertThat(cache.stats().entries()).isBetween(15L, 20L);

    cache.resize(0);
    assertThat(scorer.suggest("th", 2, List.of(), 3, FLAGS).suggestions()).isNotEmpty();
    assertThat(cache.stats().entries()).isZero();
    assertThatIllegalArgumentException().isThrownBy(() -> cache.resize(-1));
  }
}
