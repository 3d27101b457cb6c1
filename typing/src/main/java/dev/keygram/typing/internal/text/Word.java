package dev.keygram.typing.internal.text;

import dev.keygram.locales.spi.LocaleRules;
import org.jspecify.annotations.Nullable;

/**
 * A token, as it was typed and as the model sees it.
 *
 * @param typed the token, which may have punctuation around its word
 * @param verbatimId the id of exactly that
 * @param start where the word starts in it
 * @param end where the word ends
 * @param normalized the word in the model's conventions
 * @param id the id of that, or {@link #PUNCTUATION}
 * @param endsSentence whether the token ends in a full stop or the like, that the model lacks
 * @param capitals how the word uses capitals
 * @param closes whether there is punctuation after its word
 */
public record Word(
    String typed,
    int verbatimId,
    int start,
    int end,
    String normalized,
    int id,
    boolean endsSentence,
    Capitals capitals,
    boolean closes) {
  /** The id of a token that has no letter or digit, and that the model lacks. */
  public static final int PUNCTUATION = -2;

  /** How a word uses capitals. */
  public enum Capitals {
    NONE,
    FIRST,
    ALL,
    SOME;

    /** Returns how the characters {@code [start, end)} of a text use them. */
    public static Capitals of(String text, int start, int end) {
      int upper = 0;
      int lower = 0;
      for (int at = start; at < end; at++) {
        // The second half of a surrogate pair has no case, and so counts for nothing.
        int c = text.codePointAt(at);
        if ((c >= 'a' && c <= 'z') || Character.isLowerCase(c)) {
          lower++;
        } else if (Character.isUpperCase(c)) {
          upper++;
        }
      }
      if (upper == 0) {
        return NONE;
      } else if (upper == 1 && Character.isUpperCase(text.codePointAt(start))) {
        return FIRST;
      }
      return lower == 0 ? ALL : SOME;
    }
  }

  Word(
      String typed,
      int verbatimId,
      int start,
      int end,
      String normalized,
      int id,
      boolean endsSentence) {
    this(
        typed,
        verbatimId,
        start,
        end,
        normalized,
        id,
        endsSentence,
        Capitals.of(typed, start, end),
        end < typed.length());
  }

  /** Returns whether there is punctuation before its word. */
  public boolean opens() {
    return start > 0;
  }

  /** Returns whether a sign in front makes its word a handle, a tag or a path. */
  public boolean isTagged() {
    return opens() && Tokenizer.LEADING_SIGNS.indexOf(typed.charAt(start - 1)) >= 0;
  }

  /**
   * Returns whether it ends a sentence after another token. The full stop of an abbreviation ends
   * none.
   */
  public boolean endsSentenceAfter(@Nullable Word previous, LocaleRules rules) {
    return endsSentence
        && !(previous != null
            && typed.equals(".")
            && !previous.closes()
            && rules.isAbbreviation(previous.typed.substring(previous.start)));
  }
}
