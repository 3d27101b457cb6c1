package dev.keygram.formats.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keygram.formats.internal.backoff.FormatContract;
import dev.keygram.formats.internal.backoff.FormatOption;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import dev.keygram.formats.testing.TestModels;
import org.junit.jupiter.api.Test;

class ExactFormatTest extends FormatContract {
  ExactFormatTest() {
    super("exact");
  }

  @Override
  protected FormatOptions finest() {
    return FormatOptions.NONE;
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
