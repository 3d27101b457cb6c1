package dev.keygram.formats.internal.sphinx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.keygram.formats.internal.ModelLoader;
import dev.keygram.formats.internal.TestStreams;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.spi.SettingException;
import dev.keygram.formats.spi.io.SourceStream;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.SharedData;
import dev.keygram.formats.testing.SphinxFiles;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SphinxReaderTest {
  private static final ReferenceModel MODEL = RandomModels.large(new Random(1), 40, 200);
  private static final Path DEBIAN_MODEL =
      Path.of("/usr/share/pocketsphinx/model/en-us/en-us.lm.bin");

  private final List<String> warnings = new ArrayList<>();
  private final ModelLoader loader = new ModelLoader(null, null, false, warnings::add);

  @ParameterizedTest
  @ValueSource(ints = {0, 6})
  void readsEveryNgramWhateverTheHeaderCounts(int spareBigrams) throws IOException {
    ReferenceModel read =
        ReferenceModel.parse(
            TestModels.arpa(
                loader.readTable(TestStreams.of(SphinxFiles.write(MODEL, spareBigrams)))));
    assertThat(read.ngrams().keySet()).isEqualTo(MODEL.ngrams().keySet());
    MODEL
        .ngrams()
        .forEach(
            (ngram, values) -> {
              assertThat(read.ngrams().get(ngram).prob()).isCloseTo(values.prob(), within(1e-5));
              assertThat(read.ngrams().get(ngram).backoff())
                  .isCloseTo(values.backoff(), within(1e-5));
            });
    assertThat(warnings).hasSize(spareBigrams == 0 ? 0 : 1);
  }

  @Test
  void refusesTruncatedAndCorruptFiles() {
    byte[] bytes = SphinxFiles.write(MODEL, 0);
    for (int length : new int[] {19, 22, 40, bytes.length - 2000, bytes.length - 1}) {
      assertThatThrownBy(() -> loader.readTable(TestStreams.of(Arrays.copyOf(bytes, length))))
          .hasMessageStartingWith("model, byte " + length + ": the Sphinx model is truncated");
    }
    int secondUnigramsPointer = 36 + 3 * 4 * 65_536 + 20;
    bytes[secondUnigramsPointer + 2] = 1;
    assertThatThrownBy(() -> loader.readTable(TestStreams.of(bytes)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("pointer");
  }

  @Test
  void readsWordsInTheNamedEncoding() throws IOException {
    byte[] utf8 = SphinxFiles.write(MODEL, 0);
    byte[] latin = utf8.clone();
    // An accented letter takes the place of one byte of the last word, w39, or of two.
    latin[latin.length - 4] = (byte) 0xe9;
    System.arraycopy("\u00e9".getBytes(UTF_8), 0, utf8, utf8.length - 4, 2);
    ModelLoader named = new ModelLoader(ISO_8859_1, null, false, warnings::add);
    assertThat(named.open(TestStreams.of(latin)).vocabulary().id("\u00e939")).isPositive();
    assertThat(named.open(TestStreams.of(utf8)).vocabulary().id("\u00e99")).isPositive();
    assertThatThrownBy(() -> loader.open(TestStreams.of(latin)))
        .hasMessageContaining("not valid UTF-8; name the model's encoding")
        .hasCauseInstanceOf(SettingException.class);
  }

  @Test
  void readsDebiansModelAsItsArpaCopyHasIt() throws IOException {
    assumeTrue(Files.exists(DEBIAN_MODEL), "needs the package pocketsphinx-en-us");
    List<SharedData.Expected> sentences =
        SharedData.expected(SharedData.path("expected/en-us.tsv"));
    LanguageModel model;
    try (SourceStream source = SourceStream.open(InputSource.of(DEBIAN_MODEL))) {
      model = loader.open(source);
    }
    assertThat(model.info().counts()).containsExactly(72_547L, 2_051_541L, 1_669_625L);
    for (SharedData.Expected sentence : sentences) {
      // The copy has four decimals, and a token adds up to three of its values.
      assertThat(model.scoreSentence(sentence.tokens()))
          .isCloseTo(
              Arrays.stream(sentence.log10Probs()).sum(),
              within(2e-4 * sentence.log10Probs().length));
    }
  }
}
