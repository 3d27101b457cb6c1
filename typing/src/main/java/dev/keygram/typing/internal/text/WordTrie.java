package dev.keygram.typing.internal.text;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.locales.spi.Letters;
import it.unimi.dsi.fastutil.ints.IntArrayList;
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

  /** The label of the root, which stands before a word's first letter. */
  public static final char ROOT_LABEL = 0;

  // The fields of a node. They lie together because a search reads most of them at once.
  private static final int LABEL = 0;
  private static final int FIRST_CHILD = 1;
  private static final int ID = 2;
  private static final int FIRST_RANK = 3;
  private static final int END_RANK = 4;

  /**
   * Finds the children for the letters a to z without a search. Its low {@link #LETTERS} bits say
   * which the node has, and the rest count its children before those. It is {@link #NO_MASK} if
   * they are too many.
   */
  private static final int LETTER_MASK = 5;

  private static final int FIELDS = 6;
  private static final int LETTERS = 26;
  private static final int NO_MASK = -1;

  /**
   * The nodes level by level, so that a node's children lie together, and then one that only ends
   * the last's children.
   */
  private final int[] nodes;

  private final boolean accents;

  /** Takes ascending words, whose ids are their places. */
  public WordTrie(String[] sorted) {
    this(sorted, IntStream.range(0, sorted.length).toArray());
  }

  /** Takes ascending words with their ids. Of equal words, the first counts. */
  public WordTrie(String[] sorted, int[] sortedIds) {
    int total = 1;
    for (int rank = 0; rank < sorted.length; rank++) {
      total +=
          sorted[rank].length() - (rank == 0 ? 0 : sharedLength(sorted[rank - 1], sorted[rank]));
    }
    nodes = new int[Math.multiplyExact(FIELDS, total + 1)];
    nodes[END_RANK] = sorted.length;
    int count = 1;
    boolean anyAccent = false;
    for (int node = 0, depth = -1, levelEnd = 0; node < total; node++) {
      if (node == levelEnd) {
        depth++;
        levelEnd = count;
      }
      int from = firstRank(node);
      int to = endRank(node);
      nodes[FIELDS * node + ID] =
          from < to && sorted[from].length() == depth ? sortedIds[from] : NONE;
      while (from < to && sorted[from].length() == depth) {
        from++;
      }
      nodes[FIELDS * node + FIRST_CHILD] = count;
      for (; from < to; count++) {
        char label = sorted[from].charAt(depth);
        nodes[FIELDS * count + LABEL] = label;
        anyAccent |= label >= Letters.FIRST_ACCENTED && label <= Letters.LAST_ACCENTED;
        nodes[FIELDS * count + FIRST_RANK] = from;
        while (from < to && sorted[from].charAt(depth) == label) {
          from++;
        }
        nodes[FIELDS * count + END_RANK] = from;
      }
      nodes[FIELDS * node + LETTER_MASK] = letterMask(firstChild(node), count);
    }
    nodes[FIELDS * total + FIRST_CHILD] = total;
    accents = anyAccent;
  }

  private static int sharedLength(String first, String second) {
    int length = 0;
    while (length < Math.min(first.length(), second.length())
        && first.charAt(length) == second.charAt(length)) {
      length++;
    }
    return length;
  }

  private int letterMask(int firstChild, int endChild) {
    int before = 0;
    int letters = 0;
    for (int child = firstChild; child < endChild; child++) {
      int letter = label(child) - 'a';
      before += letter < 0 ? 1 : 0;
      letters |= letter >= 0 && letter < LETTERS ? 1 << letter : 0;
    }
    return before < NO_MASK >>> LETTERS ? (before << LETTERS) | letters : NO_MASK;
  }

  /** Returns the id of the word that ends at a node. */
  public int id(int node) {
    return nodes[FIELDS * node + ID];
  }

  /** Returns whether a word ends at a node, which may be {@link #NONE}. */
  public boolean endsWord(int node) {
    return node != NONE && id(node) != NONE;
  }

  /** Returns the place of the first word that starts with a node's letters, among those given. */
  public int firstRank(int node) {
    return nodes[FIELDS * node + FIRST_RANK];
  }

  /**
   * Returns the place of the first word that goes on after a node's letters. Those before it, from
   * {@link #firstRank}, end there.
   */
  public int longerRank(int node) {
    if (id(node) == NONE) {
      return firstRank(node);
    }
    return firstChild(node) < firstChild(node + 1) ? firstRank(firstChild(node)) : endRank(node);
  }

  /** Returns the place after the last word that starts with a node's letters. */
  public int endRank(int node) {
    return nodes[FIELDS * node + END_RANK];
  }

  public char label(int node) {
    return (char) nodes[FIELDS * node + LABEL];
  }

  /** Returns a node's first child. Its children end at the next node's first. */
  public int firstChild(int node) {
    return nodes[FIELDS * node + FIRST_CHILD];
  }

  public int child(int node, char label) {
    int letter = label - 'a';
    int mask = nodes[FIELDS * node + LETTER_MASK];
    if (letter < 0 || letter >= LETTERS || mask == NO_MASK) {
      return searchChild(node, label);
    }
    int bit = 1 << letter;
    return (mask & bit) == 0
        ? NONE
        : firstChild(node) + (mask >>> LETTERS) + Integer.bitCount(mask & (bit - 1));
  }

  /** Returns whether all of a node's children are letters from a to z. */
  public boolean hasPlainChildren(int node) {
    int mask = nodes[FIELDS * node + LETTER_MASK];
    return mask >>> LETTERS == 0
        && Integer.bitCount(mask) == firstChild(node + 1) - firstChild(node);
  }

  /** Returns the first of a node's children that come after the plain Latin letters. */
  public int firstAccentedChild(int node) {
    return firstChildFrom(node, Letters.FIRST_ACCENTED);
  }

  /** Returns whether any word has a letter that may have an accent. */
  public boolean hasAccents() {
    return accents;
  }

  private int searchChild(int node, char label) {
    int child = firstChildFrom(node, label);
    return child < firstChild(node + 1) && label(child) == label ? child : NONE;
  }

  private int firstChildFrom(int node, char label) {
    int low = firstChild(node);
    for (int high = firstChild(node + 1); low < high; ) {
      int middle = (low + high) >>> 1;
      if (label(middle) < label) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns the id of exactly this word. */
  public int find(String word) {
    return find(word, "");
  }

  /** Returns the id of the word that two parts make. */
  public int find(String first, String rest) {
    int node = walk(walk(ROOT, first), rest);
    return node == NONE ? NONE : id(node);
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
    Matches matches = search(text, edits, 0);
    matches.oneEdit().addAll(matches.twoEdits());
    return matches.oneEdit();
  }

  /**
   * The ids of the words near a text.
   *
   * @param oneEdit those within one edit
   * @param twoEdits those that take two
   */
  public record Matches(IntArrayList oneEdit, IntArrayList twoEdits) {}

  /**
   * Finds the words that {@link #near} does, but for those that take two edits within their first
   * {@code guarded} letters, or are shorter than that. Most of a search's time goes into these,
   * since most starts of words are within two edits of any other.
   */
  public Matches search(String text, int edits, int guarded) {
    checkArgument(text.length() <= MAX_LENGTH && (edits == 1 || edits == 2));
    Search search = new Search(text, edits == 2 ? guarded : Integer.MAX_VALUE);
    search.visit(ROOT, 0, 1, 3, 7, 0, 0, 0);
    return search.found;
  }

  /**
   * Walks the trie with a bit-parallel automaton. Bit {@code i} of state {@code k} says that the
   * path so far is within {@code k} edits of the text's first {@code i} characters.
   */
  private final class Search {
    private final String text;

    /** A path of up to this many letters may have only one edit. */
    private final int guarded;

    private final long[] asciiMasks = new long[128];
    private final long whole;
    private final Matches found = new Matches(new IntArrayList(), new IntArrayList());

    Search(String text, int guarded) {
      this.text = text;
      this.guarded = guarded;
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

    /**
     * Takes a node's depth and three states, the two lower states of its parent, and its label's
     * mask.
     */
    void visit(
        int node,
        int depth,
        long zero,
        long one,
        long two,
        long lastZero,
        long lastOne,
        long lastMask) {
      if ((one & whole) != 0 && id(node) != NONE) {
        found.oneEdit().add(id(node));
      } else if ((two & whole) != 0 && guarded <= depth && id(node) != NONE) {
        found.twoEdits().add(id(node));
      }
      boolean twoEdits = depth >= guarded;
      long places = 2 * whole - 1;
      // Once a path has used up its edits, only the text's own letters at a few places lead on.
      boolean anyLetter = ((twoEdits ? one : zero) & places) != 0;
      long wanted =
          (((twoEdits ? two : one) << 1)
                  | ((((twoEdits ? lastOne : lastZero) << 2) & lastMask) >>> 1))
              & places;
      int next = firstChild(node);
      int end = firstChild(node + 1);
      while (next < end && (anyLetter || wanted != 0)) {
        char label = anyLetter ? label(next) : text.charAt(Long.numberOfTrailingZeros(wanted) - 1);
        int child = anyLetter ? next++ : child(node, label);
        long mask = mask(label);
        wanted &= ~mask;
        long swapped = (mask << 1) & lastMask;
        long nextZero = (zero << 1) & mask;
        long nextOne =
            ((one << 1) & mask) | zero | ((zero | nextZero) << 1) | ((lastZero << 2) & swapped);
        long nextTwo =
            ((two << 1) & mask) | one | ((one | nextOne) << 1) | ((lastOne << 2) & swapped);
        if (child != NONE && ((twoEdits ? nextTwo : nextOne) & places) != 0) {
          visit(child, depth + 1, nextZero, nextOne, nextTwo, zero, one, mask);
        }
      }
    }
  }
}
