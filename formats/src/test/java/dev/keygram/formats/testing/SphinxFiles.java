package dev.keygram.formats.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Lists;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Makes files in the binary format of CMU Sphinx. */
public final class SphinxFiles {
  private SphinxFiles() {}

  /** Writes a trigram model as Sphinx does, with a header that has some bigrams too many. */
  public static byte[] write(ReferenceModel model, int spareBigrams) {
    List<String> words = model.words();
    List<List<List<String>>> orders =
        IntStream.rangeClosed(1, 3)
            .mapToObj(
                n ->
                    model.ngrams().keySet().stream()
                        .filter(ngram -> ngram.size() == n)
                        .sorted(Comparator.comparing(SphinxFiles::backwards, Arrays::compare))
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
        out.putFloat(code < ngrams.size() ? value(model, ngrams.get(code), table == 1) : 0);
      }
    }
    for (List<String> unigram : orders.get(0)) {
      out.putFloat(value(model, unigram, false))
          .putFloat(value(model, unigram, true))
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

  private static float value(ReferenceModel model, List<String> ngram, boolean backoff) {
    ReferenceModel.Values values = model.ngrams().get(ngram);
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
}
