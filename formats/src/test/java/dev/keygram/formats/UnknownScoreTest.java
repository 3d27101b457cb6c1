package dev.keygram.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.keygram.formats.internal.Formats;
import dev.keygram.formats.internal.backoff.Format;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class UnknownScoreTest {
  private static final String ARPA =
      """
      \\data\\
      ngram 1=4
      ngram 2=3
      \\1-grams:
      -0.5 <unk> -0.125
      -1 red -0.25
      -1 old -0.5
      -1 wine
      \\2-grams:
      -1 old <unk>
      -0.25 <unk> wine
      -0.5 red wine
      \\end\\
      """;

  static List<String> formats() {
    return Lists.transform(Formats.all(), Format::name);
  }

  /**
   * The estimate of {@code old <unk>} equals its stored value, so a format could drop it by
   * mistake.
   */
  @ParameterizedTest
  @MethodSource("formats")
  void replacesTheModelsOwnAsEditingItsUnigramWould(String format) throws IOException {
    List<String> warnings = new ArrayList<>();
    ModelReader reader = new ModelReader().unknownLog10(-8).listener(warnings::add);
    LanguageModel reopened =
        reader.open(TestModels.source(TestModels.bytes(TestModels.compile(ARPA, format))));
    LanguageModel compiled =
        new ModelCompiler(format).compile(reader.readTable(InputSource.ofText("arpa", ARPA)));
    for (LanguageModel model :
        List.of(
            reader.open(InputSource.ofText("arpa", ARPA)),
            reopened,
            saved(reopened),
            saved(compiled))) {
      assertThat(last(model, "ale")).isEqualTo(-8);
      assertThat(last(model, "red", "ale")).isEqualTo(-8.25);
      assertThat(last(model, "old", "ale")).isEqualTo(-1);
      assertThat(last(model, "ale", "wine")).isEqualTo(-0.25);
      assertThat(last(model, "ale", "red")).isEqualTo(-1.125);
    }
    assertThat(warnings).isEmpty();
  }

  private static LanguageModel saved(LanguageModel model) throws IOException {
    return new ModelReader().open(TestModels.source(TestModels.bytes(model)));
  }

  private static double last(LanguageModel model, String... words) {
    return TestModels.last(model, List.of(words)).log10Prob();
  }
}
