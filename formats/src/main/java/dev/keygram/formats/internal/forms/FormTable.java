package dev.keygram.formats.internal.forms;

import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.WrittenForms;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The written forms of one vocabulary. It takes 12 bytes a word, and keeps each list of forms once
 * it has been asked for. It is immutable, and any number of threads may share it.
 *
 * <p>An <em>entry</em> is a word, numbered by its id, or a pair of words. The pairs follow the
 * words, sorted by their second word and then by their first.
 */
public final class FormTable implements WrittenForms {
  final Vocabulary words;

  /** The distinct lists of forms, as {@link FormLists} writes them. */
  final List<String> lines;

  /** For each entry, its index in {@link #lines}. */
  final int[] lineOfEntry;

  /** The pairs that end in word w are those from element w up to element w + 1. */
  final int[] pairStarts;

  /** The first word of each pair. */
  final int[] previousWords;

  private final AtomicReferenceArray<@Nullable List<Form>> decoded;

  FormTable(
      Vocabulary words,
      List<String> lines,
      int[] lineOfEntry,
      int[] pairStarts,
      int[] previousWords) {
    this.words = words;
    this.lines = lines;
    this.lineOfEntry = lineOfEntry;
    this.pairStarts = pairStarts;
    this.previousWords = previousWords;
    decoded = new AtomicReferenceArray<>(lineOfEntry.length);
  }

  @Override
  public List<Form> after(int previous, int id) {
    int from = pairStarts[id];
    int to = pairStarts[id + 1];
    int pair = from == to ? -1 : Arrays.binarySearch(previousWords, from, to, previous);
    int entry = pair < 0 ? id : pairEntry(pair);
    List<Form> forms = decoded.get(entry);
    if (forms == null) {
      forms = decode(entry, id);
      decoded.set(entry, forms);
    }
    return forms;
  }

  private int pairEntry(int pair) {
    return pairStarts.length - 1 + pair;
  }

  private List<Form> decode(int entry, int id) {
    return FormLists.decode(words.word(id), lines.get(lineOfEntry[entry]));
  }

  /** Visits each pair that has forms of its own, as the ids of its first word and its second. */
  public void forEachPair(BiConsumer<Integer, Integer> visitor) {
    for (int id = 0; id < words.size(); id++) {
      for (int pair = pairStarts[id]; pair < pairStarts[id + 1]; pair++) {
        visitor.accept(previousWords[pair], id);
      }
    }
  }

  /** Returns the number of words that have a form. */
  int knownWords() {
    return (int)
        Arrays.stream(lineOfEntry, 0, words.size())
            .filter(line -> !lines.get(line).isEmpty())
            .count();
  }

  /**
   * Throws an {@link IllegalArgumentException} if a form differs from its word in more than case.
   */
  public void check() {
    for (int id = 1; id < words.size(); id++) {
      FormLists.checkCase(words.word(id), after(Vocabulary.UNKNOWN, id));
    }
    forEachPair((previous, id) -> FormLists.checkCase(words.word(id), after(previous, id)));
  }

  /** Returns a builder that holds the forms of those words that another vocabulary has too. */
  public FormTableBuilder copyFor(Vocabulary other) {
    FormTableBuilder builder = new FormTableBuilder(other);
    for (int id = 1; id < words.size(); id++) {
      int otherId = other.id(words.word(id));
      if (otherId == Vocabulary.UNKNOWN) {
        continue;
      }
      builder.putLine(Vocabulary.UNKNOWN, otherId, lines.get(lineOfEntry[id]));
      for (int pair = pairStarts[id]; pair < pairStarts[id + 1]; pair++) {
        int previous = other.id(words.word(previousWords[pair]));
        if (previous != Vocabulary.UNKNOWN) {
          builder.putLine(previous, otherId, lines.get(lineOfEntry[pairEntry(pair)]));
        }
      }
    }
    return builder;
  }
}
