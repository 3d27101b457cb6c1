package dev.keygram.formats.internal.train;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.internal.table.WordList;
import dev.keygram.formats.model.Vocabulary;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Numbers and counts words as they come, and then chooses the model's. It is not thread-safe. */
final class Census {
  static final int START = 1;
  static final int END = 2;
  static final int FIRST_WORD = 3;
  private static final byte[] CAPITAL_UNKNOWN = "<UNK>".getBytes(UTF_8);

  /** The model's words by id, and the id of each word that was seen. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Choice(List<String> words, int[] ids) {}

  private final WordList seen = new WordList();
  private long[] counts = new long[0];

  Census() {
    number(WordList.START_WORD);
    number(WordList.END_WORD);
  }

  @CanIgnoreReturnValue
  int number(String word) {
    byte[] utf8 = word.getBytes(UTF_8);
    return number(utf8, 0, utf8.length);
  }

  int number(byte[] utf8, int from, int to) {
    int number = seen.indexOf(utf8, from, to);
    if (number != WordList.ABSENT) {
      return number;
    }
    if (Arrays.equals(utf8, from, to, CAPITAL_UNKNOWN, 0, CAPITAL_UNKNOWN.length)) {
      return Vocabulary.UNKNOWN;
    }
    counts = LongArrays.grow(counts, seen.size() + 1);
    return seen.add(utf8, from, to);
  }

  /** Returns a word that was numbered but never counted. */
  Optional<String> uncounted() {
    return IntStream.range(FIRST_WORD, seen.size())
        .filter(number -> counts[number] == 0)
        .mapToObj(seen::word)
        .findFirst();
  }

  void count(int number, long times) {
    counts[number] += times;
  }

  /** The ids go by count and then by bytes, so they do not depend on the order of the text. */
  Choice choose(Recipe recipe) {
    IntStream candidates =
        recipe.vocabulary().isEmpty()
            ? IntStream.range(0, seen.size()).filter(number -> counts[number] >= recipe.minCount(1))
            : recipe.vocabulary().stream().mapToInt(this::number).distinct();
    int[] kept = candidates.filter(number -> number >= FIRST_WORD).toArray();
    IntArrays.quickSort(
        kept,
        (a, b) -> counts[a] != counts[b] ? Long.compare(counts[b], counts[a]) : seen.compare(a, b));
    List<String> words = new ArrayList<>();
    int[] ids = new int[seen.size()];
    for (int id = 0; id < FIRST_WORD + Math.min(kept.length, recipe.maxWords()); id++) {
      int number = id < FIRST_WORD ? id : kept[id - FIRST_WORD];
      ids[number] = id;
      words.add(seen.word(number));
    }
    return new Choice(words, ids);
  }
}
