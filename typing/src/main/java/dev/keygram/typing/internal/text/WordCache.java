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

  /** Takes a token with the id of exactly that. */
  @Nullable Word find(String token, int id) {
    Word word = id < IDS ? byId[id] : null;
    return word != null && word.typed().equals(token) ? word : null;
  }

  /** Returns the same word. */
  Word share(Word word) {
    if (word.verbatimId() != Vocabulary.UNKNOWN && word.verbatimId() < IDS) {
      byId[word.verbatimId()] = word;
    }
    return word;
  }
}
