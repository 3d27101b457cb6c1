package dev.keygram.training.internal.hunspell;

/**
 * What is known of an affix once it is on a word. Rules that differ only in their letters and their
 * condition share one.
 *
 * @param flag the flag that a stem or another affix must have to take it
 * @param crossProduct whether it may share a word with an affix of the other end
 * @param continuation the flags that it gives to the word
 * @param stripLength the chars that it takes off the word
 * @param textLength the chars that it then puts on
 * @param elision a prefix's text as far as an apostrophe, such as "l'", or else empty
 */
record Affix(
    boolean isPrefix,
    char flag,
    boolean crossProduct,
    String continuation,
    int stripLength,
    int textLength,
    String elision) {

  /** One {@code PFX} or {@code SFX} line, decoded. */
  record Rule(Affix affix, String strip, String text, String condition) {}

  /** Returns whether its continuation has the flag of another affix. */
  boolean allows(Affix other) {
    return continuation.indexOf(other.flag) >= 0;
  }
}
