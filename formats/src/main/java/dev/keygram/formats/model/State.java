package dev.keygram.formats.model;

/**
 * As much of the preceding words as can still change a score. It is mutable and not thread-safe.
 * Equal states of one model give equal scores to whatever follows.
 */
public interface State {
  /**
   * Returns the length of the longest stored n-gram of the word that led here, or 0 if none did.
   */
  int matchedOrder();

  /** Forgets the context. */
  void clear();

  /** Takes on the contents of another state of the same model. */
  void copyFrom(State other);
}
