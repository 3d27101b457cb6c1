package dev.keygram.formats;

import static dev.keygram.formats.testing.SettingAssertions.assertNamesNoFlag;
import static dev.keygram.formats.testing.SettingAssertions.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.RecordingListener;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrunerTest {
  private static final NgramTable TABLE =
      TestModels.table(RandomModels.normalized(new Random(1), 3, 40).toArpa());

  private final RecordingListener listener = new RecordingListener();

  private static void assertSumsToOne(NgramTable table) throws IOException {
    ReferenceModel model = ReferenceModel.parse(TestModels.arpa(table));
    for (List<String> context : model.ngrams().keySet()) {
      assertThat(model.total(context)).as("%s", context).isCloseTo(1, within(1e-4));
    }
  }

  @Test
  void dropsNothingUnlessAsked() throws IOException {
    assertThat(TestModels.arpa(new Pruner().listener(listener).prune(TABLE)))
        .isEqualTo(TestModels.arpa(TABLE));
    assertThat(listener.notes()).isEmpty();
  }

  @Test
  void aHigherThresholdDropsMoreButNoUnigram() throws IOException {
    List<Long> whole = TABLE.counts();
    NgramTable some = new Pruner().threshold(1e-3).listener(listener).prune(TABLE);
    assertThat(some.counts().get(2)).isBetween(1L, whole.get(2) - 1);
    assertSumsToOne(some);
    assertThat(new Pruner().threshold(1e9).prune(TABLE).counts())
        .containsExactly(whole.get(0), 0L, 0L);
    assertThat(TABLE.counts()).isEqualTo(whole);
    assertThat(listener.notes()).singleElement().asString().startsWith("Pruning 42");
  }

  @Test
  void theVocabularyLimitCountsTheSentenceMarkers() throws IOException {
    NgramTable limited = new Pruner().maxWords(10).prune(TABLE);
    assertThat(ReferenceModel.parse(TestModels.arpa(limited)).words())
        .hasSize(10)
        .contains("<s>", "</s>");
    assertSumsToOne(limited);
  }

  @Test
  void theVocabularyLimitComesBeforeTheThreshold() throws IOException {
    NgramTable inTurn = new Pruner().threshold(1e-3).prune(new Pruner().maxWords(20).prune(TABLE));
    assertThat(TestModels.arpa(new Pruner().threshold(1e-3).maxWords(20).prune(TABLE)))
        .isEqualTo(TestModels.arpa(inTurn));
  }

  @Test
  void refusesAVocabularyLimitWithNoRoomForWords() {
    assertRefused(Setting.MAX_WORDS, "at least 1", () -> new Pruner().maxWords(0));
    assertRefused(Setting.MAX_WORDS, "leaves no room", () -> new Pruner().maxWords(2).prune(TABLE));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, Double.NaN})
  void refusesABadThreshold(double threshold) {
    assertThatThrownBy(() -> new Pruner().threshold(threshold))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("0 or more")
        .satisfies(error -> assertNamesNoFlag(error.getMessage()));
  }
}
