package dev.keygram.formats.internal.arpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keygram.formats.ModelReader;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantizedValuesTest {
  private static final String QARPA =
      """
      qARPA 2 3 2

      \\data\\
      ngram 1= 2
      ngram 2= 2

      \\1-grams:
      3
      -1.5 -0.75
      -0.5 -0.25
      -99 -99
      1\tred\t0
      0\twine\t1

      \\2-grams:
      2
      -0.125
      -2
      0\tred\twine
      1\twine red
      \\end\\
      """;

  private static String plain(String model) throws IOException {
    return TestModels.arpa(new ModelReader().readTable(InputSource.ofText("model", model)));
  }

  @Test
  void readsAsTheArpaFileOfItsValues() throws IOException {
    assertThat(plain(QARPA))
        .isEqualTo(
            plain(
                """
                \\data\\
                \\1-grams:
                -0.5 red -0.75
                -1.5 wine -0.25
                \\2-grams:
                -0.125 red wine
                -2 wine red
                \\end\\
                """));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1\twine red | 2\twine red | line 20: expected a qARPA code from 0 to 1
          -0.125      | few         | line 17: expected a log10 probability
          \\2-grams:  | \\2-grams:~0 | line 16: expected the size
          qARPA 2 3 2 | qiARPA      | the iARPA file that it was quantized from
          qARPA 2 3 2 | Qblmt 2 2 2 | quantized IRSTLM binary
          """)
  void namesAFault(String good, String bad, String message) {
    assertThatThrownBy(() -> plain(QARPA.replace(good, bad.replace('~', '\n'))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
