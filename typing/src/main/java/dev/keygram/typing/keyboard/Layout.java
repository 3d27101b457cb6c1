package dev.keygram.typing.keyboard;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.spi.io.Printable;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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

  /** The most keys that {@link #of} and {@link #read} take. */
  public static final int MAX_KEYS = 256;

  /** The English phone keyboard. Its letter keys are 1 by 1, and its top left corner is 0, 0. */
  public static final Layout QWERTY = LayoutFile.builtIn("qwerty");

  /** The French one, with an apostrophe key, in the same units. */
  public static final Layout AZERTY = LayoutFile.builtIn("azerty");

  /** The German one, with keys for the three umlauts, in the same units. */
  public static final Layout QWERTZ = LayoutFile.builtIn("qwertz");

  private final List<Key> keys;

  /** Computed once, because a layout is part of the key of each cached answer. */
  private final int hash;

  private Layout(Collection<Key> keys) {
    this.keys = List.copyOf(keys);
    hash = this.keys.hashCode();
  }

  /**
   * Returns a layout of these keys. A capital stands for its lower case.
   *
   * @throws IllegalArgumentException if there are none or too many, two type the same character, or
   *     one has no printable character, no finite centre or no positive, finite size
   */
  public static Layout of(List<Key> keys) {
    checkArgument(!keys.isEmpty(), "the layout has no keys");
    Map<Integer, Key> checked = new LinkedHashMap<>();
    for (Key key : keys) {
      add(key, checked);
    }
    return new Layout(checked.values());
  }

  /** Checks a key, and adds it to the keys before it, which are by character. */
  static void add(Key key, Map<Integer, Key> keys) {
    checkArgument(keys.size() < MAX_KEYS, "the layout has more than %s keys", MAX_KEYS);
    checkArgument(
        Character.isValidCodePoint(key.character())
            && !Character.isISOControl(key.character())
            && Character.getType(key.character()) != Character.SURROGATE,
        "key %s of the layout types no printable character: its code point is %s",
        keys.size() + 1,
        key.character());
    int character = Character.toLowerCase(key.character());
    String name = Printable.quote(character == ' ' ? "space" : Character.toString(character));
    checkArgument(
        Float.isFinite(key.x()) && Float.isFinite(key.y()),
        "the centre of the key %s must be finite, not %s, %s",
        name,
        key.x(),
        key.y());
    checkArgument(
        isSize(key.width()) && isSize(key.height()),
        "the width and height of the key %s must be positive and finite, not %s and %s",
        name,
        key.width(),
        key.height());
    checkArgument(!keys.containsKey(character), "the layout has the key %s twice", name);
    keys.put(character, new Key(character, key.x(), key.y(), key.width(), key.height()));
  }

  private static boolean isSize(float length) {
    return length > 0 && Float.isFinite(length);
  }

  /**
   * Reads a layout file. Each line has a key's character or the word {@code space}, the x and y of
   * its centre, its width and its height, with tabs or spaces between them. A header, {@code key x
   * y width height}, may come first, and may put the columns in another order or add others, which
   * are ignored. Blank lines and comments, which start with {@code #}, are skipped.
   *
   * @throws dev.keygram.formats.model.InputException if it is not a layout, with the line
   */
  public static Layout read(InputSource file) throws IOException {
    return LayoutFile.read(file);
  }

  /**
   * Returns the built-in layout {@code qwerty}, {@code azerty} or {@code qwertz}, named in any
   * case.
   *
   * @throws IllegalArgumentException for another name
   */
  public static Layout named(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "qwerty" -> QWERTY;
      case "azerty" -> AZERTY;
      case "qwertz" -> QWERTZ;
      default ->
          throw new IllegalArgumentException(
              "no layout is named "
                  + Printable.quote(name)
                  + "; the built-in ones are qwerty, azerty and qwertz");
    };
  }

  /**
   * Returns rows of keys of size 1 from the top, each centred, above a space bar that is half as
   * wide as the longest. A space in a row, or a character that has a key already, leaves a hole.
   */
  public static Layout ofRows(List<String> rows) {
    List<int[]> characters =
        rows.stream().map(row -> row.codePoints().map(Character::toLowerCase).toArray()).toList();
    int longest = characters.stream().mapToInt(row -> row.length).reduce(1, Math::max);
    Map<Integer, Key> keys = new LinkedHashMap<>();
    for (int y = 0; y < characters.size(); y++) {
      int[] row = characters.get(y);
      for (int x = 0; x < row.length; x++) {
        if (row[x] != ' ') {
          keys.putIfAbsent(
              row[x], new Key(row[x], (longest - row.length + 1) / 2f + x, y + 0.5f, 1, 1));
        }
      }
    }
    keys.put((int) ' ', new Key(' ', longest / 2f, rows.size() + 0.5f, longest / 2f, 1));
    return new Layout(keys.values());
  }

  /** Returns whether the other has equal keys, in the same order. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Layout layout && hash == layout.hash && keys.equals(layout.keys);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** Returns its keys. */
  public List<Key> keys() {
    return keys;
  }
}
