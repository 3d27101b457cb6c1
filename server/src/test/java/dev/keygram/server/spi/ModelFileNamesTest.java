package dev.keygram.server.spi;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelFileNamesTest {
  @ParameterizedTest
  @CsvSource({
    "models/en-us.kgm, en-us, true",
    "en.v2.arpa.gz, en.v2, true",
    "zh.lm.bin.xz, zh, true",
    "en.lexicon, en.lexicon, false",
    ".en.kgm, .en.kgm, false",
    "en.kgm.tmp, en.kgm.tmp, false"
  })
  void dropsOnlyAModelFilesEndings(Path file, String name, boolean isModelFile) {
    assertThat(ModelFileNames.nameOf(file)).isEqualTo(name);
    assertThat(ModelFileNames.isModelFile(file)).isEqualTo(isModelFile);
  }
}
