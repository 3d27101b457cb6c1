package dev.keygram.formats.internal.backoff;

/** An {@link OrderIndex} that stores its n-grams' words, not just hashes, and so can list them. */
public interface ListableIndex {
  /**
   * Returns an object that lists the words stored after a given context. Building it may take time
   * and memory, so keep the result.
   */
  Successors successors();
}
