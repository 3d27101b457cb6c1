package dev.keygram.training;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.SharedData;
import dev.keygram.formats.testing.TestModels;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrainerTest {
  private static final long LEAST_MEMORY = 1_000_000;

  private final List<String> warnings = new ArrayList<>();
  @TempDir Path folder;

  private Trainer trainer(int order) {
    return new Trainer()
        .order(order)
        .inputKind(InputKind.TOKENIZED)
        .memory(4_000_000)
        .temporaryFolder(folder)
        .listener(warnings::add);
  }

  private Trainer trainerFromCounts(int order) {
    return trainer(order).inputKind(InputKind.COUNTS).memory(LEAST_MEMORY);
  }

  private static List<InputSource> inputs(String... texts) {
    return Stream.of(texts).map(text -> InputSource.ofText("text", text)).toList();
  }

  /** Returns the model as ARPA, and checks that training to a table gives the same model. */
  private String train(Trainer trainer, String... texts) throws IOException {
    ByteArrayOutputStream arpa = new ByteArrayOutputStream();
    try {
      List<Long> counts = trainer.writeArpa(inputs(texts), OutputTarget.of(arpa));
      NgramTable table = trainer.listener(ProgressListener.SILENT).train(inputs(texts));
      assertThat(TestModels.arpa(table))
          .isEqualTo(TestModels.arpa(TestModels.table(arpa.toString(UTF_8))));
      assertThat(table.counts()).isEqualTo(counts);
    } finally {
      assertThat(folder).isEmptyDirectory();
    }
    return arpa.toString(UTF_8);
  }

  private String count(int order, String text) throws IOException {
    ByteArrayOutputStream counts = new ByteArrayOutputStream();
    trainer(order).memory(LEAST_MEMORY).writeCounts(inputs(text), OutputTarget.of(counts));
    return counts.toString(UTF_8);
  }

  /** Returns sentences whose words roughly follow Zipf's law. */
  private static String text(Random random, int sentences, int words) {
    return Stream.generate(
            () ->
                random
                    .doubles(1 + random.nextInt(9))
                    .mapToObj(draw -> "w" + (int) Math.pow(words, draw))
                    .collect(Collectors.joining(" ", "", "\n")))
        .limit(sentences)
        .collect(Collectors.joining());
  }

  private static void assertProb(ReferenceModel model, String ngram, double expected) {
    assertThat(Math.pow(10, model.log10Prob(SharedData.split(ngram))))
        .as(ngram)
        .isCloseTo(expected, within(1e-5));
  }

  @Test
  void katzMatchesAWorkedExample() throws IOException {
    // After "a", ten words come once, three twice and one three times, so there are 19 counts.
    StringBuilder counts = new StringBuilder("a\t19\n");
    for (int i = 0; i < 14; i++) {
      counts.append("w" + i + "\t1\na w" + i + "\t" + (i < 10 ? 1 : i < 13 ? 2 : 3) + "\n");
    }
    ReferenceModel model =
        ReferenceModel.parse(
            train(trainerFromCounts(2).smoothing(Smoothing.KATZ), counts.toString()));
    // No count is 4, so k = 2. Good-Turing gives 1* = 2 * 3/10 and 2* = 3 * 1/3, and
    // (k + 1) n3/n1 = 0.3.
    // So d1 = (0.6 - 0.3) / 0.7 = 3/7 and d2 = (0.5 - 0.3) / 0.7 = 2/7, and 3 stays whole.
    assertProb(model, "a w0", 3.0 / 7 / 19);
    assertProb(model, "a w10", 2 * 2.0 / 7 / 19);
    assertProb(model, "a w13", 3.0 / 19);
    // The unigrams support no such fit, so each of the 15 gives 0.5 of the 33 counts to <unk> and
    // </s>.
    assertProb(model, "a", 18.5 / 33);
    assertProb(model, "<unk>", 7.5 / 33 / 2);
    // That leaves n1/N = 10/19 for the words that never followed "a", which have 26/33 as unigrams.
    assertProb(model, "a a", 10.0 / 19 * 18.5 / 26);
    assertThat(warnings).hasSize(2).last().asString().contains("order 1 are");
  }

  @Test
  void kneserNeyMatchesAWorkedExampleWithSafeDiscounts() throws IOException {
    ReferenceModel model = ReferenceModel.parse(train(trainer(2), "a b\n\n<s> a b </s>\nb\n"));
    // One word comes before "a", two before "b" and one before </s>. The discounts free 2 of those
    // 4 for four words.
    double b = (2 - 1) / 4.0 + 0.5 / 4;
    assertProb(model, "b", b);
    assertProb(model, "<unk>", 0.5 / 4);
    assertProb(model, "<s> b", (1 - 0.5) / 3 + 1.5 / 3 * b);
    assertProb(model, "a b", (2 - 1) / 2.0 + 0.5 * b);
    assertThat(warnings).singleElement().asString().contains("order 1, 2", "safe ones");
  }

  @ParameterizedTest
  @EnumSource
  void everyContextSumsToOneAtAnyOrderAndCutOff(Smoothing smoothing) throws IOException {
    for (int seed = 0; seed < 42; seed++) {
      Random random = RandomModels.generator(seed);
      int order = 1 + seed % 7;
      List<Long> minCounts = random.longs(order, 1, seed % 3 + 2).sorted().boxed().toList();
      List<String> vocabulary =
          minCounts.get(0) == 1 && seed % 4 == 0 ? List.of("w1", "w3", "absent") : List.of();
      String text =
          text(random, 1 + random.nextInt(seed % 2 == 0 ? 400 : 5), 2 + random.nextInt(60))
              .repeat(seed % 5 == 0 ? 9 : 1);
      ReferenceModel model =
          ReferenceModel.parse(
              train(
                  trainer(order)
                      .minCounts(minCounts)
                      .vocabulary(vocabulary)
                      .maxWords(seed % 4 == 1 ? 5 : 1000)
                      .smoothing(smoothing),
                  text));
      List<List<String>> contexts = new ArrayList<>(model.ngrams().keySet());
      Collections.shuffle(contexts, random);
      for (List<String> context : Iterables.limit(contexts, 60)) {
        assertThat(model.total(context))
            .as("seed %d, %s", seed, context)
            .isCloseTo(1, within(2e-5));
        assertThat(model.log10Prob(ReferenceModel.append(context, "<unk>"))).isGreaterThan(-30);
      }
    }
  }

  @Test
  void cutOffsAndACapKeepWhatTheySay() throws IOException {
    ReferenceModel model =
        ReferenceModel.parse(
            train(trainer(2).minCounts(List.of(1L, 2L)).maxWords(2), "a b c\na b d\nb a\n"));
    assertThat(model.ngrams().keySet())
        .map(ngram -> String.join(" ", ngram))
        .containsExactlyInAnyOrder(
            "<unk>", "<s>", "</s>", "a", "b", "<s> a", "a b", "b <unk>", "<unk> </s>");
  }

  @ParameterizedTest
  @EnumSource
  void neitherMemoryNorShardsChangeAByte(Smoothing smoothing) throws IOException {
    Random random = new Random(1);
    String first = text(random, 6000, 50_000);
    String second = text(random, 6000, 50_000);
    Trainer trainer =
        trainer(6).minCounts(List.of(1L, 1L, 1L, 2L)).maxWords(9000).smoothing(smoothing);
    String arpa = train(trainer.memory(100_000_000), first, second);
    assertThat(train(trainer.memory(LEAST_MEMORY), second, first).equals(arpa)).isTrue();
    assertThat(
            train(trainer.inputKind(InputKind.COUNTS), count(7, first), count(6, second))
                .equals(arpa))
        .isTrue();
  }

  @Test
  void countsAreWrittenAsSrilmDoes() throws IOException {
    assertThat(count(2, "a a\na\n").lines())
        .containsExactlyInAnyOrder("<s>\t2", "a\t3", "</s>\t2", "<s> a\t2", "a a\t1", "a </s>\t2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "false | ; ; | no words to train on",
        "false | a;b </s> c | line 2: </s> stands inside",
        "true | a 1;b many | line 2: expected words",
        "true | a 1 | no counts of 2-grams",
        "true | a 1;a b 1 | but not that word alone",
        "true | a 1;a <s> 1 | line 2: <s> stands inside",
        "true | a 9223372036854775807 | line 1: the counts add up"
      })
  void badInputIsRefusedWithItsCause(boolean fromCounts, String input, String cause) {
    assertThatThrownBy(
            () -> train(fromCounts ? trainerFromCounts(2) : trainer(2), input.replace(';', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a b", "b c"})
  void aMissingShardIsNoticed(String missing) throws IOException {
    String counts = count(3, "a b c\n").replace("\n" + missing + "\t1", "");
    assertThatThrownBy(() -> train(trainerFromCounts(3), counts))
        .hasMessageContaining("less of \"" + missing + "\"");
  }

  @Test
  void kneserNeyAgreesWithLmplz() throws IOException {
    InputSource text = InputSource.of(SharedData.path("text/train.txt.xz"));
    LanguageModel model =
        new ModelCompiler("exact").compile(trainer(3).memory(50_000_000).train(List.of(text)));
    for (SharedData.Expected sentence :
        SharedData.expected(SharedData.path("expected/train-kn3.tsv"))) {
      List<String> tokens =
          ImmutableList.<String>builder().add("<s>").addAll(sentence.tokens()).add("</s>").build();
      assertThat(
              TestModels.score(model, tokens).stream()
                  .skip(1)
                  .mapToDouble(TestModels.Scored::log10Prob)
                  .toArray())
          .containsExactly(sentence.log10Probs(), within(1e-4));
    }
    assertThat(warnings).isEmpty();
  }
}
