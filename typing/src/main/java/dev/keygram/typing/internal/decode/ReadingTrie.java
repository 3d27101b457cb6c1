package dev.keygram.typing.internal.decode;

import dev.keygram.typing.internal.reading.Syllables;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;

/**
 * Words by their readings, as a trie with a syllable on each edge. A node's children lie together
 * in the order of their syllables, so a range of syllables leads to a range of nodes. It is
 * immutable.
 */
final class ReadingTrie {
  static final int ROOT = 0;

  // By node, level by level. Each "first" has one more entry, which ends the last node's range.
  private final int[] syllables;
  private final int[] firstChild;
  private final int[] firstWord;

  /** The words of each node in turn, in ascending order. */
  private final int[] words;

  /** Takes each word's syllables. A word is known by its place among them. */
  ReadingTrie(int[][] readings) {
    int[] sorted = IntStream.range(0, readings.length).toArray();
    IntArrays.mergeSort(sorted, (a, b) -> Arrays.compare(readings[a], readings[b]));
    IntArrayList labels = IntArrayList.of(-1);
    IntArrayList children = new IntArrayList();
    IntArrayList wordStarts = new IntArrayList();
    IntArrayList ended = new IntArrayList(sorted.length);
    Queue<Pending> queue = new ArrayDeque<>(List.of(new Pending(0, sorted.length, 0)));
    while (!queue.isEmpty()) {
      Pending node = queue.remove();
      children.add(labels.size());
      wordStarts.add(ended.size());
      int at = node.from();
      for (; at < node.to() && readings[sorted[at]].length == node.depth(); at++) {
        ended.add(sorted[at]);
      }
      while (at < node.to()) {
        int from = at;
        int syllable = readings[sorted[at]][node.depth()];
        while (at < node.to() && readings[sorted[at]][node.depth()] == syllable) {
          at++;
        }
        labels.add(syllable);
        queue.add(new Pending(from, at, node.depth() + 1));
      }
    }
    children.add(labels.size());
    wordStarts.add(ended.size());
    syllables = labels.toIntArray();
    firstChild = children.toIntArray();
    firstWord = wordStarts.toIntArray();
    words = ended.toIntArray();
  }

  /** A node that is still to be written: the sorted readings that share its first syllables. */
  private record Pending(int from, int to, int depth) {}

  /** Returns the nodes that any syllable of a range leads to from any of some nodes. */
  IntList follow(IntList nodes, Syllables.Range range) {
    IntList found = new IntArrayList();
    for (int i = 0; i < nodes.size(); i++) {
      int end = firstChild[nodes.getInt(i) + 1];
      int place = Arrays.binarySearch(syllables, firstChild[nodes.getInt(i)], end, range.from());
      for (int child = place >= 0 ? place : -place - 1;
          child < end && syllables[child] < range.to();
          child++) {
        found.add(child);
      }
    }
    return found;
  }

  /** Returns those of some nodes from which a longer reading goes on. */
  IntList withChildren(IntList nodes) {
    IntList found = new IntArrayList();
    for (int i = 0; i < nodes.size(); i++) {
      int node = nodes.getInt(i);
      if (firstChild[node] < firstChild[node + 1]) {
        found.add(node);
      }
    }
    return found;
  }

  /** Returns the lowest {@code count} of the words that end at some nodes, in ascending order. */
  IntList lowestWords(IntList nodes, int count) {
    IntArrayList lowest = new IntArrayList();
    for (int i = 0; i < nodes.size(); i++) {
      int node = nodes.getInt(i);
      for (int at = firstWord[node]; at < firstWord[node + 1]; at++) {
        if (lowest.size() == count && words[at] > lowest.getInt(count - 1)) {
          break;
        }
        int place = Arrays.binarySearch(lowest.elements(), 0, lowest.size(), words[at]);
        if (place < 0) {
          lowest.add(-place - 1, words[at]);
          lowest.size(Math.min(count, lowest.size()));
        }
      }
    }
    return lowest;
  }
}
