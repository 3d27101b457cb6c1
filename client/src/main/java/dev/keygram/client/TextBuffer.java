package dev.keygram.client;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.v1.TextEdit;
import java.util.Objects;

/**
 * Text that is edited by code point offsets. It remembers the {@code String} index of the last
 * offset that it was asked about, so that finding one nearby does not scan the text. It is not
 * thread-safe.
 */
final class TextBuffer {
  private final StringBuilder chars = new StringBuilder();
  private int length;
  private int knownOffset;
  private int knownIndex;

  static int lengthOf(String text) {
    return text.codePointCount(0, text.length());
  }

  /**
   * Refuses half of a surrogate pair. The protocol can't carry one, and two that met would change
   * the offsets of all that follows.
   */
  static void checkWellFormed(String text) {
    for (int index = 0; index < text.length(); ) {
      int codePoint = text.codePointAt(index);
      checkArgument(
          codePoint < Character.MIN_SURROGATE || codePoint > Character.MAX_SURROGATE,
          "the text has half of a surrogate pair");
      index += Character.charCount(codePoint);
    }
  }

  /** Returns the number of code points. */
  int length() {
    return length;
  }

  /** Returns the {@code String} index of an offset. */
  int stringIndex(int offset) {
    Objects.checkIndex(offset, length + 1);
    knownIndex = hasPairs() ? chars.offsetByCodePoints(knownIndex, offset - knownOffset) : offset;
    knownOffset = offset;
    return knownIndex;
  }

  /** Returns the offset of a {@code String} index. */
  int offset(int index) {
    Objects.checkIndex(index, chars.length() + 1);
    if (!hasPairs()) {
      return index;
    }
    checkArgument(
        index == chars.length() || !Character.isLowSurrogate(chars.charAt(index)),
        "the index %s is inside a surrogate pair",
        index);
    return index < knownIndex
        ? knownOffset - chars.codePointCount(index, knownIndex)
        : knownOffset + chars.codePointCount(knownIndex, index);
  }

  private boolean hasPairs() {
    return chars.length() > length;
  }

  String substring(int start, int end) {
    return chars.substring(stringIndex(start), stringIndex(end));
  }

  /** Makes an edit, or throws and stays as it was. */
  void apply(TextEdit edit) {
    Objects.checkFromToIndex(edit.getStart(), edit.getEnd(), length);
    checkWellFormed(edit.getText());
    // The start is looked up last, because it is the place that the edit does not move.
    int endIndex = stringIndex(edit.getEnd());
    chars.replace(stringIndex(edit.getStart()), endIndex, edit.getText());
    length += growth(edit);
  }

  /** Returns the number of code points that an edit adds, which may be negative. */
  static int growth(TextEdit edit) {
    return lengthOf(edit.getText()) - (edit.getEnd() - edit.getStart());
  }

  static TextEdit edit(int start, int end, String text) {
    return TextEdit.newBuilder().setStart(start).setEnd(end).setText(text).build();
  }

  @Override
  public String toString() {
    return chars.toString();
  }
}
