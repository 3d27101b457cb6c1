package dev.keygram.typing.keyboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.base.Splitter;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutTest {
  private static final Layout.Key A = new Layout.Key('a', 1, 2, 3, 4);

  private static Layout read(String text) throws IOException {
    return Layout.read(InputSource.ofText("keys.tsv", text));
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {
        "QWERTY, qwertyuiop asdfghjkl zxcvbnm",
        "azerty, azertyuiop qsdfghjklm wxcvbn'",
        "Qwertz, qwertzuiop\u00fc asdfghjkl\u00f6\u00e4 yxcvbnm"
      })
  void theBuiltInFilesAreCentredRows(String name, String rows) {
    Layout expected = Layout.ofRows(Splitter.on(' ').splitToList(rows));
    assertThat(Layout.named(name))
        .isEqualTo(expected)
        .hasSameHashCodeAs(expected)
        .isNotEqualTo(Layout.of(List.of(A)));
  }

  @Test
  void anUnknownNameIsRefusedWithTheKnownOnes() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Layout.named("dvorak"))
        .withMessageContainingAll("dvorak", "qwerty, azerty and qwertz");
  }

  @Test
  void rowsMayHoldAnything() {
    assertThat(Layout.ofRows(List.of("aA \ud83d\ude00", "", "a")).keys())
        .containsExactly(
            new Layout.Key('a', 0.5f, 0.5f, 1, 1),
            new Layout.Key(0x1f600, 3.5f, 0.5f, 1, 1),
            new Layout.Key(' ', 2, 3.5f, 2, 1));
    assertThat(Layout.ofRows(List.of("")).keys().get(0).width()).isPositive();
  }

  @Test
  void readsCommentsCapitalsAndColumnsInAnyOrder() throws IOException {
    assertThat(
            read(
"""
# a phone in portrait\r
A\t1\t2\t3\t4\r
\r
# 5 6 7 8
space 0 0 9 1
e\u0301 0 0 1 1\
""")
                .keys())
        .containsExactly(
            A,
            new Layout.Key('#', 5, 6, 7, 8),
            new Layout.Key(' ', 0, 0, 9, 1),
            new Layout.Key(0xe9, 0, 0, 1, 1));
    assertThat(read("Width\tHeight\tKey\tX\tY\n3\t4\ta\t1\t2\n").keys()).containsExactly(A);
  }

  @Test
  void readsQuotedCellsAndPassesOverOtherColumns() throws IOException {
    assertThat(
            read("\"key\" x y width height note\n\"a\" \"1\" 2 3 4 home row\n\"\"\"\" 0 0 1 1")
                .keys())
        .containsExactly(A, new Layout.Key('"', 0, 0, 1, 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "b 1 2 3 | expected a key",
        "shift 1 2 3 4 | one character",
        "b 1,5 2 3 4 | for x",
        "b NaN 2 3 4 | must be finite",
        "b 1 2 0 4 | positive",
        "b 1 2 3 1e99 | positive and finite",
        "A 1 2 3 4 | twice"
      })
  void aBrokenLineIsNamed(String line, String problem) {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> read("key x y width height\na 1 2 3 4\n" + line))
        .withMessageContainingAll("keys.tsv, line 3", problem);
  }

  @Test
  void refusesNoKeysTooManyAndKeysThatTypeNothing() {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> read("key x y width height\n"))
        .withMessageContaining("no keys");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Layout.of(List.of()))
        .withMessageContaining("no keys");
    List<Layout.Key> many =
        IntStream.rangeClosed(0, Layout.MAX_KEYS)
            .mapToObj(i -> new Layout.Key(0x4e00 + i, i, 0, 1, 1))
            .toList();
    assertThat(Layout.of(many.subList(0, Layout.MAX_KEYS)).keys()).hasSize(Layout.MAX_KEYS);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Layout.of(many))
        .withMessageContaining("more than 256");
    for (int character : new int[] {-1, 0, 0xd800, 0x110000}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Layout.of(List.of(A, new Layout.Key(character, 0, 0, 1, 1))))
          .withMessageContaining("key 2");
    }
  }
}
