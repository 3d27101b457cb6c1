package dev.keygram.formats.internal.bloom;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.Models;
import dev.keygram.formats.internal.ModelLoader;
import dev.keygram.formats.internal.TestStreams;
import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.backoff.FormatOption;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.backoff.HashedFormatContract;
import dev.keygram.formats.internal.bits.Bytes;
import dev.keygram.formats.internal.container.Container;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BloomFormatTest extends HashedFormatContract {
  BloomFormatTest() {
    super("bloom", 1.0 / 16_384);
  }

  /**
   * It is sized by the mean number of matches, which exceeds the chance of any by about its square.
   */
  @Override
  protected double leastRate(double rate) {
    return 0.98 * rate * (1 - rate);
  }

  /** Sets each byte of a map's header and of its code to other values, as a faulty writer might. */
  @ParameterizedTest
  @ValueSource(strings = {"0.1.0/bloom.kgm", "bloom-2/bloom.kgm"})
  void aFaultyMapOfAnyVersionIsRefusedOrScoresEveryWord(String name) throws IOException {
    ModelFile valid = ((BackoffModel) Models.open(Path.of("src", "test", "released", name))).file();
    int refused = 0;
    for (String section : List.of("2-gram bits", "2-gram Huffman code")) {
      for (int at = 0; at < 2 * Long.BYTES; at++) {
        for (int value : new int[] {0, 1, 0x20, 0x7F, 0xFF}) {
          byte[] bytes = valid.section(section).toArray();
          bytes[at] = (byte) value;
          ModelFile faulty = new ModelFile(valid.format(), valid.formatVersion());
          valid.properties().forEach(faulty::setProperty);
          valid.sections().forEach(faulty::addSection);
          faulty.addSection(section, Bytes.copyOf(bytes, bytes.length));
          ByteArrayOutputStream out = new ByteArrayOutputStream();
          Container.write(faulty, out);
          try {
            LanguageModel model = ModelLoader.PLAIN.open(TestStreams.of(out.toByteArray()));
            int[] words = IntStream.range(0, model.vocabulary().size()).toArray();
            model.score(words, words.length, new float[words.length], new byte[words.length]);
          } catch (InputException e) {
            assertThat(e).hasMessageContaining("its parts do not fit together");
            refused++;
          }
        }
      }
    }
    assertThat(refused).isGreaterThan(50);
  }

  @Test
  void missesNoNgramEvenWhenItOftenReadsOtherValues() {
    assertMissesNothing(FormatOptions.NONE.with(FormatOption.FALSE_POSITIVE_RATE, 0.1));
  }
}
