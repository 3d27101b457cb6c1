package dev.keygram.typing.internal.blocked;

import dev.keygram.formats.model.Vocabulary;
import dev.keygram.locales.spi.LocaleRules;

/**
 * {@link BlockedWords} for one model, by its ids as well as by their text. It is thread-safe: two
 * threads can only note the same of an id.
 */
public final class BlockedIds {
  private static final byte UNSEEN = 0;
  private static final byte ALLOWED = 1;
  private static final byte BLOCKED = 2;

  private final BlockedWords words;
  private final Vocabulary vocabulary;
  private final LocaleRules rules;
  private final byte[] byId;

  public BlockedIds(BlockedWords words, Vocabulary vocabulary) {
    this.words = words;
    this.vocabulary = vocabulary;
    rules = LocaleRules.of(vocabulary.locale());
    byId = new byte[vocabulary.size()];
  }

  /** Returns whether it is that of {@link BlockedWords#NONE}, as when a request lifts the block. */
  public boolean isLifted() {
    return words.equals(BlockedWords.NONE);
  }

  public boolean contains(int id) {
    if (byId[id] == UNSEEN) {
      byId[id] =
          id != Vocabulary.UNKNOWN && contains(rules.fold(vocabulary.word(id))) ? BLOCKED : ALLOWED;
    }
    return byId[id] == BLOCKED;
  }

  public boolean contains(String folded) {
    return words.contains(folded);
  }

  /** Takes a folded word with its id, which may be {@link Vocabulary#UNKNOWN}. */
  public boolean contains(String folded, int id) {
    return id == Vocabulary.UNKNOWN ? contains(folded) : contains(id);
  }
}
