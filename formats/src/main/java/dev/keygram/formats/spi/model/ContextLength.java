package dev.keygram.formats.spi.model;

/** A model's state that knows how much of the text before it still matters. */
public interface ContextLength {
  /**
   * Returns how many of the last words can affect any later score. Scoring only those gives an
   * equal state.
   */
  int contextLength();
}
