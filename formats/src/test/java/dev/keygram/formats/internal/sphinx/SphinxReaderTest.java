package dev.keygram.formats.internal.sphinx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.collect.Lists;
import dev.keygram.formats.internal.ModelLoader;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.SharedData;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SphinxReaderTest {
  private static final ReferenceModel MODEL = RandomModels.large(new Random(1), 40, 200);
  private static final Path DEBIAN_MODEL =
      Path.of("/usr/share/pocketsphinx/model/en-us/en-us.lm.bin");

  private final List<String> warnings = new ArrayList<>();
  private final ModelLoader loader = new ModelLoader(null, null, false, warnings::add);

  /** Writes the trigram model as Sphinx does, with a header that has some bigrams too many. */
  private static byte[] write(int spareBigrams) {
    List<String> words = MODEL.words();
    List<List<List<String>>> orders =
        IntStream.rangeClosed(1, 3)
            .mapToObj(
                n ->
                    MODEL.ngrams().keySet().stream()
                        .filter(ngram -> ngram.size() == n)
                        .sorted(Comparator.comparing(SphinxReaderTest::backwards, Arrays::compare))
                        .toList())
            .toList();
    int[] counts = {words.size(), orders.get(1).size() + spareBigrams, orders.get(2).size()};
    ByteBuffer out = ByteBuffer.allocate(1 << 20).order(ByteOrder.LITTLE_ENDIAN);
    out.put("Trie Language Model\3".getBytes(UTF_8))
        .putInt(counts[0])
        .putInt(counts[1])
        .putInt(counts[2])
        .putInt(1);
    for (int table = 0; table < 3; table++) {
      List<List<String>> ngrams = orders.get(table < 2 ? 1 : 2);
      for (int code = 0; code < 65_536; code++) {
        out.putFloat(code < ngrams.size() ? value(ngrams.get(code), table == 1) : 0);
      }
    }
    for (List<String> unigram : orders.get(0)) {
      out.putFloat(value(unigram, false))
          .putFloat(value(unigram, true))
          .putInt(firstChild(unigram, orders.get(1)));
    }
    out.putLong(0).putInt(orders.get(1).size());
    int wordBits = 32 - Integer.numberOfLeadingZeros(counts[0]);
    int pointerBits = 32 - Integer.numberOfLeadingZeros(counts[2]);
    List<int[]> bigrams = new ArrayList<>();
    for (List<String> bigram : orders.get(1)) {
      bigrams.add(
          new int[] {
            backwards(bigram)[1], bigrams.size(), bigrams.size(), firstChild(bigram, orders.get(2))
          });
    }
    bigrams.add(new int[] {0, 0, 0, counts[2]});
    pack(out, bigrams, counts[1], wordBits, 16, 16, pointerBits);
    pack(
        out,
        IntStream.range(0, counts[2])
            .mapToObj(i -> new int[] {backwards(orders.get(2).get(i))[2], i})
            .toList(),
        counts[2],
        wordBits,
        16);
    byte[] text = (String.join("\0", words) + "\0").getBytes(UTF_8);
    out.putInt(text.length).put(text);
    return Arrays.copyOf(out.array(), out.position());
  }

  private static int[] backwards(List<String> ngram) {
    return Lists.reverse(ngram).stream()
        .mapToInt(word -> Integer.parseInt(word.substring(1)))
        .toArray();
  }

  private static int firstChild(List<String> ngram, List<List<String>> longer) {
    return (int)
        longer.stream()
            .filter(other -> Arrays.compare(backwards(other), backwards(ngram)) < 0)
            .count();
  }

  private static float value(List<String> ngram, boolean backoff) {
    ReferenceModel.Values values = MODEL.ngrams().get(ngram);
    return (float) ((backoff ? values.backoff() : values.prob()) / Math.log10(1.0001));
  }

  private static void pack(ByteBuffer out, List<int[]> entries, int count, int... widths) {
    BitSet bits = new BitSet();
    int at = 0;
    for (int[] entry : entries) {
      for (int field = 0; field < widths.length; field++) {
        for (int bit = 0; bit < widths[field]; bit++) {
          bits.set(at++, ((entry[field] >> bit) & 1) != 0);
        }
      }
    }
    out.put(
        Arrays.copyOf(bits.toByteArray(), ((count + 1) * Arrays.stream(widths).sum() + 7) / 8 + 8));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 6})
  void readsEveryNgramWhateverTheHeaderCounts(int spareBigrams) throws IOException {
    ReferenceModel read =
        ReferenceModel.parse(
            TestModels.arpa(loader.readTable(TestModels.source(write(spareBigrams)))));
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
    byte[] bytes = write(0);
    for (int length : new int[] {19, 22, 40, bytes.length - 2000, bytes.length - 1}) {
      assertThatThrownBy(() -> loader.readTable(TestModels.source(Arrays.copyOf(bytes, length))))
          .hasMessageStartingWith("model, byte " + length + ": the Sphinx model is truncated");
    }
    int secondUnigramsPointer = 36 + 3 * 4 * 65_536 + 20;
    bytes[secondUnigramsPointer + 2] = 1;
    assertThatThrownBy(() -> loader.readTable(TestModels.source(bytes)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("pointer");
  }

  @Test
  void readsDebiansModelAsItsArpaCopyHasIt() throws IOException {
    assumeTrue(Files.exists(DEBIAN_MODEL), "needs the package pocketsphinx-en-us");
    List<SharedData.Expected> sentences =
        SharedData.expected(SharedData.path("expected/en-us.tsv"));
    LanguageModel model = loader.open(DEBIAN_MODEL);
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
