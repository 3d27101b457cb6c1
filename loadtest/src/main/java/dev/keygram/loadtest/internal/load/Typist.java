package dev.keygram.loadtest.internal.load;

import com.google.common.primitives.Ints;
import dev.keygram.v1.Edit;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Types a text into a field word by word, with slips, backspaces and edits further back. It is not
 * thread-safe.
 */
final class Typist {
  /** The field is sent and emptied at this many tokens. */
  private static final int MESSAGE_TOKENS = 40;

  // Out of 100 steps.
  private static final int SLIPS = 3;
  private static final int BACKSPACES = 6;
  private static final int REVISIONS = 3;

  private final List<String> text;
  private final SplittableRandom random;
  private final List<String> field = new ArrayList<>();
  private int place;
  private boolean slipped;

  Typist(List<String> text, long seed) {
    this.text = text;
    random = new SplittableRandom(seed);
    place = random.nextInt(text.size());
  }

  /** Returns a live view of the field, after every edit so far. */
  List<String> field() {
    return field;
  }

  Edit next() {
    int size = field.size();
    int draw = random.nextInt(100);
    if (slipped) {
      slipped = false;
      return edit(size - 1, size, word(-1));
    } else if (size >= MESSAGE_TOKENS) {
      return edit(0, size, null);
    } else if (size > 0 && draw < BACKSPACES) {
      place--;
      return edit(size - 1, size, null);
    } else if (size > 0 && draw < BACKSPACES + REVISIONS) {
      int index = random.nextInt(size);
      return edit(index, index + 1, text.get(random.nextInt(text.size())));
    }
    place = Math.floorMod(place + 1, text.size());
    slipped = draw >= 100 - SLIPS;
    return edit(size, size, slipped ? misspell(word(-1)) : word(-1));
  }

  private String word(int offset) {
    return text.get(Math.floorMod(place + offset, text.size()));
  }

  /** Swaps two neighbouring letters. */
  private String misspell(String word) {
    int[] letters = word.codePoints().toArray();
    int at = random.nextInt(letters.length);
    Ints.reverse(letters, Math.max(0, at - 1), at + 1);
    return new String(letters, 0, letters.length);
  }

  private Edit edit(int start, int end, @Nullable String token) {
    field.subList(start, end).clear();
    Edit.Builder edit = Edit.newBuilder().setStart(start).setEnd(end);
    if (token != null) {
      field.add(start, token);
      edit.addTokens(token);
    }
    return edit.build();
  }
}
