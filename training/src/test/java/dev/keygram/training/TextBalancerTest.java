package dev.keygram.training;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.TestModels;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextBalancerTest {
  /** Each word's probability is a power of ten. */
  private static final LanguageModel GENERAL =
      TestModels.compile(
          """
          \\data\\
          ngram 1=6

          \\1-grams:
          -99 <s>
          -1 </s>
          -1 the
          -1 saw
          -2 film
          -3 tom

          \\end\\
          """,
          "exact");

  @TempDir Path folder;

  private static String balance(TextBalancer balancer, String... texts) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    long masked =
        balancer.write(Stream.of(texts).map(Trainings::input).toList(), OutputTarget.of(out));
    String written = out.toString(UTF_8);
    assertThat(masked).isEqualTo(Collections.frequency(tokens(written), "<unk>"));
    return written;
  }

  private static List<String> tokens(String text) {
    return Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().splitToList(text);
  }

  @Test
  void tokenizesAsTrainingDoesWhenNothingIsMasked() throws IOException {
    String text = "Tom saw the film. Did he?!\n\n...\n\"The\" café, at 9:30 – didn’t </s> it\n";
    String balanced = balance(new TextBalancer(GENERAL).maxRatio(1e9), text);
    assertThat(balanced).startsWith("tom saw the film\ndid he\nthe café at");
    assertThat(Trainings.arpa(new Trainer().inputKind(InputKind.TOKENIZED), balanced))
        .isEqualTo(Trainings.arpa(new Trainer(), text));
  }

  @Test
  void keepsEachWordUpToItsCapAndEveryOtherInItsPlace() throws IOException {
    Map<String, Double> general =
        Map.of("the", 0.1, "saw", 0.1, "film", 0.01, "tom", 0.001, "zork", 1e-6);
    List<String> words = general.keySet().stream().sorted().toList();
    Random random = new Random(1);
    for (int round = 0; round < 30; round++) {
      List<String> text =
          random.ints(1 + random.nextInt(300), 0, words.size()).mapToObj(words::get).toList();
      double ratio = 1 + 5 * random.nextDouble();
      List<String> balanced =
          tokens(balance(new TextBalancer(GENERAL).maxRatio(ratio), String.join(" ", text)));
      assertThat(balanced).hasSameSizeAs(text);
      for (int i = 0; i < text.size(); i++) {
        assertThat(balanced.get(i)).isIn(text.get(i), "<unk>");
      }
      general.forEach(
          (word, frequency) ->
              assertThat(Collections.frequency(balanced, word))
                  .as(word)
                  .isEqualTo(
                      Math.min(
                          Collections.frequency(text, word),
                          (int) Math.ceil(ratio * text.size() * frequency))));
    }
  }

  @Test
  void spreadsTheOccurrencesThatStay() throws IOException {
    // Of 200 words, 4.9 in 100 may be "film", which rounds up to ten.
    List<String> lines =
        balance(new TextBalancer(GENERAL).maxRatio(4.9), "The film.\n".repeat(100))
            .lines()
            .toList();
    assertThat(Lists.partition(lines, 10))
        .hasSize(10)
        .allSatisfy(part -> assertThat(part).filteredOn(line -> line.endsWith("film")).hasSize(1));
  }

  @Test
  void balancesEachTextByItself() throws IOException {
    String films = "The film.\n".repeat(50);
    String others = "Tom saw the film.\n" + "Saw the.\n".repeat(200);
    TextBalancer balancer = new TextBalancer(GENERAL);
    assertThat(balance(balancer, films, others))
        .isEqualTo(balance(balancer, films) + balance(balancer, others));
  }

  @Test
  void masksAMissingApostropheOnlyWhereTheContextShowsIt() throws IOException {
    String right = "You're welcome.\nYour dog is here.\nIt's a shame.\nIt lost its ball.\n";
    LanguageModel general =
        new ModelCompiler("exact")
            .compile(new Trainer().train(List.of(Trainings.input(right.repeat(9)))));
    TextBalancer balancer = new TextBalancer(general).maxRatio(1e9);
    String text = "Your welcome. Your dog. Its a shame. It a shame. It lost its ball.";
    assertThat(balance(balancer, text)).doesNotContain("<unk>");
    assertThat(balance(balancer.maskSlips(true), text))
        .isEqualTo("<unk> welcome\nyour dog\n<unk> a shame\nit a shame\nit lost its ball\n");
  }

  @Test
  void aTextWithoutWordsLeavesNoFileBehind() {
    List<InputSource> texts = List.of(Trainings.input("The film.\n"), Trainings.input("...\n"));
    TextBalancer balancer = new TextBalancer(GENERAL).temporaryFolder(folder);
    assertThatThrownBy(() -> balancer.write(texts, OutputTarget.of(folder.resolve("out.txt"))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no words");
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, -1, Double.NaN})
  void refusesABadRatio(double ratio) {
    assertThatThrownBy(() -> new TextBalancer(GENERAL).maxRatio(ratio))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("1 or more");
  }
}
