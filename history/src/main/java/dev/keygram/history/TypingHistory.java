package dev.keygram.history;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The words, word pairs and undone corrections of one user. It is thread-safe.
 *
 * <p>It holds at most 2,000 words, 4,000 pairs and 500 undone corrections, and fewer if they are
 * long. Something new always gets in, in the place of what has gone unused for longest, but any
 * number of words that are typed once can't push out the last 1,500 that were typed twice. It reads
 * no clock, so the same calls on equal histories leave them equal.
 *
 * <p>It learns only plain words: up to 32 letters, with perhaps apostrophes or hyphens between
 * them, and not in a jumble of cases. That keeps out numbers, addresses and most passwords, but not
 * a password that looks like a word, so do not teach it what is typed in a password field.
 */
public final class TypingHistory {
  /**
   * A word that was committed.
   *
   * @param text as the user writes it
   * @param count how often, lately
   * @param insideSentence whether it was seen after a sentence's first word, so that its capitals
   *     are its own
   */
  public record Word(String text, int count, boolean insideSentence) {}

  /** Two words that were committed in a row, in lower case. */
  public record Pair(String first, String second, int count) {}

  /** A correction that the user took back. */
  public record Undo(String typed, String correction) {}

  /** All that a history holds at one time. It is immutable. */
  public record Contents(List<Word> words, List<Pair> pairs, List<Undo> undos) {}

  /** The most bytes that {@link #toBytes} gives, and that {@link #fromBytes} takes. */
  public static final int MAX_BYTES = 128_000;

  /** Heap bytes for an entry beyond its text, roughly. */
  private static final int ENTRY_BYTES = 200;

  private final Tables tables;

  /** Null once the history has changed, until it is next asked for. */
  private @Nullable Contents contents;

  /** Returns an empty history. */
  public TypingHistory() {
    this(new Tables());
  }

  private TypingHistory(Tables tables) {
    this.tables = tables;
  }

  /**
   * Reads what {@link #toBytes} gave, in this release or an earlier one. No bytes are an empty
   * history.
   *
   * @throws IllegalArgumentException if the value is something else, cut short, corrupt, too large
   *     or from a later version. The message says which, and repeats nothing that was typed
   */
  public static TypingHistory fromBytes(byte[] saved) {
    return new TypingHistory(saved.length == 0 ? new Tables() : HistoryFormat.read(saved));
  }

  /** Returns all its state, with a version and a checksum. It is not encrypted. */
  public synchronized byte[] toBytes() {
    return HistoryFormat.write(tables);
  }

  /**
   * Learns a committed word, unless it is not a plain word. {@code previous} is the word before it,
   * or empty at a sentence's start.
   */
  public synchronized void learnWord(String previous, String word) {
    String written = PlainWords.clean(word);
    if (written == null) {
      return;
    }
    String key = PlainWords.fold(written);
    WordEntry known = tables.words.get(key);
    boolean insideSentence = !previous.isEmpty();
    tables.words.put(
        known == null
            ? new WordEntry(written, 1, insideSentence ? 1 : 0)
            : known.typedAgain(written, insideSentence));
    String first = PlainWords.clean(previous);
    if (first != null) {
      Pair pair = new Pair(PlainWords.fold(first), key, 1);
      Pair seen = tables.pairs.get(Tables.key(pair));
      tables.pairs.put(seen == null ? pair : new Pair(seen.first(), key, seen.count() + 1));
    }
    contents = null;
  }

  /**
   * Learns that the user took back a correction of what they typed. Each side is a plain word, or
   * two with a space between them. Anything else is not learned. A first word that both sides have
   * is left out: the span of some suggestions takes in the word before the corrected one.
   */
  public synchronized void learnUndo(String typed, String correction) {
    int secondWord = typed.indexOf(' ') + 1;
    int unchanged = correction.regionMatches(0, typed, 0, secondWord) ? secondWord : 0;
    String from = PlainWords.cleanOneOrTwo(typed.substring(unchanged));
    String to = PlainWords.cleanOneOrTwo(correction.substring(unchanged));
    if (from != null && to != null && !from.equals(to)) {
      tables.undos.put(new Undo(from, to));
      contents = null;
    }
  }

  /** Forgets a word in any case, with its pairs and its undone corrections. */
  public synchronized void forget(String word) {
    String key = PlainWords.fold(word);
    tables.words.removeIf(entry -> entry.key().equals(key));
    tables.pairs.removeIf(pair -> pair.first().equals(key) || pair.second().equals(key));
    tables.undos.removeIf(
        undo -> PlainWords.holds(undo.typed(), key) || PlainWords.holds(undo.correction(), key));
    contents = null;
  }

  /** Returns what it holds now. It is the same object until the history changes. */
  public synchronized Contents contents() {
    if (contents == null) {
      contents =
          new Contents(
              tables.words.entries().stream().map(WordEntry::word).toList(),
              tables.pairs.entries(),
              tables.undos.entries());
    }
    return contents;
  }

  /** Returns about how much heap it takes. */
  public synchronized long estimatedBytes() {
    return (long) ENTRY_BYTES * tables.size() + 2L * tables.weight();
  }
}
