package dev.keygram.formats.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.internal.backoff.FormatContract;
import dev.keygram.formats.internal.backoff.FormatOption;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.quantize.Codebook;
import dev.keygram.formats.testing.RandomModels;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ZipTboTest extends FormatContract {
  ZipTboTest() {
    super("ziptbo");
  }

  @Override
  protected FormatOptions finest() {
    return FormatOptions.NONE.with(FormatOption.BITS, 16);
  }

  @Test
  void hasTheLevelsOfThePaper() {
    ModelFile file =
        compile(RandomModels.large(new Random(1), 2000, 3000), FormatOptions.NONE).file();
    assertThat(Codebook.read(file.section(1, "probability levels")).size()).isBetween(250, 256);
    assertThat(Codebook.read(file.section(2, "probability levels")).size()).isEqualTo(16);
    assertThat(Codebook.read(file.section(2, "back-off levels")).size()).isEqualTo(16);
    assertThat(Codebook.read(file.section(3, "probability levels")).size()).isEqualTo(16);
  }
}
