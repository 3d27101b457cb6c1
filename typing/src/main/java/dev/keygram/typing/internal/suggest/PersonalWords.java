package dev.keygram.typing.internal.suggest;

import dev.keygram.history.TypingHistory;
import dev.keygram.locales.spi.LocaleRules;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One user's own words: those that they listed, and those of their history as it now stands. It is
 * thread-safe.
 */
public final class PersonalWords {

  private final List<String> listed;
  private final @Nullable TypingHistory history;
  private volatile @Nullable PersonalIndex index;

  public PersonalWords(List<String> listed, @Nullable TypingHistory history) {
    this.listed = listed;
    this.history = history;
  }

  /** Returns an index of them, which is made again when the history has changed. */
  @SuppressWarnings("ReferenceEquality") // A history gives the same object until it changes.
  PersonalIndex index(LocaleRules rules) {
    TypingHistory.Contents contents =
        history == null ? PersonalIndex.EMPTY.contents() : history.contents();
    if (listed.isEmpty() && contents.words().isEmpty() && contents.undos().isEmpty()) {
      return PersonalIndex.EMPTY;
    }
    PersonalIndex known = index;
    known = known != null && known.rules().equals(rules) ? known : null;
    if (known == null || known.contents() != contents) {
      known = new PersonalIndex(listed, contents, rules, known);
      index = known;
    }
    return known;
  }
}
