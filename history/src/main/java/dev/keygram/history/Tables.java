package dev.keygram.history;

import com.google.common.base.Utf8;
import dev.keygram.history.TypingHistory.Pair;
import dev.keygram.history.TypingHistory.Undo;

/**
 * The state of a history. The three budgets add up to 126,000 bytes, which keeps a saved value
 * within {@link TypingHistory#MAX_BYTES}. They are part of the saved format: a client and a server
 * must evict alike.
 */
final class Tables {
  final BoundedTable<WordEntry> words = new Words();
  final BoundedTable<Pair> pairs = new Pairs();
  final BoundedTable<Undo> undos = new Undos();

  int size() {
    return words.size() + pairs.size() + undos.size();
  }

  /** Returns at least the bytes that the entries take when saved. */
  int weight() {
    return words.weight() + pairs.weight() + undos.weight();
  }

  static String key(Pair pair) {
    return pair.first() + " " + pair.second();
  }

  private static int stringBytes(String text) {
    return 1 + Utf8.encodedLength(text);
  }

  private static final class Words extends BoundedTable<WordEntry> {
    Words() {
      super(2000, 16);
    }

    @Override
    String key(WordEntry entry) {
      return entry.key();
    }

    @Override
    int count(WordEntry entry) {
      return entry.word().count();
    }

    @Override
    WordEntry withCount(WordEntry entry, int count) {
      return entry.withCount(count);
    }

    @Override
    int savedBytes(WordEntry entry) {
      return stringBytes(entry.word().text()) + 2;
    }
  }

  private static final class Pairs extends BoundedTable<Pair> {
    Pairs() {
      super(4000, 19);
    }

    @Override
    String key(Pair pair) {
      return Tables.key(pair);
    }

    @Override
    int count(Pair pair) {
      return pair.count();
    }

    @Override
    Pair withCount(Pair pair, int count) {
      return new Pair(pair.first(), pair.second(), count);
    }

    @Override
    int savedBytes(Pair pair) {
      return stringBytes(pair.first()) + stringBytes(pair.second()) + 1;
    }
  }

  /** Undone corrections are not counted, so their table is a plain LRU. */
  private static final class Undos extends BoundedTable<Undo> {
    Undos() {
      super(500, 36);
    }

    @Override
    String key(Undo undo) {
      return undo.typed() + "\t" + undo.correction();
    }

    @Override
    int count(Undo undo) {
      return 1;
    }

    @Override
    Undo withCount(Undo undo, int count) {
      return undo;
    }

    @Override
    int savedBytes(Undo undo) {
      return stringBytes(undo.typed()) + stringBytes(undo.correction());
    }
  }
}
