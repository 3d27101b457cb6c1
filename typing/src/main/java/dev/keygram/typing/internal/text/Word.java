package dev.keygram.typing.internal.text;

import java.util.Locale;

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
 */
public record Word(
    String typed,
    int verbatimId,
    int start,
    int end,
    String normalized,
    int id,
    boolean endsSentence) {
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
      for (int at = start; at < end; at += Character.charCount(text.codePointAt(at))) {
        upper += Character.isUpperCase(text.codePointAt(at)) ? 1 : 0;
        lower += Character.isLowerCase(text.codePointAt(at)) ? 1 : 0;
      }
      if (upper == 0) {
        return NONE;
      } else if (upper == 1 && Character.isUpperCase(text.codePointAt(start))) {
        return FIRST;
      }
      return lower == 0 ? ALL : SOME;
    }
  }

  public Capitals capitals() {
    return Capitals.of(typed, start, end);
  }

  /** Returns whether there is punctuation before its word. */
  public boolean opens() {
    return start > 0;
  }

  /** Returns whether a sign in front makes its word a handle, a tag or a path. */
  public boolean isTagged() {
    return opens() && Tokenizer.LEADING_SIGNS.indexOf(typed.charAt(start - 1)) >= 0;
  }

  /** Returns a word that starts with this unfinished one, in the typed case and apostrophes. */
  public String complete(String word) {
    return start == end ? word : recase(word);
  }

  /** Returns whether there is punctuation after its word. */
  public boolean closes() {
    return end < typed.length();
  }

  /**
   * Returns the token with another word in it, in the typed case and apostrophes.
   *
   * @param last the last token that the word replaces, whose closing punctuation stays
   */
  public String respell(String replacement, Word last) {
    return recase(replacement) + last.typed.substring(last.end);
  }

  private String recase(String replacement) {
    String word =
        switch (capitals()) {
          case ALL -> replacement.toUpperCase(Locale.ROOT);
          case FIRST -> Casing.capitalize(replacement);
          case NONE, SOME -> replacement;
        };
    boolean curly = typed.substring(start).indexOf('\u2019') >= 0;
    return typed.substring(0, start) + (curly ? word.replace('\'', '\u2019') : word);
  }
}
