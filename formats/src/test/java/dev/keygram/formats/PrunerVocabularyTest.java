package dev.keygram.formats;

import static dev.keygram.formats.testing.SettingAssertions.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PrunerVocabularyTest {
  private static final NgramTable TABLE =
      TestModels.table(
          """
          \\data\\
          ngram 1=6
          ngram 2=4

          \\1-grams:
          -99 <s>
          -0.7 </s>
          -0.7 <unk>
          -0.7 a
          -0.7 b
          -0.7 c

          \\2-grams:
          -0.5 a b
          -0.6 a c
          -0.7 a <unk>
          -0.4 <unk> b

          \\end\\
          """);

  private static ReferenceModel read(NgramTable table) throws IOException {
    return ReferenceModel.parse(TestModels.arpa(table));
  }

  @Test
  void keepsTheNgramsOfTheListedWordsAndSumsToOne() throws IOException {
    Random random = new Random(2);
    NgramTable table = TestModels.table(RandomModels.normalized(random, 3, 40).toArpa());
    ReferenceModel whole = read(table);
    List<String> listed =
        whole.words().stream()
            .filter(word -> word.startsWith("<") || random.nextBoolean())
            .toList();
    ReferenceModel cut = read(new Pruner().vocabulary(listed).prune(table));
    assertThat(cut.ngrams().keySet())
        .containsExactlyInAnyOrderElementsOf(
            whole.ngrams().keySet().stream().filter(listed::containsAll).toList());
    for (List<String> context : cut.ngrams().keySet()) {
      assertThat(cut.total(context)).as("%s", context).isCloseTo(1, within(1e-4));
    }
  }

  @Test
  void anUnlistedUnknownWordKeepsOnlyItsUnigramScore() throws IOException {
    NgramTable cut = new Pruner().vocabulary(List.of("a", "b", "other")).prune(TABLE);
    assertThat(cut.counts()).containsExactly(4L, 1L);
    LanguageModel model = new ModelCompiler("exact").compile(cut);
    assertThat(model.score(model.newState(), Vocabulary.UNKNOWN, model.newState()))
        .isEqualTo(-0.7f);
    assertThat(model.score(model.newState(), model.vocabulary().id("a"), model.newState()))
        .isCloseTo((float) Math.log10(1.0 / 3), within(0.01f));
  }

  @Test
  void aListedUnknownWordKeepsItsNgrams() {
    assertThat(new Pruner().vocabulary(List.of("a", "b", "<unk>")).prune(TABLE).counts())
        .containsExactly(5L, 3L);
  }

  @Test
  void refusesAListWithNoneOfTheWords() {
    assertRefused(
        Setting.VOCABULARY,
        "none of the model's words",
        () -> new Pruner().vocabulary(List.of("A", "<s>")).prune(TABLE));
  }
}
