package dev.keygram.typing.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Ascii;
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

  @Property(tries = 100, seed = "2")
  void aGuardedSearchSkipsOnlyWordsThatStartWithTwoEdits(@ForAll long seed) {
    Random random = new Random(seed);
    String[] words =
        Stream.generate(() -> word(random)).limit(100).distinct().sorted().toArray(String[]::new);
    String text = word(random);
    WordTrie.Matches found = new WordTrie(words).search(text, 2, 2);
    for (int id = 0; id < words.length; id++) {
      String start = Ascii.truncate(words[id], 2, "");
      boolean startsWell =
          IntStream.rangeClosed(0, text.length())
              .anyMatch(end -> distance(start, text.substring(0, end)) <= 1);
      int edits = distance(words[id], text);
      assertThat(found.oneEdit().contains(id)).isEqualTo(edits <= 1);
      assertThat(found.twoEdits().contains(id))
          .as(words[id] + " " + text)
          .isEqualTo(edits == 2 && startsWell && start.length() == 2);
    }
  }
}
