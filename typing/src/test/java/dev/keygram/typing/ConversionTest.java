package dev.keygram.typing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keygram.formats.model.InputException;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.SharedData;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConversionTest {
  private static final String LEXICON =
      """
      WEST xi
      PEACE an
      FIRST xian -0.5
      CITY xi'an
      GREEN\tlv\t0
      GOOD hao
      NUMBER hao
      SKY \u305d\u3089
      RARE han'jian
      """;

  @TempDir Path folder;

  private TextScorer scorer(String lexicon) throws IOException {
    ReferenceModel model = new ReferenceModel(2);
    Map.of(
            "WEST", -3, "PEACE", -3, "FIRST", -1, "CITY", -2, "GREEN", -2, "GOOD", -1, "NUMBER", -2,
            "SKY", -2)
        .forEach((word, log10Prob) -> model.put(List.of(word), log10Prob, 0));
    model.put(List.of("GREEN", "NUMBER"), -0.1, 0);
    return TextScorer.of(TestModels.compile(model.toArpa(), "exact"))
        .withLexicon(Files.writeString(folder.resolve("lexicon"), lexicon), null);
  }

  private static Cursor cursor(TextScorer scorer) {
    return scorer.newField(TypingOptions.SENTENCE).at(0, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "xian | FIRST",
        "xi'an | CITY",
        "Xi An | CITY",
        "xianhao | FIRST GOOD",
        "l\u00fchao | GREEN NUMBER",
        "lvh | GREEN NUMBER",
        "hanjian | RARE",
        "hao7hao | GOOD 7 GOOD",
        "\u30bd\u30e9 | SKY"
      })
  void convertsAReading(String reading, String tokens) throws IOException {
    assertThat(cursor(scorer(LEXICON)).convert(reading, 1, 16).get(0).tokens())
        .isEqualTo(SharedData.split(tokens));
  }

  @Test
  void givesDifferentTextsWithTheirScoresAndPlaces() throws IOException {
    assertThat(cursor(scorer(LEXICON)).convert("xian", 3, 16))
        .containsExactly(
            new Route(List.of(4), List.of("FIRST"), -1.5),
            new Route(List.of(4), List.of("CITY"), -2),
            new Route(List.of(2, 4), List.of("WEST", "PEACE"), -6));
  }

  @Test
  void keyByKeyEqualsAllAtOnce() throws IOException {
    TextScorer scorer = scorer(LEXICON);
    Cursor reused = cursor(scorer);
    Random random = new Random(1);
    String reading = "";
    for (int key = 0; key < 300; key++) {
      reading =
          random.nextInt(3) == 0
              ? reading.substring(0, random.nextInt(reading.length() + 1))
              : reading + List.of("xi", "an", "'", "h", "ao", "lv").get(random.nextInt(6));
      assertThat(reused.convert(reading, 3, 4))
          .as(reading)
          .isEqualTo(cursor(scorer).convert(reading, 3, 4));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "CITY | a word, its reading",
        "CITY xi an | apostrophes, not spaces",
        "CITY xi''an | between its syllables",
        "CITY xian NaN | log10 weight"
      })
  void aBadLineIsNamed(String line, String cause) {
    assertThatThrownBy(() -> scorer("GOOD hao\n" + line))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line 2", cause);
  }
}
