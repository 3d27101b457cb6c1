package dev.keygram.typing.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class WordTrieTest {
  private static String word(Random random) {
    return random
        .ints(1 + random.nextInt(6), 0, 4)
        .mapToObj(i -> "abc\u00e9".substring(i, i + 1))
        .collect(Collectors.joining());
  }

  /** The optimal string alignment distance, by its definition. */
  private static int distance(String a, String b) {
    if (a.isEmpty() || b.isEmpty()) {
      return a.length() + b.length();
    }
    if (a.charAt(0) == b.charAt(0)) {
      return distance(a.substring(1), b.substring(1));
    }
    int best =
        Ints.min(
            distance(a.substring(1), b),
            distance(a, b.substring(1)),
            distance(a.substring(1), b.substring(1)));
    boolean swapped =
        a.length() > 1
            && b.length() > 1
            && a.charAt(0) == b.charAt(1)
            && a.charAt(1) == b.charAt(0);
    return 1 + (swapped ? Math.min(best, distance(a.substring(2), b.substring(2))) : best);
  }

  @Property(tries = 100, seed = "1")
  void findsExactlyTheWordsWithinTheEdits(@ForAll long seed) {
    Random random = new Random(seed);
    String[] words =
        Stream.generate(() -> word(random)).limit(100).distinct().sorted().toArray(String[]::new);
    WordTrie trie = new WordTrie(words, IntStream.range(0, words.length).toArray());
    String text = word(random);
    int edits = 1 + random.nextInt(2);
    assertThat(trie.near(text, edits).toIntArray())
        .containsExactlyInAnyOrder(
            IntStream.range(0, words.length)
                .filter(i -> distance(words[i], text) <= edits)
                .toArray());
  }
}
