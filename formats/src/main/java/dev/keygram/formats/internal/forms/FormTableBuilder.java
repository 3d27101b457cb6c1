package dev.keygram.formats.internal.forms;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import com.google.common.collect.Multiset;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.WrittenForms.Form;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Collects written forms in any order. The table does not depend on that order. It is not
 * thread-safe.
 */
public final class FormTableBuilder {
  private final Vocabulary words;
  private final Interner<String> distinct = Interners.newStrongInterner();
  private final String[] wordLines;

  /** The key is a word's id in the high half, and that of the word before it in the low half. */
  private final SortedMap<Long, String> pairLines = new TreeMap<>();

  public FormTableBuilder(Vocabulary words) {
    this.words = words;
    wordLines = new String[words.size()];
    Arrays.fill(wordLines, "");
  }

  /**
   * Sets a word's forms, commonest first.
   *
   * @param previous the word after which they hold, or {@link Vocabulary#UNKNOWN} for any other
   */
  public void put(int previous, int id, List<Form> forms) {
    Objects.checkIndex(previous, words.size());
    putLine(previous, id, distinct.intern(FormLists.encode(words.word(id), forms)));
  }

  /** Does the same with forms that {@link FormLists} has encoded for that word. */
  void putLine(int previous, int id, String line) {
    if (previous == Vocabulary.UNKNOWN) {
      wordLines[id] = line;
    } else {
      pairLines.put(((long) id << 32) | previous, line);
    }
  }

  /** Returns the forms that a word has so far, after any word that makes no exception. */
  public List<Form> get(int id) {
    return FormLists.decode(words.word(id), wordLines[id]);
  }

  /** Returns the table, or null if it would have no form at all. */
  public @Nullable FormTable build() {
    List<String> entries = new ArrayList<>(Arrays.asList(wordLines));
    entries.addAll(pairLines.values());
    if (entries.stream().allMatch(String::isEmpty)) {
      return null;
    }
    // The commonest lines come first, so that their indexes take one byte.
    Multiset<String> uses = HashMultiset.create(entries);
    List<String> lines =
        uses.elementSet().stream()
            .sorted(
                Comparator.<String>comparingInt(line -> -uses.count(line))
                    .thenComparing(Comparator.naturalOrder()))
            .toList();
    Map<String, Integer> indexes = new HashMap<>();
    lines.forEach(line -> indexes.put(line, indexes.size()));

    int[] pairStarts = new int[words.size() + 1];
    pairLines.keySet().forEach(key -> pairStarts[(int) (key >>> 32) + 1]++);
    Arrays.parallelPrefix(pairStarts, Integer::sum);
    return new FormTable(
        words,
        lines,
        entries.stream().mapToInt(line -> requireNonNull(indexes.get(line))).toArray(),
        pairStarts,
        pairLines.keySet().stream().mapToInt(Long::intValue).toArray());
  }
}
