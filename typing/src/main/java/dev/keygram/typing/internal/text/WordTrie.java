package dev.keygram.typing.internal.text;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A set of words as a trie in arrays, about 55 bytes a word, which finds all words within a few
 * edits of any text. It is immutable.
 */
public final class WordTrie {
  /** The longest text that {@link #near} takes. */
  public static final int MAX_LENGTH = 40;

  /** What stands for a node or an id that is not there. */
  public static final int NONE = -1;

  public static final int ROOT = 0;

 private static final int LETTERS = 26; private static final int NO_MASK = -1;

  /** The label of the root, which stands before a word's first letter. */
  public static final char ROOT_LABEL = 0;

  // By node, level by level, so that a node's children lie together.
  private final char[] labels;
  private final int[] firstChildren;
  private final int[] ids;

  /**
   * Finds the children for the letters a to z without a search. A node's low {@link #LETTERS} bits say which it has, and the rest count its children before those. It is {@link #NO_MASK} if they are too many.
   */
  private final int[] letterMasks;

  /**
   * Two for each node: where the words that start with its letters start and end, among those
   * given.
   */
  private final int[] ranks;

  /** Takes ascending words, whose ids are their places. */
  public WordTrie(String[] sorted) {
    this(sorted, IntStream.range(0, sorted.length).toArray());
  }

  /** Takes ascending words with their ids. Of equal words, the first counts. */
  public WordTrie(String[] sorted, int[] sortedIds) {
    StringBuilder nodeLabels = new StringBuilder().append(ROOT_LABEL);
    IntArrayList children = new IntArrayList();
    IntArrayList nodeIds = new IntArrayList();
    // Each node's words, as a start, an end and the length of the prefix that they share.
    IntArrayList ranges = IntArrayList.of(0, sorted.length, 0);
    for (int node = 0; node < nodeLabels.length(); node++) {
      int from = ranges.getInt(3 * node);
      int to = ranges.getInt(3 * node + 1);
      int depth = ranges.getInt(3 * node + 2);
      nodeIds.add(from < to && sorted[from].length() == depth ? sortedIds[from] : NONE);
      while (from < to && sorted[from].length() == depth) {
        from++;
      }
      children.add(nodeLabels.length());
      while (from < to) {
        char label = sorted[from].charAt(depth);
        nodeLabels.append(label);
        ranges.add(from);
        while (from < to && sorted[from].charAt(depth) == label) {
          from++;
        }
        ranges.add(from);
        ranges.add(depth + 1);
      }
    }
    children.add(nodeLabels.length());
    labels = nodeLabels.toString().toCharArray();
    firstChildren = children.toIntArray();
    ids = nodeIds.toIntArray();
    ranks = new int[2 * ids.length];
    Arrays.setAll(ranks, i -> ranges.getInt(3 * (i / 2) + i % 2));
    letterMasks = new int[ids.length];
    Arrays.setAll(letterMasks, this::letterMask);
  }

  private int letterMask(int node) {
    int before = 0;
    int letters = 0;
    for (int child = firstChildren[node]; child < firstChildren[node + 1]; child++) {
      int letter = labels[child] - 'a';
      before += letter < 0 ? 1 : 0;
      letters |= letter >= 0 && letter < LETTERS ? 1 << letter : 0;
    }
    return before < NO_MASK >>> LETTERS ? (before << LETTERS) | letters : NO_MASK;
  }

  /** Returns the id of the word that ends at a node. */
  public int id(int node) {
    return ids[node];
  }

  /** Returns the place of the first word that starts with a node's letters, among those given. */
  public int firstRank(int node) {
    return ranks[2 * node];
  }

  /**
   * Returns the place of the first word that goes on after a node's letters. Those before it, from
   * {@link #firstRank}, end there.
   */
  public int longerRank(int node) {
    return firstChildren[node] < firstChildren[node + 1]
        ? firstRank(firstChildren[node])
        : endRank(node);
  }

  /** Returns the place after the last word that starts with a node's letters. */
  public int endRank(int node) {
    return ranks[2 * node + 1];
  }

  /** Returns whether a word ends at a node, which may be {@link #NONE}. */
  public boolean endsWord(int node) {
    return node != NONE && ids[node] != NONE;
  }

  public char label(int node) {
    return labels[node];
  }

  /** Returns a node's first child. Its children end at the next node's first. */
  public int firstChild(int node) {
    return firstChildren[node];
  }

  public int child(int node, char label) {
    int letter = label - 'a';
    int mask = letterMasks[node];
    if (letter >= 0 && letter < LETTERS && mask != NO_MASK) {
      int bit = 1 << letter;
      return (mask & bit) == 0 ? NONE : firstChildren[node] + (mask >>> LETTERS) + Integer.bitCount(mask & (bit - 1));
    }
    return Math.max(
        NONE, Arrays.binarySearch(labels, firstChildren[node], firstChildren[node + 1], label));
  }

  /** Returns the id of exactly this word. */
  public int find(String word) {
    return find(word, "");
  }

  /** Returns the id of the word that two parts make. */
  public int find(String first, String rest) {
    int node = walk(walk(ROOT, first), rest);
    return node == NONE ? NONE : ids[node];
  }

  /** Returns the node that some letters lead to from another. */
  public int walk(int from, String letters) {
    int node = from;
    for (int i = 0; i < letters.length() && node != NONE; i++) {
      node = child(node, letters.charAt(i));
    }
    return node;
  }

  /**
   * Returns the ids of the words within one or two edits of a text. An edit inserts, deletes or
   * replaces a character, or swaps two neighbours.
   */
  public IntArrayList near(String text, int edits) {
    checkArgument(text.length() <= MAX_LENGTH && (edits == 1 || edits == 2));
    Search search = new Search(text, edits == 2);
    search.visit(0, 1, 3, 7, 0, 0, 0);
    return search.found;
  }

  /**
   * Walks the trie with a bit-parallel automaton. Bit {@code i} of state {@code k} says that the
   * path so far is within {@code k} edits of the text's first {@code i} characters.
   */
  private final class Search {
    private final String text;
    private final boolean twoEdits;
    private final long[] asciiMasks = new long[128];
    private final long whole;
    private final IntArrayList found = new IntArrayList();

    Search(String text, boolean twoEdits) {
      this.text = text;
      this.twoEdits = twoEdits;
      whole = 1L << text.length();
      for (int i = 0; i < text.length(); i++) {
        if (text.charAt(i) < asciiMasks.length) {
          asciiMasks[text.charAt(i)] |= 2L << i;
        }
      }
    }

    private long mask(char c) {
      if (c < asciiMasks.length) {
        return asciiMasks[c];
      }
      long mask = 0;
      for (int i = text.indexOf(c); i >= 0; i = text.indexOf(c, i + 1)) {
        mask |= 2L << i;
      }
      return mask;
    }

    /** Takes a node's three states, the two lower ones of its parent, and its label's mask. */
    void visit(
        int node, long zero, long one, long two, long lastZero, long lastOne, long lastMask) {
      if (ids[node] != NONE && ((twoEdits ? two : one) & whole) != 0) {
        found.add(ids[node]);
      }
      for (int child = firstChildren[node]; child < firstChildren[node + 1]; child++) {
        long mask = mask(labels[child]);
        long swapped = (mask << 1) & lastMask;
        long nextZero = (zero << 1) & mask;
        long nextOne =
            ((one << 1) & mask) | zero | ((zero | nextZero) << 1) | ((lastZero << 2) & swapped);
        long nextTwo =
            ((two << 1) & mask) | one | ((one | nextOne) << 1) | ((lastOne << 2) & swapped);
        if (((twoEdits ? nextTwo : nextOne) & (2 * whole - 1)) != 0) {
          visit(child, nextZero, nextOne, nextTwo, zero, one, mask);
        }
      }
    }
  }
}
