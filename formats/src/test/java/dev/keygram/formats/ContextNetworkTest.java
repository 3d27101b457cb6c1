package dev.keygram.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.network.ContextNetwork;
import dev.keygram.formats.spi.network.Layers;
import dev.keygram.formats.spi.network.NetworkVocabulary;
import dev.keygram.formats.spi.network.NetworkVocabulary.Token;
import dev.keygram.formats.spi.table.Tables;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.locales.spi.LocaleRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContextNetworkTest {
  private static final List<String> KEYS = List.of("cat", "walked", ",", "0", "-ed", "-d", "-ked");
  private static final NetworkVocabulary VOCABULARY = new NetworkVocabulary(KEYS);
  private static final int WIDTH = 5;
  private static final int UNITS = 7;

  private final Random random = new Random(1);
  private final float[][] embeddings = matrix(VOCABULARY.rows(), WIDTH);
  private final Layers layers =
      new Layers(matrix(2 * ContextNetwork.SIDE * WIDTH + 1, UNITS), matrix(UNITS + 1, WIDTH));
  private final ContextNetwork network = ContextNetwork.of(VOCABULARY, embeddings, layers);

  /**
   * Each value is a whole number of 127ths and each row has a 1, so that quantizing loses nothing.
   */
  private float[][] matrix(int rows, int columns) {
    float[][] matrix = new float[rows][columns];
    for (float[] row : matrix) {
      for (int i = 0; i < columns; i++) {
        row[i] = i == 0 ? 1 : (random.nextInt(255) - 127) / 127f;
      }
    }
    return matrix;
  }

  private Token randomToken() {
    return new Token(
        random.nextInt(VOCABULARY.rows()), random.nextInt(VOCABULARY.rows()), random.nextBoolean());
  }

  private double value(Token token, int i) {
    return (double) embeddings[token.word()][i]
        + embeddings[token.ending()][i]
        + (token.capital() ? embeddings[NetworkVocabulary.CAPITAL][i] : 0);
  }

  private static double[] affine(float[][] matrix, double[] input) {
    return IntStream.range(0, matrix[0].length)
        .mapToDouble(
            out ->
                matrix[input.length][out]
                    + IntStream.range(0, input.length)
                        .mapToDouble(in -> input[in] * matrix[in][out])
                        .sum())
        .toArray();
  }

  @Test
  void scoresAsItsDefinitionSaysBeforeAndAfterItIsStored() {
    for (ContextNetwork one : List.of(network, ContextNetwork.read(network.toBytes()))) {
      for (int trial = 0; trial < 50; trial++) {
        List<Token> context =
            Stream.generate(this::randomToken).limit(2L * ContextNetwork.SIDE).toList();
        Token word = randomToken();
        double[] input =
            IntStream.range(0, context.size() * WIDTH)
                .mapToDouble(i -> value(context.get(i / WIDTH), i % WIDTH))
                .toArray();
        double[] output =
            affine(
                layers.output(),
                Arrays.stream(affine(layers.hidden(), input))
                    .map(sum -> Math.max(0, sum))
                    .toArray());
        Token lowerCase = new Token(word.word(), word.ending(), false);
        double expected =
            IntStream.range(0, WIDTH).mapToDouble(i -> output[i] * value(lowerCase, i)).sum();

        assertThat(one.log10Gain(one.encode(context), word))
            .isCloseTo(expected / Math.log(10), within(1e-3));
      }
    }
  }

  @Test
  void aRareWordIsKnownByItsLongestListedEnding() {
    Token walked = VOCABULARY.token("walked", false);
    assertThat(VOCABULARY.token("talked", false))
        .isEqualTo(new Token(NetworkVocabulary.RARE, walked.ending(), false));
    assertThat(VOCABULARY.token("jumped", false).ending())
        .isNotIn(walked.ending(), NetworkVocabulary.NO_ENDING);
    assertThat(VOCABULARY.token("ed", false).ending()).isEqualTo(NetworkVocabulary.NO_ENDING);
    assertThat(
            Stream.of("Don\u2019t", "3rd", "!!!", "\u201c", "\u2014")
                .map(token -> NetworkVocabulary.key(token, LocaleRules.NONE)))
        .containsExactly("don't", "0", ".", "\"", "-");
  }

  @Test
  void bytesThatAreCutShortOrHaveAWrongSizeAreRefused() {
    byte[] bytes = network.toBytes();
    for (int length = 0; length < bytes.length; length++) {
      byte[] cut = Arrays.copyOf(bytes, length);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> ContextNetwork.read(cut))
          .withMessageContaining("context network");
    }
    for (int at = 0; at < 2 * Integer.BYTES; at++) {
      byte[] changed = bytes.clone();
      changed[at] ^= (byte) 0xc0;
      assertThatIllegalArgumentException().isThrownBy(() -> ContextNetwork.read(changed));
    }
  }

  private NgramTable table() {
    return Tables.withNetwork(
        TestModels.table(RandomModels.normalized(new Random(1), 3, 20).toArpa()), network);
  }

  private static byte[] stored(Vocabulary vocabulary) {
    ContextNetwork found = ContextNetwork.of(vocabulary);
    return found == null ? new byte[0] : found.toBytes();
  }

  @Test
  void survivesEveryFormatAndPruning(@TempDir Path folder) throws IOException {
    for (String format : Models.formats()) {
      Path file =
          Files.write(
              folder.resolve(format), TestModels.bytes(new ModelCompiler(format).compile(table())));
      assertThat(stored(Models.map(file).vocabulary())).as(format).isEqualTo(network.toBytes());
    }
    NgramTable again = Models.toTable(new ModelCompiler().compile(table()));
    assertThat(stored(new Pruner().maxWords(8).threshold(1e-3).prune(again).vocabulary()))
        .isEqualTo(network.toBytes());
  }

  @Test
  void isLeftOutOnRequestOrWithAWarningWhenItWouldCrowdABudget() {
    List<String> warnings = new ArrayList<>();
    ModelCompiler compiler = new ModelCompiler().listener(warnings::add);
    assertThat(stored(compiler.budget(4L * network.sizeBytes()).compile(table()).vocabulary()))
        .isNotEmpty();
    assertThat(warnings).isEmpty();
    assertThat(stored(compiler.budget(4L * network.sizeBytes() - 1).compile(table()).vocabulary()))
        .isEmpty();
    assertThat(warnings).singleElement().asString().contains("context network is left out");
    assertThat(stored(new ModelCompiler().contextNetwork(false).compile(table()).vocabulary()))
        .isEmpty();
  }
}
