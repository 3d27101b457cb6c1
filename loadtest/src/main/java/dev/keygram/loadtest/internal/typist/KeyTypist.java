package dev.keygram.loadtest.internal.typist;

import dev.keygram.typing.keyboard.Layout;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Types a code point at a time, and empties the field at each line's end, as sending a message
 * does. Some letters slip. A slip is backspaced at once, or after a few more keys, or is left in.
 */
final class KeyTypist extends Typist {
  /** The share of letters that slip, which mistypes about one English word in eight. */
  private static final double SLIPS = 0.03;

  // Shares of the slips. The rest are left in.
  private static final double NOTICED_AT_ONCE = 0.4;
  private static final double NOTICED_LATER = 0.3;

  private static final int MAX_KEYS_UNNOTICED = 4;
  private static final int BACKSPACE = -1;

  /** Keys whose centres are within this many key sizes are neighbours. */
  private static final double NEIGHBOURLY = 1.3;

  private static final Map<Integer, int[]> NEIGHBOURS = neighboursOn(Layout.QWERTY);

  /** What each ASCII key adds, so that most keys allocate no text. */
  private static final List<List<String>> ASCII =
      IntStream.range(0, 128).mapToObj(key -> List.of(Character.toString(key))).toList();

  /** The code points and backspaces of the message that is being typed. */
  private final IntArrayList keys = new IntArrayList();

  private int pressed;

  KeyTypist(LineDealer lines, long seed) {
    super(lines, seed);
  }

  private static Map<Integer, int[]> neighboursOn(Layout layout) {
    Map<Integer, int[]> neighbours = new HashMap<>();
    for (Layout.Key key : layout.keys()) {
      int[] near =
          layout.keys().stream()
              .filter(other -> !other.equals(key) && Character.isLetter(other.character()))
              .filter(other -> Math.hypot(other.x() - key.x(), other.y() - key.y()) < NEIGHBOURLY)
              .mapToInt(Layout.Key::character)
              .toArray();
      if (near.length > 0) {
        neighbours.put(key.character(), near);
      }
    }
    return neighbours;
  }

  @Override
  public Step next() {
    int size = field().size();
    if (pressed == keys.size()) {
      if (size > 0) {
        return replace(0, size, List.of());
      }
      plan(lines.next().codePoints().toArray());
    }
    int key = keys.getInt(pressed++);
    return key == BACKSPACE
        ? replace(size - 1, size, List.of())
        : replace(
            size, size, key < ASCII.size() ? ASCII.get(key) : List.of(Character.toString(key)));
  }

  private void plan(int[] line) {
    keys.clear();
    pressed = 0;
    for (int at = 0; at < line.length; ) {
      if (Character.isLetter(line[at]) && random.nextDouble() < SLIPS) {
        at = planSlip(line, at);
      } else {
        keys.add(line[at++]);
      }
    }
  }

  /** Adds the keys of a slip at a letter and of any mending, and returns where the line goes on. */
  private int planSlip(int[] line, int at) {
    int firstWrong = keys.size();
    int next = at + 1;
    // The last letter can't be dropped or swapped, since only the key after it would show that.
    switch (random.nextInt(next < line.length ? 6 : 4)) {
      case 0, 1, 2 -> keys.add(neighbourOf(line[at], line));
      case 3 -> {
        keys.add(line[at]);
        keys.add(line[at]);
      }
      case 4 -> keys.add(line[next++]);
      default -> {
        keys.add(line[next++]);
        keys.add(line[at]);
      }
    }
    double noticing = random.nextDouble();
    if (noticing >= NOTICED_AT_ONCE + NOTICED_LATER) {
      return next;
    } else if (noticing >= NOTICED_AT_ONCE) {
      int unnoticed = Math.min(line.length - next, 1 + random.nextInt(MAX_KEYS_UNNOTICED));
      keys.addElements(keys.size(), line, next, unnoticed);
    }
    int wrong = keys.size() - firstWrong;
    // Of a doubled letter, the first is right.
    boolean startsRight = keys.getInt(firstWrong) == line[at];
    for (int i = startsRight ? 1 : 0; i < wrong; i++) {
      keys.add(BACKSPACE);
    }
    if (!startsRight) {
      keys.add(line[at]);
    }
    return at + 1;
  }

  /** For a letter that QWERTY lacks, another character of its line stands in. */
  private int neighbourOf(int letter, int[] line) {
    int[] near = NEIGHBOURS.get(Character.toLowerCase(letter));
    if (near == null) {
      return line[random.nextInt(line.length)];
    }
    int neighbour = near[random.nextInt(near.length)];
    return Character.isUpperCase(letter) ? Character.toUpperCase(neighbour) : neighbour;
  }
}
