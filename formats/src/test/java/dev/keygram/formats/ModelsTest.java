package dev.keygram.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.reflect.Reflection;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.ModelFileInfo;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ModelsTest {
  private static final ReferenceModel REFERENCE = RandomModels.normalized(new Random(1), 3, 30);
  private static final List<String> TEXT = RandomModels.text(REFERENCE, new Random(2), 200);

  @TempDir Path folder;

  static List<String> formats() {
    return Models.formats();
  }

  private static LanguageModel compile(String format) {
    return TestModels.compile(REFERENCE.toArpa(), format);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void aSavedModelOpensWithTheSameScores(String format) throws IOException {
    LanguageModel model = compile(format);
    Path file = folder.resolve("model.kgm");
    Models.save(model, OutputTarget.of(file));
    assertThat(file).hasSize(model.info().sizeBytes());
    for (LanguageModel opened : List.of(Models.open(file), Models.map(file))) {
      assertThat(opened.info()).isEqualTo(model.info());
      assertThat(TestModels.score(opened, TEXT)).isEqualTo(TestModels.score(model, TEXT));
      assertThat(file).hasBinaryContent(TestModels.bytes(opened));
    }
  }

  @Test
  void savingKeepsAChangedScoreForUnknownWords() throws IOException {
    LanguageModel changed =
        new ModelReader()
            .unknownLog10(-7)
            .open(TestModels.source(TestModels.bytes(compile("succinct"))));
    LanguageModel reopened = new ModelReader().open(TestModels.source(TestModels.bytes(changed)));
    assertThat(TestModels.last(reopened, List.of("never-seen")).log10Prob()).isEqualTo(-7);
  }

  @ParameterizedTest
  @CsvSource({"model.arpa, 5c64", "model.arpa.gz, 1f8b", "model.bz2, 425a", "model.xz, fd37"})
  void anExportIsCompressedByItsNameAndReadsBackUnchanged(String name, String magic)
      throws IOException {
    NgramTable table = TestModels.table(REFERENCE.toArpa());
    Path file = folder.resolve(name);
    Models.exportArpa(table, OutputTarget.of(file));
    assertThat(Files.readAllBytes(file)).startsWith(HexFormat.of().parseHex(magic));
    assertThat(TestModels.arpa(new ModelReader().readTable(InputSource.of(file))))
        .isEqualTo(TestModels.arpa(table));
  }

  @ParameterizedTest
  @MethodSource("formats")
  void aTableHasTheValuesThatItsModelScoresWith(String format) {
    LanguageModel model = compile(format);
    if (!model.info().listable()) {
      assertThatThrownBy(() -> Models.toTable(model))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining(format);
      return;
    }
    NgramTable table = Models.toTable(model);
    assertThat(table.counts()).isEqualTo(model.info().counts());
    assertThat(TestModels.score(new ModelCompiler("exact").compile(table), TEXT))
        .isEqualTo(TestModels.score(model, TEXT));
  }

  @ParameterizedTest
  @MethodSource("formats")
  void describesAllOfAFileButItsHeader(String format) throws IOException {
    LanguageModel model = compile(format);
    ModelFileInfo info = Models.describe(model);
    assertThat(info.formatVersion()).isPositive();
    assertThat(List.copyOf(info.properties().keySet())).contains("counts").isSorted();
    assertThat(info.sectionBytes()).containsKey("vocabulary");
    // The preamble has 32 bytes, and gives the header's length at offset 12.
    int headerBytes =
        32 + ByteBuffer.wrap(TestModels.bytes(model)).order(ByteOrder.LITTLE_ENDIAN).getInt(12);
    assertThat(info.sectionBytes().values().stream().mapToLong(Long::longValue).sum())
        .isEqualTo(model.info().sizeBytes() - headerBytes);
  }

  @Test
  void refusesAModelOrATableOfAnotherMake() {
    LanguageModel model =
        Reflection.newProxy(LanguageModel.class, (proxy, method, arguments) -> null);
    NgramTable table = Reflection.newProxy(NgramTable.class, (proxy, method, arguments) -> null);
    OutputTarget target = OutputTarget.of(folder.resolve("out"));
    assertThatIllegalArgumentException().isThrownBy(() -> Models.save(model, target));
    assertThatIllegalArgumentException().isThrownBy(() -> Models.describe(model));
    assertThatIllegalArgumentException().isThrownBy(() -> Models.toTable(model));
    assertThatIllegalArgumentException().isThrownBy(() -> Models.exportArpa(table, target));
    assertThat(folder).isEmptyDirectory();
  }
}
