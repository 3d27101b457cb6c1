package dev.keygram.typing.keyboard;

/**
 * Where a key was touched, in the units of its {@link Layout}. A touch that is not a number, or
 * that is far from the key of the character that it gave, is ignored.
 */
public record Touch(float x, float y) {
  /** Stands for a character that no touch gave, or whose touch is not known. */
  public static final Touch NONE = new Touch(Float.NaN, Float.NaN);
}
