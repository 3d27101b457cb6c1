package dev.keygram.typing.internal.spell;

import dev.keygram.typing.internal.text.WordTrie;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;

/** Folded words from outside a vocabulary, to be searched by edits. It is immutable. */
final class WordSet {
  private final String[] sorted;
  private final WordTrie trie;

  WordSet(Collection<String> words) {
    sorted = new TreeSet<>(words).toArray(String[]::new);
    trie = new WordTrie(sorted);
  }

  /** Returns those within one or two edits of a text. */
  List<String> near(String text, int edits) {
    return trie.near(text, edits).intStream().mapToObj(place -> sorted[place]).toList();
  }
}
