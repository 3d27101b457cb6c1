package dev.keygram.typing.internal.reading;

/**
 * One letter of a reading, with any marks and tone digit that were typed after it.
 *
 * @param code the code point that it is looked up as
 * @param typed how it was typed
 * @param end the number of code points in the reading up to its end
 * @param hasTone whether a tone mark was dropped from it
 * @param endsSyllable whether a space, an apostrophe or a tone digit follows it
 */
public record Letter(int code, String typed, int end, boolean hasTone, boolean endsSyllable) {
  /** Returns whether it is looked up as a letter from a to z. */
  public boolean isLatin() {
    return code >= 'a' && code <= 'z';
  }

  Letter endingSyllable() {
    return new Letter(code, typed, end, hasTone, true);
  }
}
