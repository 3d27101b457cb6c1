package dev.keygram.formats.internal.arpa;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.keygram.formats.Models;
import dev.keygram.formats.internal.ModelLoader;
import dev.keygram.formats.internal.TestStreams;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.testing.SharedData;
import dev.keygram.formats.testing.TestModels;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArpaReaderTest {
  private static final String PLAIN =
      """
      \\data\\
      ngram 1=4
      ngram 2=2

      \\1-grams:
      -2.5\t<unk>
      -0.5\tI\t-0.25
      -1.0\tcaf\u00e9\t-0.125
      -1.5\tcan

      \\2-grams:
      -0.75\tI can
      -0.375\tcaf\u00e9 I

      \\end\\
      """;

  private final List<String> warnings = new ArrayList<>();

  private String read(byte[] bytes, @Nullable Charset encoding) throws IOException {
    return TestModels.arpa(
        new ModelLoader(encoding, null, false, warnings::add).readTable(TestStreams.of(bytes)));
  }

  private String read(String text) throws IOException {
    return read(text.getBytes(UTF_8), null);
  }

  private String failure(byte[] bytes) {
    return catchThrowableOfType(InputException.class, () -> read(bytes, null)).getMessage();
  }

  static Stream<String> dialects() {
    return Stream.of(
        PLAIN,
        "made by a toolkit\nsee \\data\\ below\n\n" + PLAIN,
        PLAIN.replace("\t", "  "),
        PLAIN.replace("ngram 1=4", "ngram  1 =    4 "),
        PLAIN.replace("\n", "\r\n"),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace("\n", " \n\n\t"),
        PLAIN.replace("\n\n", "\n"),
        PLAIN.strip(),
        "\ufeff" + PLAIN,
        PLAIN.replace("<unk>", "<UNK>"),
        PLAIN
            .replace("-0.75", "-7.5E-1")
            .replace("-0.5", "-.50000000000000000000")
            .replace("\tI can", "\tI can\t-0"));
  }

  @ParameterizedTest
  @MethodSource("dialects")
  void readsDialectsWithoutAWord(String text) throws IOException {
    assertThat(read(text)).isEqualTo(PLAIN);
    assertThat(warnings).isEmpty();
  }

  @Test
  void readsOtherEncodings() throws IOException {
    for (Charset charset : List.of(UTF_16LE, UTF_16BE)) {
      assertThat(read(("\ufeff" + PLAIN).getBytes(charset), null)).isEqualTo(PLAIN);
      assertThat(read(PLAIN.getBytes(charset), null)).isEqualTo(PLAIN);
    }
    assertThat(read(PLAIN.getBytes(ISO_8859_1), ISO_8859_1)).isEqualTo(PLAIN);
    assertThat(failure(PLAIN.getBytes(ISO_8859_1)))
        .startsWith("model, line 8:")
        .contains("name the file's encoding");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bzip2", "xz"})
  void readsCompressedFilesAndNoticesWhenTheyAreCut(String kind) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressorStreamFactory().createCompressorOutputStream(kind, packed)) {
      out.write(PLAIN.getBytes(UTF_8));
    }
    assertThat(read(packed.toByteArray(), null)).isEqualTo(PLAIN);
    for (int length : new int[] {20, packed.size() / 2, packed.size() - 2}) {
      assertThat(failure(Arrays.copyOf(packed.toByteArray(), length))).contains("truncated");
    }
  }

  @Test
  void splitsOnAsciiSpacesAlone() throws IOException {
    String text = PLAIN.replace("can", "a\u00a0b\u3000c\u000bd\u0085e\u2028f\fg");
    assertThat(read(text)).isEqualTo(text);
  }

  @Test
  void warnsOnceForEachKindOfRepair() throws IOException {
    String text =
        PLAIN
            .replace(
                "-0.75\tI can\n",
                "0.1\tI can\n0.2\tI can\n-0.75\tI can\t-1\n-1\tI zebra\n-1\tyak I\t-2\n")
            .concat("signed\n");
    assertThat(read(text)).isEqualTo(PLAIN);
    assertThat(warnings)
        .containsExactly(
            "model, line 3: the header's count of 2-grams is 2, but the file has 6; the n-grams in"
                + " the file are used",
            "model, line 13: this n-gram is a duplicate of an earlier one; the last one is used"
                + " (and 1 more like it)",
            "model, line 12: the log10 probability is positive; it is read as 0 (and 1 more like"
                + " it)",
            "model, line 14: an n-gram of the top order has a back-off; it is ignored (and 1 more"
                + " like it)",
            "model, line 15: the word \"zebra\" has no unigram; the n-gram can never match, and is"
                + " dropped (and 1 more like it)",
            "model, line 20: there is text after \\end\\; it is ignored");
    assertThat(read(PLAIN.replace("-0.75", "0.5"))).isEqualTo(PLAIN.replace("-0.75", "0.0"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -0.75      | -0,75          | 12 | decimal point
          -0.75      | nan            | 12 | expected a log10 probability
          -0.75      | 0x1p3          | 12 | expected a log10 probability
          -0.75      | -1f            | 12 | expected a log10 probability
          -0.25      | inf            | 7  | expected a back-off
          I can      | I              | 12 | 2 words
          I can      | I -0.3         | 12 | seems to be missing
          I can      | I can can      | 12 | a word too many
          I can      | I can can -1   | 12 | 2 words
          ngram 2=2  | ngram two      | 3  | expected a count
          ngram 2=2  | ngram 99=2     | 3  | from 1 to 64
          \\2-grams: | \\1-grams:     | 11 | out of place
          \\2-grams: | \\2-grams      | 11 | expected \\2-grams:
          \\data\\   | data           | 5  | no \\data\\ line
          \\data\\   | iARPA          | 1  | iARPA
          \\data\\   | mmap lm http   | 1  | KenLM binary
          """)
  void refusesWhatItCannotBeSureOf(String good, String bad, int line, String cause) {
    assertThat(failure(PLAIN.replace(good, bad).getBytes(UTF_8)))
        .startsWith("model, line " + line + ": ")
        .contains(cause);
  }

  @Test
  void everyShorterFileIsCalledTruncated() {
    byte[] bytes = PLAIN.getBytes(UTF_8);
    for (int length = "\\data\\".length(); length < bytes.length - 1; length++) {
      assertThat(failure(Arrays.copyOf(bytes, length)))
          .matches("model, line \\d+: the file is truncated.*");
    }
    assertThat(failure(new byte[0])).isEqualTo("model: the file is empty");
    assertThat(failure((PLAIN + PLAIN).getBytes(UTF_8))).contains("line 16", "a second model");
  }

  @Test
  void keepsControlCharactersOutOfItsMessages() {
    assertThat(failure(PLAIN.replace("-0.75", "\033[2J").getBytes(UTF_8)))
        .doesNotContain("\033")
        .contains("\\u001b[2J");
  }

  @Test
  void refusesARealIarpaFileByName() {
    Path file = SharedData.path("arpa/irstlm/animal_lm-3_gram.iarpa");
    assertThatThrownBy(() -> Models.open(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("line 1: this is IRSTLM's iARPA");
  }

  @Property(tries = 200, seed = "1")
  void floatsSurviveAsText(@ForAll long seed) {
    Random random = new Random(seed);
    float value = (float) (-random.nextDouble() * Math.pow(10, 2 - random.nextInt(12)));
    byte[] text = Decimals.format(value).getBytes(UTF_8);
    assertThat(Decimals.parse(text, 0, text.length)).isEqualTo(value);
  }
}
