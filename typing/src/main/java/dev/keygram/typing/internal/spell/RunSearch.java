package dev.keygram.typing.internal.spell;

import dev.keygram.typing.internal.text.Characters;
import dev.keygram.typing.internal.text.SortedVocabulary;
import dev.keygram.typing.internal.text.WordTrie;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Finds the words of a script without spaces that are one edit from a start of some text. It walks
 * the vocabulary's trie, so a search ends where no word goes on. It is immutable.
 */
final class RunSearch {
  /** How a text differs from a word. */
  enum Edit {
    WRONG_LETTER,
    MISSING_LETTER,
    EXTRA_LETTER,
    DOUBLED_LETTER,
    SWAP
  }

  /**
   * The text's first {@code length} characters are the word {@code id} with one edit.
   *
   * @param place the index of the wrong or extra character, or of one beside any other edit
   */
  record Match(int id, int length, Edit edit, int place) {}

  private final WordTrie trie;

  /**
   * By a letter: the nodes of the words that have it second. The first letter of a Chinese word may
   * be any of thousands, which would be slow to try in turn.
   */
  private final Int2ObjectMap<IntList> bySecondLetter = new Int2ObjectOpenHashMap<>();

  private final BitSet unspaced = new BitSet();
  private final int longestWord;

  RunSearch(WordTrie trie, SortedVocabulary words) {
    this.trie = trie;
    int longest = 0;
    for (int rank = 0; rank < words.size(); rank++) {
      if (words.folded(rank).length() > 1 && Characters.isUnspacedWord(words.folded(rank))) {
        unspaced.set(words.id(rank));
        longest = Math.max(longest, words.folded(rank).length());
      }
    }
    longestWord = longest;
    int firstLevelEnd = trie.firstChild(WordTrie.ROOT + 1);
    for (int node = firstLevelEnd; node < trie.firstChild(firstLevelEnd); node++) {
      bySecondLetter.computeIfAbsent(trie.label(node), unused -> new IntArrayList()).add(node);
    }
  }

  /** Returns the most characters that a match can have. */
  int reach() {
    return longestWord + 1;
  }

  /**
   * Returns the words of two or more letters that match a start of a folded text.
   *
   * @param ends the lengths that such a start may have
   */
  List<Match> matches(String text, BitSet ends) {
    Walk walk = new Walk(text, ends);
    walk.tryFirstLetters();
    int node = WordTrie.ROOT;
    for (int at = 0; node != WordTrie.NONE; at++) {
      walk.tryEdits(node, at);
      node = at < text.length() ? trie.child(node, text.charAt(at)) : WordTrie.NONE;
    }
    return walk.found;
  }

  private final class Walk {
    private final String text;
    private final BitSet ends;
    private final List<Match> found = new ArrayList<>();

    Walk(String text, BitSet ends) {
      this.text = text;
      this.ends = ends;
    }

    /** Tries a wrong first letter, and a missing one. */
    void tryFirstLetters() {
      for (int at = 0; at < Math.min(2, text.length()); at++) {
        IntList nodes = bySecondLetter.getOrDefault(text.charAt(at), IntList.of());
        int unedited = trie.walk(WordTrie.ROOT, text.substring(0, at + 1));
        for (int i = 0; i < nodes.size(); i++) {
          if (nodes.getInt(i) != unedited) {
            follow(nodes.getInt(i), at + 1, at == 0 ? Edit.MISSING_LETTER : Edit.WRONG_LETTER, 0);
          }
        }
      }
    }

    /** Tries each other edit at a place, given the node that the text before it leads to. */
    void tryEdits(int node, int at) {
      for (int child = trie.firstChild(node);
          at > 0 && child < trie.firstChild(node + 1);
          child++) {
        follow(child, at, Edit.MISSING_LETTER, at - 1);
        if (at < text.length() && trie.label(child) != text.charAt(at)) {
          follow(child, at + 1, Edit.WRONG_LETTER, at);
        }
      }
      if (at < text.length()) {
        boolean doubled = at > 0 && text.charAt(at) == text.charAt(at - 1);
        follow(node, at + 1, doubled ? Edit.DOUBLED_LETTER : Edit.EXTRA_LETTER, at);
      }
      if (at + 1 < text.length() && text.charAt(at) != text.charAt(at + 1)) {
        follow(trie.walk(node, "" + text.charAt(at + 1) + text.charAt(at)), at + 2, Edit.SWAP, at);
      }
    }

    /** Goes on from a node with no further edit. */
    private void follow(int from, int start, Edit edit, int place) {
      int node = from;
      for (int at = start; node != WordTrie.NONE; at++) {
        if (ends.get(at) && trie.endsWord(node) && unspaced.get(trie.id(node))) {
          found.add(new Match(trie.id(node), at, edit, place));
        }
        node = at < text.length() ? trie.child(node, text.charAt(at)) : WordTrie.NONE;
      }
    }
  }
}
