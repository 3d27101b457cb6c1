package dev.keygram.training;

import static dev.keygram.formats.testing.Packing.compress;
import static dev.keygram.formats.testing.SettingAssertions.assertRefused;
import static dev.keygram.training.Trainings.arpa;
import static dev.keygram.training.Trainings.collect;
import static dev.keygram.training.Trainings.input;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.testing.Packing.Tar;
import dev.keygram.formats.testing.RecordingListener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests that JSON Lines and archives give the model of the text in them. */
class CorpusFormatsTest {
  private static final String TEXT =
      "We sail to Oslo\nThe \"caf\u00e9\" is shut\nA\tgull \ud835\udcb6 cries\nWe row home\n";

  /** Has the text of {@link #TEXT}, beside a nested "text" and fields that are not quite JSON. */
  private static final List<String> RECORDS =
      List.of(
          "{\"meta\": {\"text\": \"nested\"}, \"text\": \"We sail to Oslo\\r\\nThe"
              + " \\\"caf\\u00e9\\\" is shut\", \"score\": NaN}",
          "{\"tags\": [\"text\", 1], \"\\u0074ext\":\"A\\tgull \\ud835\\udcb6 cries\"}",
          "{\"text\": \"\"}",
          "{\"text\": \"We row home\\n\"}");

  private static final String JSON_LINES = String.join("\n", RECORDS);

  private final List<String> warnings = new ArrayList<>();
  private final Trainer trainer = new Trainer().listener(collect(warnings));
  @TempDir Path folder;

  static Stream<byte[]> jsonFiles() throws IOException {
    return Stream.of(
        JSON_LINES.getBytes(UTF_8),
        ("\ufeff\r\n " + String.join(" \r\n\r\n", RECORDS) + "\r\n").getBytes(UTF_8),
        JSON_LINES.getBytes(UTF_16),
        JSON_LINES.getBytes(UTF_16LE),
        compress("zstd", JSON_LINES),
        compress("gz", new Tar().add("a", compress("xz", JSON_LINES)).bytes()),
        ("[" + String.join(",", RECORDS) + "]").getBytes(UTF_8),
        ("[\n" + String.join(",\n", RECORDS) + "\n]\n[]").getBytes(UTF_8),
        JSON_LINES
            .replace("{", "{\n  ")
            .replace(", ", ",\n  ")
            .replace("}", "\n}")
            .getBytes(UTF_8));
  }

  @ParameterizedTest
  @MethodSource("jsonFiles")
  void jsonGivesTheModelOfItsTexts(byte[] file) throws IOException {
    for (InputKind kind : List.of(InputKind.RAW_TEXT, InputKind.TOKENIZED)) {
      assertThat(arpa(trainer.inputKind(kind), input(file))).isEqualTo(arpa(trainer, TEXT));
    }
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[Music] we sail\n[Applause]",
        "# Log\n[1] we sail",
        "[1] we sail",
        "[1]\nwe sail",
        "[\nwe sail\n]",
        "{laughs} we sail",
        "{}\nwe sail",
        "{1}{25}we sail|we row",
        "{\"Ahoy\"} we said",
        "[\"Ahoy,\" we said]",
        "[\"Ahoy\"]\nwe said",
        "{\"text\": \"a\"} is a record\nwe said",
        "we wrote\n{\"text\": \"a\"}\nand sailed"
      })
  void textThatOnlyStartsLikeJsonIsText(String text) throws IOException {
    assertThat(arpa(trainer, text)).isEqualTo(arpa(trainer, input(text).withPlainText(true)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"text": "a"};{"text": "b;{"text": "c"}   | line 2: this is not a valid JSON record
          {"text": "a"};{"id": 2,;;{"text": "c"}    | line 2: this is not a valid JSON record (it fails on line 4)
          {"text": "a"};;{"text": "b"               | line 3: the file ends inside a JSON record
          {"text": "a                               | line 1: this is not a valid
          xt": "a"};{"text": "b"}                   | line 1: this is not a valid
          {"text": "a"};we sail                     | line 2: this is not a valid
          {"text": "a"}{"text": "b"}                | line 1: this is not a valid
          {"text": "a"},;{"text": "b"}              | line 1: this is not a valid
          {"text": "a\\x"}                          | line 1: this is not a valid
          {'text': 'a'}                             | line 1: this is not a valid
          {"text": "a"};{"text": ["b"]}             | line 2: the record's "text" is not a string
          {"text": 5}                               | line 1: the record's "text" is not a string
          {"text": "a", "text": "b"}                | line 1: the record has "text" twice
          {"body": "a", "meta": {"text": "b"}}      | line 1: no JSON record has a top-level "text" to train on (the keys include "body", "meta")
          [;{"text": "a"},;{"text": "b"}            | line 3: the file ends inside
          // notes;[;{;"text": "a";};]              | line 1: this is not a valid
          [;"a b",;"c"]                             | line 2: expected a JSON object
          ["a", "b"];["c"]                          | line 1: expected a JSON object
          """)
  void doubtfulJsonIsRefusedAndCanBeTakenAsText(String lines, String message) throws IOException {
    String text = lines.replace(';', '\n');
    assertRefused(Setting.PLAIN_TEXT, "in, " + message, () -> arpa(trainer, text));
    Files.writeString(folder.resolve("notes"), text);
    assertThat(arpa(trainer, InputSource.of(folder).withPlainText(true)))
        .isEqualTo(arpa(trainer, text.replaceAll("(?m)^", "- ")));
  }

  @Test
  void recordsWithoutTextGetOneWarning() throws IOException {
    assertThat(arpa(trainer, "{}\n{\"id\": 1}\n" + JSON_LINES + "\n{\"text\": null}"))
        .isEqualTo(arpa(trainer, TEXT));
    assertThat(warnings)
        .containsExactly("in, line 1: a record with no \"text\" is passed over, as are 2 more");
  }

  @Test
  void escapesThatAreNoCharactersPartWords() throws IOException {
    assertThat(arpa(trainer, "{\"text\": \"we\\u0000sail\\ud83dhome\"}"))
        .isEqualTo(arpa(trainer, "we sail home"));
  }

  @Test
  void anErrorInsideATextNamesTheRecordsLine() {
    String records = "{\"text\": \"a\\nb\\nc\"}\n{\"text\": \"d\\ne <s> f\"}\n{\"text\": \"g\"}";
    assertThatThrownBy(() -> arpa(trainer.inputKind(InputKind.TOKENIZED), records))
        .hasMessageStartingWith("in, line 2: <s> stands inside");
  }

  @Test
  void anArchiveGivesTheModelOfItsFolderAndAFileEndsASentence() throws IOException {
    Tar tar = new Tar().add("a/", "").add("a/b", "we sail").add("a/c", "").add("a/._b", "\0");
    tar.add("a/d", "caf\u00e9 shut".getBytes(ISO_8859_1)).add("a/e", "\ufeffcr\u00e8me");
    Files.write(folder.resolve("corpus"), compress("gz", tar.bytes()));
    RecordingListener listener = new RecordingListener();
    assertThat(
            arpa(new Trainer().listener(listener), InputSource.of(folder).withEncoding(ISO_8859_1)))
        .isEqualTo(arpa(trainer, "we sail\ncaf\u00e9 shut\ncr\u00e8me"));
    listener.assertCompleted("Reading", "Counting", "Estimating");
  }
}
