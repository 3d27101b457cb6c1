package dev.keygram.training;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.Models;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Finding a mix's weights. */
class MixerTuningTest {
  private static List<InputSource> text(String text) {
    return List.of(TestModels.source(text.getBytes(UTF_8)));
  }

  private static Mixer mixer() throws IOException {
    return new Mixer()
        .add("pets", new Trainer().train(text("The cat sat. The dog sat. A well-fed cat ran.")), 1)
        .add("work", new Trainer().train(text("The build ran. A test ran. The test failed.")), 1);
  }

  private static double perplexity(ReferenceMix mix, List<List<String>> sentences) {
    List<Double> logs = new ArrayList<>();
    for (List<String> sentence : sentences) {
      List<String> marked = new ArrayList<>(List.of("<s>"));
      for (String word : ReferenceModel.append(sentence, "</s>")) {
        marked.add(word);
        if (!word.equals("never-seen")) {
          logs.add(Math.log(mix.probability(marked)));
        }
      }
    }
    return Math.exp(-logs.stream().mapToDouble(Double::doubleValue).average().orElseThrow());
  }

  @Test
  void noPointOfAGridBeatsTheWeightsFound() throws IOException {
    for (int seed = 0; seed < 4; seed++) {
      Random random = RandomModels.generator(seed);
      List<ReferenceModel> models =
          IntStream.of(1, 2, 3)
              .mapToObj(order -> RandomModels.normalized(random, order, 14 - 3 * order))
              .toList();
      List<List<String>> sentences = new ArrayList<>();
      for (int i = 0; i < 15; i++) {
        List<String> words = RandomModels.text(models.get(random.nextInt(3)), random, 8);
        sentences.add(words.stream().filter(word -> !word.startsWith("<")).toList());
      }
      ReferenceMix start = ReferenceMix.of(models, random);
      String lines =
          sentences.stream()
              .map(words -> String.join(" ", words) + "\n")
              .collect(Collectors.joining());

      Tuning tuning = start.mixer().tune(text(lines), InputKind.TOKENIZED);

      assertThat(tuning.perplexityBefore()).isCloseTo(perplexity(start, sentences), within(1e-4));
      assertThat(tuning.perplexityAfter())
          .isCloseTo(
              perplexity(new ReferenceMix(models, tuning.weights()), sentences), within(1e-4));
      assertThat(tuning.unknownWords())
          .isEqualTo(sentences.stream().flatMap(List::stream).filter("never-seen"::equals).count());
      for (int first = 1; first < 20; first++) {
        for (int second = 1; first + second < 20; second++) {
          List<Double> weights = List.of(first / 20.0, second / 20.0, (20 - first - second) / 20.0);
          assertThat(tuning.perplexityAfter())
              .isLessThan(perplexity(new ReferenceMix(models, weights), sentences) + 1e-4);
        }
      }
    }
  }

  @Test
  void rawTextIsFittedToTheModelsWords() throws IOException {
    Tuning tokenized =
        mixer()
            .tune(text("the cat ran\n<s> a zebra sat </s>\n\nthe test ran\n"), InputKind.TOKENIZED);

    assertThat(tokenized.tokens()).isEqualTo(11);
    assertThat(tokenized.unknownWords()).isEqualTo(1);
    assertThat(
            mixer().tune(text("The CAT ran! A zebra, sat.\n\"The test ran\""), InputKind.RAW_TEXT))
        .isEqualTo(tokenized);
  }

  @Test
  void signsAreScoredIfTheModelsHaveThem() throws IOException {
    NgramTable signs =
        new Trainer().keepPunctuation(true).train(text("Yes, it is. No, it is not."));

    assertThat(
            new Mixer()
                .add("signs", signs, 1)
                .tune(text("No, it is."), InputKind.RAW_TEXT)
                .tokens())
        .isEqualTo(6);
  }

  @Test
  void aModelOfNoUseKeepsTheLeastWeightAndTheMixTakesTheWeights() throws IOException {
    Mixer mixer = mixer();

    assertThat(mixer.tune(text("the cat sat"), InputKind.RAW_TEXT).weights())
        .containsExactly(0.9999, 0.0001);
    assertThat(Models.describe(new ModelCompiler().compile(mixer.mix())).properties())
        .containsEntry("mix-weights", "0.9999 0.0001");
  }

  @Test
  void refusesWhatCannotDecideTheWeights() {
    assertThatThrownBy(() -> mixer().tune(text(" \n...\n"), InputKind.RAW_TEXT))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no words to tune on");
    assertThatThrownBy(() -> mixer().tune(text("zwei Katzen"), InputKind.RAW_TEXT))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no model has any of the words");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> mixer().tune(text("the\t3"), InputKind.COUNTS));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> mixer().tune(List.of(), InputKind.RAW_TEXT));
  }
}
