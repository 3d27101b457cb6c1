package dev.keygram.training.internal.shard;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keygram.formats.model.InputException;
import dev.keygram.training.internal.count.EncodedSentences;
import dev.keygram.training.internal.count.VocabularyBuilder;
import dev.keygram.training.internal.sort.NgramSorter;
import dev.keygram.training.internal.sort.TempFile;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Some sentences with a word list of their own, so that text is tokenized once although it is read
 * twice: for its words, and then for its n-grams. It is not thread-safe.
 *
 * <p>The bytes are varints: the number of words; each word's count, length and UTF-8; and then the
 * tokens, as places in that list from 1, with 0 after each sentence.
 */
public final class TextChunk {
  /** A chunk ends with the sentence that brings it to this size. */
  private static final int TOKEN_BYTES = 1 << 20;

  private final List<Map.Entry<String, Long>> words = new ArrayList<>();
  private final ByteBuffer in;

  /** Opens the bytes that {@link #encode} gave. */
  public TextChunk(byte[] bytes) {
    in = ByteBuffer.wrap(bytes);
    for (int left = VarintBuffer.getInt(in); left > 0; left--) {
      long count = VarintBuffer.getLong(in);
      byte[] word = new byte[VarintBuffer.getInt(in)];
      in.get(word);
      words.add(Map.entry(new String(word, UTF_8), count));
    }
  }

  /** Returns a chunk of the next sentences that {@code numbers} has of a text. */
  public static byte[] encode(TempFile.Reader numbers, EncodedSentences text)
      throws InputException {
    Int2IntOpenHashMap places = new Int2IntOpenHashMap();
    IntArrayList listed = new IntArrayList();
    LongArrayList counts = new LongArrayList();
    VarintBuffer tokens = new VarintBuffer();
    while (numbers.hasNext() && tokens.size() < TOKEN_BYTES) {
      for (int number = numbers.getInt();
          number != VocabularyBuilder.END;
          number = numbers.getInt()) {
        if (number == VocabularyBuilder.START) {
          continue;
        }
        int place = places.getOrDefault(number, listed.size());
        if (place == listed.size()) {
          places.put(number, place);
          listed.add(number);
          counts.add(0);
        }
        counts.set(place, counts.getLong(place) + 1);
        tokens.put(place + 1L);
      }
      tokens.put(0);
    }
    VarintBuffer chunk = new VarintBuffer();
    chunk.put(listed.size());
    for (int place = 0; place < listed.size(); place++) {
      byte[] word = text.word(listed.getInt(place)).getBytes(UTF_8);
      chunk.put(counts.getLong(place));
      chunk.put(word.length);
      chunk.putAll(word);
    }
    chunk.putAll(tokens.take());
    return chunk.take();
  }

  /** Returns each word, with how often the chunk has it. */
  public List<Map.Entry<String, Long>> wordCounts() {
    return words;
  }

  /**
   * Adds an n-gram for each token and each sentence marker, as if a sentence started with as many
   * {@code <s>} as an n-gram has words. It may be called once.
   */
  void addNgrams(JobVocabulary vocabulary, NgramSorter sorter) throws IOException {
    int[] ids = words.stream().mapToInt(word -> vocabulary.id(word.getKey())).toArray();
    int[] window = new int[sorter.layout.order];
    int last = window.length - 1;
    while (in.hasRemaining()) {
      Arrays.fill(window, VocabularyBuilder.START);
      sorter.add(window, 0, 1, 1);
      while (window[last] != VocabularyBuilder.END) {
        int place = VarintBuffer.getInt(in);
        System.arraycopy(window, 1, window, 0, last);
        window[last] = place == 0 ? VocabularyBuilder.END : ids[place - 1];
        sorter.add(window, 0, 1, 1);
      }
    }
  }
}
