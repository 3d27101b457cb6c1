package dev.keygram.formats;

import static dev.keygram.formats.testing.SettingAssertions.assertRefused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.container.Container;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.RecordingListener;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.SphinxFiles;
import dev.keygram.formats.testing.TestModels;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ModelReaderTest {
  private static final String ARPA =
      """
      \\data\\
      ngram 1=2
      ngram 2=1

      \\1-grams:
      -0.5\tcaf\u00e9\t-0.25
      -1\tnoir

      \\2-grams:
      -0.125\tcaf\u00e9 noir

      \\end\\
      """;
  private static final List<String> WORDS = List.of("caf\u00e9", "noir");

  private final RecordingListener listener = new RecordingListener();
  private final ModelReader reader = new ModelReader().listener(listener);
  @TempDir Path folder;

  private static InputSource text(String arpa) {
    return InputSource.ofText("text", arpa);
  }

  private static InputSource compiled(String format) throws IOException {
    return TestModels.source(TestModels.bytes(TestModels.compile(ARPA, format)));
  }

  private static float unknownScore(LanguageModel model) {
    return TestModels.last(model, List.of("never-seen")).log10Prob();
  }

  @Test
  void opensArpaAsAnExactModel() throws IOException {
    LanguageModel model = reader.open(text(ARPA));
    assertThat(model.info().format()).isEqualTo("exact");
    assertThat(model.scoreSentence(WORDS)).isEqualTo(-0.625);
    assertThat(listener.warnings()).isEmpty();
    listener.assertCompleted("Reading text");
  }

  @Test
  void tellsTheKindsOfFileApartByContent() throws IOException {
    ReferenceModel reference = RandomModels.large(new Random(1), 10, 30);
    List<Long> counts = TestModels.table(reference.toArpa()).counts();
    for (byte[] bytes :
        List.of(
            reference.toArpa().getBytes(UTF_8),
            SphinxFiles.write(reference, 0),
            TestModels.bytes(TestModels.compile(reference.toArpa(), "ziptbo")))) {
      Path file = Files.write(folder.resolve("misnamed.gz"), bytes);
      assertThat(reader.readTable(InputSource.of(file)).counts()).isEqualTo(counts);
    }
    listener.assertCompleted(
        Collections.nCopies(3, "Reading " + folder.resolve("misnamed.gz")).toArray(String[]::new));
  }

  @Test
  void reportsProgressThroughALargeFile() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("large"), RandomModels.large(new Random(1), 150_000, 10).toArpa());
    assertThat(reader.readTable(InputSource.of(file).withName("large")).counts())
        .startsWith(150_000L);
    listener.assertCompleted("Reading large");
    assertThat(listener.fractions()).anyMatch(fraction -> fraction > 0 && fraction < 1);
  }

  @Test
  void warnsOfARepairWithItsPlace() throws IOException {
    assertThat(reader.readTable(text(ARPA.replace("1=2", "1=3"))).counts()).containsExactly(2L, 1L);
    assertThat(listener.warnings()).singleElement().asString().startsWith("text, line 2");
  }

  @Test
  void readsAnotherEncodingOnlyIfItIsNamed() throws IOException {
    InputSource latin =
        InputSource.of(Files.writeString(folder.resolve("latin"), ARPA, ISO_8859_1));
    assertRefused(Setting.ENCODING, "line 6: this is not valid UTF-8", () -> reader.open(latin));
    assertThat(reader.open(latin.withEncoding(ISO_8859_1)).scoreSentence(WORDS)).isEqualTo(-0.625);
  }

  @Test
  void setsTheScoreOfUnknownWords() throws IOException {
    assertThat(unknownScore(reader.open(text(ARPA)))).isEqualTo(-100);
    reader.unknownLog10(-7);
    assertThat(unknownScore(reader.open(text(ARPA)))).isEqualTo(-7);
    assertThat(unknownScore(reader.open(compiled("hashtbo")))).isEqualTo(-7);
    assertThat(unknownScore(new ModelCompiler().compile(reader.readTable(text(ARPA)))))
        .isEqualTo(-7);
    assertRefused(Setting.UNKNOWN_LOG10, "0 or less", () -> reader.unknownLog10(1));
    assertRefused(Setting.UNKNOWN_LOG10, "0 or less", () -> reader.unknownLog10(Float.NaN));
  }

  @Test
  void mapsAFileAndWarnsOfWhatItCannotMap() throws IOException {
    Path file =
        Files.write(folder.resolve("model"), TestModels.bytes(TestModels.compile(ARPA, "exact")));
    assertThat(reader.mapped(true).open(InputSource.of(file)).scoreSentence(WORDS))
        .isEqualTo(-0.625);
    assertThat(listener.warnings()).isEmpty();
    assertThat(reader.open(compiled("exact")).scoreSentence(WORDS)).isEqualTo(-0.625);
    assertThat(listener.warnings()).singleElement().asString().contains("can be mapped");
  }

  @Test
  void cannotImportAHashedFormat() {
    assertThatThrownBy(() -> reader.readTable(compiled("bloom")))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("model: the format bloom keeps only hashes");
  }

  @ParameterizedTest
  @MethodSource("dev.keygram.formats.Models#formats")
  void verifiesASoundFile(String format) throws IOException {
    assertThat(reader.verify(compiled(format)).info().format()).isEqualTo(format);
  }

  @Test
  void onlyVerifyingFindsAWrongHeaderWithGoodChecksums() throws IOException {
    ModelFile file = ((BackoffModel) TestModels.compile(ARPA, "exact")).file();
    file.setProperty("counts", "2 5");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Container.write(file, out);
    assertThat(reader.open(TestModels.source(out.toByteArray())).info().counts())
        .containsExactly(2L, 5L);
    assertThatThrownBy(() -> reader.verify(TestModels.source(out.toByteArray())))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("its checksums pass");
  }
}
