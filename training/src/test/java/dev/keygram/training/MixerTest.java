package dev.keygram.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.RecordingListener;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.typing.ScoredText;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The probabilities and back-offs of a mix. */
class MixerTest {
  private static ReferenceModel listed(NgramTable table) throws IOException {
    return ReferenceModel.parse(TestModels.arpa(table));
  }

  private static NgramTable table(String entries) {
    return TestModels.table(model(entries).toArpa());
  }

  /** Takes entries such as "a b=0.5", with plain probabilities and an optional "=BACKOFF". */
  private static ReferenceModel model(String entries) {
    List<String[]> rows =
        Splitter.on(", ").splitToStream(entries).map(row -> row.split("=", -1)).toList();
    ReferenceModel model = new ReferenceModel(Iterables.getLast(rows)[0].split(" ", -1).length);
    for (String[] row : rows) {
      model.put(
          List.of(row[0].split(" ", -1)),
          Math.log10(Double.parseDouble(row[1])),
          row.length > 2 ? Math.log10(Double.parseDouble(row[2])) : 0);
    }
    return model;
  }

  private static double probability(ReferenceModel model, String text) {
    return Math.pow(10, model.log10Prob(List.of(text.split(" ", -1))));
  }

  private static void assertClose(double actual, double expected, Object what) {
    // Two probabilities of zero have no difference to measure.
    assertThat(Math.max(-300, actual))
        .as("%s", what)
        .isCloseTo(Math.max(-300, Math.min(0, expected)), within(1e-4));
  }

  /** The models differ in order and words, and may lack markers, unk, prefixes and suffixes. */
  @Test
  void storedNgramsAreTheUnionAndAgreeWithTheDefinitionAndWithMixingAtRunTime() throws IOException {
    for (int seed = 0; seed < 60; seed++) {
      Random random = RandomModels.generator(seed);
      ReferenceMix reference =
          ReferenceMix.of(
              Stream.generate(() -> RandomModels.quirky(random)).limit(2 + seed % 3).toList(),
              random);
      TextScorer atRunTime =
          TextScorer.mix(
                  reference.models().stream()
                      .map(model -> TextScorer.of(TestModels.compile(model.toArpa(), "exact")))
                      .toList())
              .withWeights(reference.weights());

      ReferenceModel mixed = listed(reference.mixer().mix());

      assertThat(mixed.ngrams().keySet()).isEqualTo(reference.ngrams());
      assertThat(mixed.order())
          .isEqualTo(
              reference.models().stream().mapToInt(ReferenceModel::order).max().orElseThrow());
      mixed
          .ngrams()
          .forEach(
              (ngram, values) -> {
                assertClose(values.prob(), Math.log10(reference.probability(ngram)), ngram);
                ScoredText scored =
                    atRunTime.scoreTokens(ngram, TypingOptions.SENTENCE.withMarkers(false, false));
                assertClose(
                    values.prob(), Iterables.getLast(scored.positions()).log10Prob(), ngram);
              });
    }
  }

  @Test
  void everyContextSumsToOneStoredOrNot() throws IOException {
    for (int seed = 0; seed < 25; seed++) {
      Random random = RandomModels.generator(seed);
      List<ReferenceModel> models =
          Stream.generate(
                  () ->
                      RandomModels.normalized(
                          random, 1 + random.nextInt(4), 3 + random.nextInt(12)))
              .limit(1 + seed % 4)
              .toList();
      RecordingListener listener = new RecordingListener();

      ReferenceModel mixed =
          listed(ReferenceMix.of(models, random).mixer().listener(listener).mix());

      List<List<String>> contexts = new ArrayList<>(mixed.ngrams().keySet());
      IntStream.range(0, 20).forEach(i -> contexts.add(RandomModels.text(mixed, random, i % 5)));
      contexts.forEach(
          context -> assertThat(mixed.total(context)).as("%s", context).isCloseTo(1, within(1e-5)));
      assertThat(listener.warnings()).isEmpty();
      listener.assertCompleted("Mixing");
    }
  }

  @Test
  void aModelsUnknownWordIsContextForItButIsNotGivenToTheOthersWords() throws IOException {
    NgramTable open = table("<unk>=0.2=0.125, a=0.8, <unk> a=0.975");
    NgramTable closed = table("a=0.5, b=0.5=0.2, b a=0.9");

    ReferenceModel mixed = listed(new Mixer().add("open", open, 1).add("closed", closed, 3).mix());

    assertThat(probability(mixed, "b")).isCloseTo(0.75 * 0.5, within(1e-6));
    assertThat(probability(mixed, "<unk>")).isCloseTo(0.25 * 0.2, within(1e-6));
    assertThat(probability(mixed, "b a")).isCloseTo(0.25 * 0.975 + 0.75 * 0.9, within(1e-6));
    assertThat(mixed.total(List.of("b"))).isCloseTo(1, within(1e-6));
  }

  @Test
  void modelsWithoutUnknownWordsMixToOneWithout() throws IOException {
    NgramTable mixed = new Mixer().add("a", table("a=1"), 1).add("b", table("b=1"), 2).mix();

    assertThat(listed(mixed).words()).containsExactly("b", "a");
    assertThat(new ModelCompiler("exact").compile(mixed).scoreSentence(List.of("c")))
        .isEqualTo(-100);
  }

  @Test
  void contextsSumToOneEvenIfTheUnigramsDoNot() throws IOException {
    RecordingListener listener = new RecordingListener();
    NgramTable half = table("a=0.3=0.7, b=0.1, c=0.1, a b=0.4=0.3, b b=0.2, a b c=0.5");

    ReferenceModel mixed = listed(new Mixer().add("half", half, 1).listener(listener).mix());

    assertThat(probability(mixed, "a")).isCloseTo(0.3, within(1e-6));
    mixed
        .ngrams()
        .keySet()
        .forEach(context -> assertThat(mixed.total(context)).isCloseTo(1, within(1e-6)));
    assertThat(listener.warnings()).singleElement().asString().contains("sum to 0.500");
  }

  @Test
  void aContextWithNothingLeftKeepsTheModelsBackoffAndIsReported() throws IOException {
    RecordingListener listener = new RecordingListener();
    NgramTable over = table("a=0.4=0.1, b=0.4, c=0.2, a a=0.6, a b=0.6, b a=0.5, b a b=0.5");

    ReferenceModel mixed = listed(new Mixer().add("over", over, 1).listener(listener).mix());

    assertThat(probability(mixed, "a b")).isCloseTo(0.6, within(1e-6));
    assertThat(probability(mixed, "a c")).isCloseTo(0.02, within(1e-6));
    assertThat(mixed.total(List.of("b", "a"))).isCloseTo(1, within(1e-6));
    assertThat(listener.warnings()).singleElement().asString().contains("after 1 of");
  }

  /** KenLM writes a probability of 1 for the start marker, and SRILM one of almost 0. */
  @Test
  void theStartMarkersOwnProbabilityIsInNoSum() throws IOException {
    RecordingListener listener = new RecordingListener();
    NgramTable kenlm = table("<s>=1=0.2, a=0.5, </s>=0.5, <s> a=0.9");

    ReferenceModel mixed = listed(new Mixer().add("kenlm", kenlm, 1).listener(listener).mix());

    assertThat(probability(mixed, "<s> </s>")).isCloseTo(0.1, within(1e-6));
    assertThat(listener.warnings()).isEmpty();
  }

  @Test
  void aModelMixedWithItselfScoresAsBefore() throws IOException {
    Random random = RandomModels.generator(1);
    ReferenceModel model = RandomModels.normalized(random, 4, 10);

    ReferenceModel mixed = listed(ReferenceMix.of(List.of(model, model), random).mixer().mix());

    for (int i = 0; i < 500; i++) {
      List<String> text = RandomModels.text(model, random, 1 + i % 5);
      assertClose(mixed.log10Prob(text), model.log10Prob(text), text);
    }
  }

  @Test
  void onlyTheProportionsOfWeightsCount() throws IOException {
    NgramTable a = table("a=1");
    NgramTable b = table("b=1");

    assertThat(
            TestModels.arpa(
                new Mixer().add("a", a, Double.MAX_VALUE).add("b", b, Double.MAX_VALUE).mix()))
        .isEqualTo(TestModels.arpa(new Mixer().add("a", a, 0.5).add("b", b, 0.5).mix()));
  }

  @Test
  void refusesBadWeightsAndNoModels() {
    for (double weight : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> new Mixer().add("mine", table("a=1"), weight))
          .withMessage("the weight of mine must be a number above 0");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(new Mixer()::mix)
        .withMessageContaining("no model");
  }
}
