package dev.keygram.training;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.spi.network.ContextNetwork;
import dev.keygram.formats.spi.network.NetworkVocabulary;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContextNetworkLearnerTest {
  private static final List<String> NOUNS =
      List.of("horse", "tiger", "camel", "raven", "otter", "goat", "zebra", "llama");
  private static final List<String> ADVERBS =
      List.of("often", "never", "always", "seldom", "also", "still");
  private static final List<String> VERBS =
      List.of("drink", "sleep", "climb", "wander", "listen", "gather");

  private final List<String> warnings = new ArrayList<>();

  /**
   * A verb agrees with the noun two words before it, which a bigram can't see. No otter ever
   * climbs.
   */
  private static String text() {
    StringBuilder text = new StringBuilder();
    for (List<String> words :
        Lists.cartesianProduct(
            NOUNS,
            ADVERBS,
            VERBS,
            List.of("here", "there", "outside", "today", "alone", "quietly"))) {
      if (!(words.get(0).equals("otter") && words.get(2).equals("climb"))) {
        text.append(
            String.format("The %s %s %ss %s.\nThe %1$ss %2$s %3$s %4$s.\n", words.toArray()));
      }
    }
    return text.toString();
  }

  private static NgramTable bigrams() throws IOException {
    return new Trainer().order(2).train(List.of(InputSource.ofText("text", text())));
  }

  private NgramTable learn(NgramTable table, String text) throws IOException {
    return new ContextNetworkLearner()
        .listener(warnings::add)
        .learn(table, List.of(InputSource.ofText("text", text)));
  }

  private static byte[] networkOf(NgramTable table) {
    return requireNonNull(ContextNetwork.of(table.vocabulary())).toBytes();
  }

  /** Returns how much better, in log10, "climbs" fits after a noun than "climb" does. */
  private static double preferenceForSingular(NgramTable table, String noun) {
    ContextNetwork network = requireNonNull(ContextNetwork.of(table.vocabulary()));
    Function<String, NetworkVocabulary.Token> token = key -> network.vocabulary().token(key, false);
    float[] context = network.encode(Stream.of("often", noun, "here", ".").map(token).toList());
    return network.log10Gain(context, token.apply("climbs"))
        - network.log10Gain(context, token.apply("climb"));
  }

  @Test
  void learnsAnAgreementBetweenWordsThatNeverMetAndChangesNoNgram() throws IOException {
    NgramTable plain = bigrams();
    NgramTable taught = learn(plain, text());
    assertThat(preferenceForSingular(taught, "otter")).isGreaterThan(1);
    assertThat(preferenceForSingular(taught, "otters")).isLessThan(-1);
    assertThat(TestModels.arpa(taught)).isEqualTo(TestModels.arpa(plain));
    assertThat(warnings).singleElement().asString().contains("text", "words to learn from");
  }

  @Test
  void theSameSentencesGiveTheSameBytesHoweverOftenTheyAreRepeated() throws IOException {
    String text = "The goat sleeps. The goats sleep!\nA goat, a horse.\n";
    assertThat(networkOf(learn(bigrams(), text)))
        .isEqualTo(networkOf(learn(bigrams(), text.repeat(3))));
  }

  @Test
  void aMixHasTheNetworkOfItsHeaviestModelThatHasOne() throws IOException {
    NgramTable plain = bigrams();
    NgramTable light = learn(plain, "One goat.");
    NgramTable heavy = learn(plain, "A horse, a horse, a horse.");
    assertThat(
            networkOf(
                new Mixer()
                    .add("plain", plain, 5)
                    .add("light", light, 1)
                    .add("heavy", heavy, 2)
                    .mix()))
        .isEqualTo(networkOf(heavy))
        .isNotEqualTo(networkOf(light));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\n\n", "... 12 34 !"})
  void aTextWithoutWordsIsRefused(String text) {
    assertThatThrownBy(() -> learn(bigrams(), text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("text")
        .hasMessageContaining("no words");
  }
}
