package dev.keygram.typing.keyboard;

import java.util.ArrayList;
import java.util.List;

/** Where a keyboard's keys are. It is immutable. */
public final class Layout {
  /**
   * One key, in any unit of length.
   *
   * @param character the code point that it types, in lower case. The space bar's is a space
   * @param x its centre, from the left
   * @param y its centre, from the top
   */
  public record Key(int character, float x, float y, float width, float height) {}

  public static final Layout QWERTY = ofRows(List.of("qwertyuiop", "asdfghjkl", "zxcvbnm"));

  private final List<Key> keys;

  private Layout(List<Key> keys) {
    this.keys = List.copyOf(keys);
  }

  /** Returns a layout of these keys. */
  public static Layout of(List<Key> keys) {
    return new Layout(keys);
  }

  /**
   * Returns rows of keys of size 1 from the top, each centred, above a space bar that is half as
   * wide as the longest.
   */
  public static Layout ofRows(List<String> rows) {
    List<Key> keys = new ArrayList<>();
    int longest = rows.stream().mapToInt(String::length).max().orElse(1);
    for (int row = 0; row < rows.size(); row++) {
      String letters = rows.get(row);
      for (int i = 0; i < letters.length(); i++) {
        keys.add(
            new Key(
                letters.charAt(i), (longest - letters.length() + 1) / 2f + i, row + 0.5f, 1, 1));
      }
    }
    keys.add(new Key(' ', longest / 2f, rows.size() + 0.5f, longest / 2f, 1));
    return new Layout(keys);
  }

  /** Returns its keys. */
  public List<Key> keys() {
    return keys;
  }
}
