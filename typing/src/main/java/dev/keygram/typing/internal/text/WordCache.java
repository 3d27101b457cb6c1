package dev.keygram.typing.internal.text;

import dev.keygram.formats.model.Vocabulary;
import org.jspecify.annotations.Nullable;

/**
 * One {@link Word} for each of a model's commonest words, for all fields to share. That spares most
 * tokens their analysis, and the collector the copying of their objects. It is thread-safe: a word
 * is immutable, and two threads can only put equal ones in a place.
 */
final class WordCache {
  /** The lowest ids are those of the likeliest words. */
  private static final int IDS = 8192;

  private final @Nullable Word[] byId = new Word[IDS];

  /** Returns the stored word for a token, or null. The id is that of the token exactly as typed. */
  @Nullable Word find(String token, int id) {
    Word word = id < IDS ? byId[id] : null;
    return word != null && word.typed().equals(token) ? word : null;
  }

  /** Stores a word for reuse if it is a common one, and returns it. */
  Word share(Word word) {
    if (word.verbatimId() != Vocabulary.UNKNOWN && word.verbatimId() < IDS) {
      byId[word.verbatimId()] = word;
    }
    return word;
  }
}
