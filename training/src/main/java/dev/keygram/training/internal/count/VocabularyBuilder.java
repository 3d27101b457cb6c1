package dev.keygram.training.internal.count;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.Vocabularies;
import dev.keygram.formats.spi.table.WordIndex;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Numbers and counts words as they come, and then chooses the model's. It is not thread-safe. */
public final class VocabularyBuilder {
  public static final int START = 1;
  public static final int END = 2;
  public static final int FIRST_WORD = 3;

  /** The model's words by id, and the id of each word that was seen. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Selection(List<String> words, int[] ids) {}

  private final WordIndex index = new WordIndex();
  private final Vocabulary seen = index.vocabulary();
  private long[] counts = new long[0];

  /** The words of a fixed vocabulary that came with the counts, which are kept with no count. */
  private final BitSet listed = new BitSet();

  VocabularyBuilder() {
    number(Vocabularies.START_WORD);
    number(Vocabularies.END_WORD);
  }

  /** Returns the words by id of a model whose text has these words, each so many times. */
  public static List<String> select(
      Iterator<Map.Entry<String, Long>> wordCounts, CountOptions options) {
    VocabularyBuilder builder = new VocabularyBuilder();
    wordCounts.forEachRemaining(
        word -> builder.count(builder.number(word.getKey()), word.getValue()));
    return builder.select(options).words();
  }

  /** Returns how many numbers have been given out. */
  int size() {
    return seen.size();
  }

  String word(int number) {
    return seen.word(number);
  }

  /** Makes a word a candidate although the text lacks it. */
  void list(int number) {
    listed.set(number);
  }

  @CanIgnoreReturnValue
  int number(String word) {
    byte[] utf8 = word.getBytes(UTF_8);
    return number(utf8, 0, utf8.length);
  }

  int number(byte[] utf8, int from, int to) {
    int number = index.add(utf8, from, to);
    if (number >= counts.length) {
      counts = LongArrays.grow(counts, number + 1);
    }
    return number;
  }

  /** Returns a word that was numbered but never counted. */
  Optional<String> uncounted() {
    return IntStream.range(FIRST_WORD, seen.size())
        .filter(number -> counts[number] == 0 && !listed.get(number))
        .mapToObj(seen::word)
        .findFirst();
  }

  void count(int number, long times) {
    counts[number] += times;
  }

  /** The ids go by count and then by bytes, so they do not depend on the order of the text. */
  Selection select(CountOptions options) {
    IntStream candidates =
        options.vocabulary().isEmpty()
            ? IntStream.range(0, seen.size())
                .filter(
                    number ->
                        counts[number] >= options.minCount(1)
                            || (options.minCount(1) == 1 && listed.get(number)))
            : options.vocabulary().stream().mapToInt(this::number).distinct();
    int[] kept = candidates.filter(number -> number >= FIRST_WORD).toArray();
    IntArrays.quickSort(
        kept,
        (a, b) ->
            counts[a] != counts[b] ? Long.compare(counts[b], counts[a]) : index.compare(a, b));
    List<String> words = new ArrayList<>();
    int[] ids = new int[seen.size()];
    for (int id = 0; id < FIRST_WORD + Math.min(kept.length, options.maxWords()); id++) {
      int number = id < FIRST_WORD ? id : kept[id - FIRST_WORD];
      ids[number] = id;
      words.add(seen.word(number));
    }
    return new Selection(words, ids);
  }
}
