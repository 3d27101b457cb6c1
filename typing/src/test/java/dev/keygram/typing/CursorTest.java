package dev.keygram.typing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.keygram.formats.Models;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CursorTest {
  private static final TypingOptions BARE = TypingOptions.SENTENCE.withMarkers(false, false);
  private static final Set<String> NOT_WORDS = Set.of("<s>", "</s>", "<unk>");

  private static Cursor between(TextScorer scorer, List<String> left, List<String> right) {
    TextField field = scorer.newField(BARE);
    field.replace(0, 0, concat(left, right));
    return field.at(left.size(), left.size());
  }

  private static List<String> concat(List<String> first, List<String> second) {
    return ImmutableList.copyOf(Iterables.concat(first, second));
  }

  private static void assertPredictsAsBruteForce(
      TextScorer scorer, Collection<String> words, List<String> context, String prefix, int count) {
    Map<String, Float> all = new HashMap<>();
    words.stream()
        .filter(word -> word.startsWith(prefix) && !NOT_WORDS.contains(word))
        .forEach(
            word ->
                all.put(
                    word,
                    Iterables.getLast(
                            scorer
                                .scoreTokens(ReferenceModel.append(context, word), BARE)
                                .positions())
                        .log10Prob()));
    List<Guess> guesses = between(scorer, context, List.of()).predict(prefix, count);
    assertThat(guesses).extracting(Guess::text).doesNotHaveDuplicates();
    guesses.forEach(guess -> assertThat(guess.log10Prob()).isEqualTo(all.get(guess.text())));
    assertThat(guesses.stream().mapToDouble(Guess::log10Prob).toArray())
        .containsExactly(
            all.values().stream()
                .sorted(Comparator.reverseOrder())
                .limit(count)
                .mapToDouble(Float::doubleValue)
                .toArray(),
            within(1e-5));
  }

  @Property(tries = 160, seed = "1")
  void predictionsEqualBruteForceInEveryFormat(@ForAll long seed) {
    Random random = RandomModels.generator(seed);
    ReferenceModel reference =
        random.nextInt(3) == 0
            ? RandomModels.quirky(random)
            : RandomModels.large(random, 150, 1500);
    TextScorer scorer =
        TextScorer.of(
            TestModels.compile(
                reference.toArpa(), Models.formats().get(random.nextInt(Models.formats().size()))));
    for (int i = 0; i < 6; i++) {
      assertPredictsAsBruteForce(
          scorer,
          reference.words(),
          RandomModels.text(reference, random, random.nextInt(5)),
          List.of("", "w", "w1", "x").get(random.nextInt(4)),
          1 + random.nextInt(30));
    }
  }

  @Test
  void aCompletionFollowsTheTypedCase() {
    TextScorer english = TextScorer.of(TestModels.starter());
    TextField field = english.newField(TypingOptions.SENTENCE.normalized());
    field.replace(0, 0, english.tokenize("Well. Thank you very"));
    assertThat(field.at(5, 5).predict("", 1).get(0).text()).isEqualTo("much");
    assertThat(field.at(5, 5).predict("MU", 1).get(0).text()).isEqualTo("MUCH");
    assertThat(field.at(2, 5).predict("Tha", 3))
        .isEqualTo(field.at(0, 0).predict("Tha", 3))
        .allMatch(guess -> guess.text().startsWith("Tha"));
  }

  /**
   * Sums the reference's scores of a choice and of the tokens that it is context for. Each unknown
   * token of the choice gets a ten-millionth of any {@code <unk>}.
   */
  private static double score(
      ReferenceModel reference, List<String> left, List<String> tokens, List<String> right) {
    List<String> all =
        concat(
            concat(left, tokens),
            right.subList(0, Math.min(right.size(), Math.max(1, reference.order() - 1))));
    long unknown =
        tokens.stream()
            .filter(token -> token.equals("<unk>") || !reference.words().contains(token))
            .count();
    return IntStream.range(left.size(), all.size())
            .mapToDouble(i -> reference.log10Prob(all.subList(0, i + 1)))
            .sum()
        - (reference.words().contains("<unk>") ? 7 * unknown : 0);
  }

  @ParameterizedTest
  @CsvSource({"-0.5, -7.5", "-9, -16", ", -100"})
  void anUnknownCandidateLosesToTheModelsOwnWords(@Nullable Double unknown, double expected) {
    ReferenceModel model = new ReferenceModel(1);
    model.put(List.of("rare"), -5, 0);
    if (unknown != null) {
      model.put(List.of("<unk>"), unknown, 0);
    }
    TextScorer scorer = TextScorer.of(TestModels.compile(model.toArpa(), "exact"));
    Cursor cursor = between(scorer, List.of(), List.of());
    List<Choice> choices =
        List.of(new Choice(List.of("unseen"), 0), new Choice(List.of("rare"), 0));
    List<Route> ranking =
        List.of(
            new Route(List.of(1), List.of("rare"), -5),
            new Route(List.of(0), List.of("unseen"), expected));

    assertThat(cursor.rank(choices)).isEqualTo(ranking);
    assertThat(
            cursor.decode(choices.stream().map(choice -> new Edge(0, 1, choice)).toList(), 2, 16))
        .isEqualTo(ranking);
    assertThat((double) scorer.scoreTokens(List.of("unseen"), BARE).positions().get(0).log10Prob())
        .isEqualTo(unknown == null ? -100 : unknown);
  }

  @Property(tries = 100, seed = "2")
  void ranksAsTheReferenceScores(@ForAll long seed) {
    Random random = new Random(seed);
    ReferenceModel reference = RandomModels.normalized(random, 1 + random.nextInt(4), 8);
    List<String> left = RandomModels.text(reference, random, random.nextInt(5));
    List<String> right = RandomModels.text(reference, random, random.nextInt(5));
    List<Choice> choices =
        Stream.generate(
                () ->
                    new Choice(
                        RandomModels.text(reference, random, random.nextInt(3)),
                        random.nextDouble()))
            .limit(8)
            .toList();
    List<Route> ranked =
        between(TextScorer.of(TestModels.compile(reference.toArpa(), "exact")), left, right)
            .rank(choices);
    assertThat(ranked)
        .hasSize(8)
        .isSortedAccordingTo(Comparator.comparingDouble(Route::log10Score).reversed());
    for (Route route : ranked) {
      Choice choice = choices.get(route.indexes().get(0));
      assertThat(route.log10Score())
          .isCloseTo(score(reference, left, choice.tokens(), right) - choice.cost(), within(1e-3));
    }
  }

  private static Stream<List<Integer>> paths(List<Edge> edges, int from, int last) {
    return from == last
        ? Stream.of(List.of())
        : IntStream.range(0, edges.size())
            .filter(i -> edges.get(i).from() == from)
            .boxed()
            .flatMap(
                i ->
                    paths(edges, edges.get(i).to(), last)
                        .map(rest -> ImmutableList.<Integer>builder().add(i).addAll(rest).build()));
  }

  @Property(tries = 150, seed = "3")
  void decodingEqualsExhaustiveSearchAsALatticeGrowsAndChanges(@ForAll long seed) {
    Random random = new Random(seed);
    ReferenceModel reference = RandomModels.normalized(random, 1 + random.nextInt(4), 5);
    List<String> left = RandomModels.text(reference, random, random.nextInt(3));
    List<String> right = RandomModels.text(reference, random, random.nextInt(3));
    Cursor cursor =
        between(TextScorer.of(TestModels.compile(reference.toArpa(), "exact")), left, right);
    List<Edge> edges = new ArrayList<>();
    int count = 1 + random.nextInt(6);
    ToDoubleFunction<List<Integer>> score =
        path ->
            score(
                    reference,
                    left,
                    path.stream().flatMap(i -> edges.get(i).choice().tokens().stream()).toList(),
                    right)
                - path.stream().mapToDouble(i -> edges.get(i).choice().cost()).sum();
    for (int last = 1; last <= 5; last++) {
      for (int i = 0; i < 3; i++) {
        int to = i < 2 ? last : 1 + random.nextInt(last);
        edges.add(
            new Edge(
                10 * random.nextInt(to),
                10 * to,
                new Choice(
                    RandomModels.text(reference, random, random.nextInt(3)),
                    random.nextGaussian())));
      }
      List<Route> routes = cursor.decode(edges, count, 1000);
      assertThat(routes.stream().mapToDouble(Route::log10Score).toArray())
          .containsExactly(
              paths(edges, 0, 10 * last)
                  .map(score::applyAsDouble)
                  .sorted(Comparator.reverseOrder())
                  .limit(count)
                  .mapToDouble(Double::doubleValue)
                  .toArray(),
              within(1e-3));
      assertThat(routes)
          .doesNotHaveDuplicates()
          .allSatisfy(
              route ->
                  assertThat(score.applyAsDouble(route.indexes()))
                      .isCloseTo(route.log10Score(), within(1e-3)));
    }
  }

  @Property(tries = 40, seed = "4")
  void aMixIsTheWeightedSumAndPredictsAsBruteForce(@ForAll long seed) {
    Random random = new Random(seed);
    ReferenceModel general = RandomModels.normalized(random, 3, 70);
    ReferenceModel domain = RandomModels.normalized(random, 2, 20);
    double weight = 0.05 + 0.9 * random.nextDouble();
    TextScorer mix =
        TextScorer.mix(
                Stream.of(domain, general)
                    .map(part -> TextScorer.of(TestModels.compile(part.toArpa(), "exact")))
                    .toList())
            .withWeights(List.of(weight, 1 - weight));
    List<String> text = RandomModels.text(general, random, 12);
    List<Position> positions = mix.scoreTokens(text, BARE).positions();
    for (int i = 0; i < text.size(); i++) {
      List<String> upTo = text.subList(0, i + 1);
      boolean inDomain =
          domain.words().contains(text.get(i)) || !general.words().contains(text.get(i));
      assertThat((double) positions.get(i).log10Prob())
          .isCloseTo(
              Math.log10(
                  (1 - weight) * Math.pow(10, general.log10Prob(upTo))
                      + (inDomain ? weight * Math.pow(10, domain.log10Prob(upTo)) : 0)),
              within(1e-3));
    }
    assertPredictsAsBruteForce(mix, general.words(), text, "", 7);
  }
}
