package dev.keygram.typing.internal.channel;

import org.jspecify.annotations.Nullable;

/**
 * One group of letters that people type for another, as in Brill and Moore 2000: "f" for "ph", or
 * "ent" for "ant" at the end of a word. Neither group is empty.
 *
 * @param atStart whether it holds only at the start of a word
 * @param atEnd whether it holds only at the end
 */
public record LetterRule(String meant, String typed, boolean atStart, boolean atEnd) {
  /**
   * Reads two groups, of which the first may start with {@code ^} and end with {@code $}. Returns
   * null if that leaves no letters.
   */
  public static @Nullable LetterRule parse(String marked, String typed) {
    boolean atStart = marked.startsWith("^");
    boolean atEnd = marked.endsWith("$");
    String meant = marked.substring(atStart ? 1 : 0, marked.length() - (atEnd ? 1 : 0));
    return meant.isEmpty() || typed.isEmpty() ? null : new LetterRule(meant, typed, atStart, atEnd);
  }

  /** Returns the meant group as {@link #parse} takes it. */
  public String markedMeant() {
    return (atStart ? "^" : "") + meant + (atEnd ? "$" : "");
  }
}
