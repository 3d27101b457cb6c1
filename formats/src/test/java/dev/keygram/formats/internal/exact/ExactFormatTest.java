package dev.keygram.formats.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.backoff.FormatContract;
import dev.keygram.formats.internal.backoff.FormatOption;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import dev.keygram.formats.testing.SharedData;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.formats.testing.TestModels.Scored;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExactFormatTest extends FormatContract {
  ExactFormatTest() {
    super("exact", 21.6, 0);
  }

  @Override
  protected FormatOptions finest() {
    return FormatOptions.NONE;
  }

  @ParameterizedTest
  @ValueSource(strings = {"en-us", "zh-cn"})
  void agreesWithKenLm(String name) throws IOException {
    LanguageModel model =
        BackoffModel.compile(NgramTrie.of(SharedData.table(name)), new ExactFormat(), finest());
    for (SharedData.Expected sentence :
        SharedData.expected(SharedData.path("expected/" + name + ".tsv"))) {
      List<Scored> scores = scoreSentence(model, sentence.tokens());
      assertThat(probs(scores)).containsExactly(sentence.log10Probs(), within(1e-4));
      assertThat(scores.stream().mapToInt(Scored::order).toArray()).isEqualTo(sentence.orders());
    }
  }

  @Test
  void dropsContextThatNothingExtends() {
    LanguageModel model =
        TestModels.compile(
            "\\data\\\n\\1-grams:\n-1 a\n-1 b\n-1 c\n\\2-grams:\n-1 a c\n\\end\\\n", "exact");
    State none = model.newState();
    State afterA = model.newState();
    State afterB = model.newState();
    model.score(none, model.vocabulary().id("a"), afterA);
    model.score(none, model.vocabulary().id("b"), afterB);
    assertThat(afterB).isEqualTo(none).hasSameHashCodeAs(none).isNotEqualTo(afterA);
    assertThatIllegalArgumentException().isThrownBy(() -> model.score(none, 1, none));
    assertThatThrownBy(() -> model.score(none, 4, afterA))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void refusesSettingsThatItDoesNotHave() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FormatOptions.NONE.with(FormatOption.BITS, 4).resolve(new ExactFormat()))
        .withMessage("the number of bits does not apply to the format exact");
  }
}
