package dev.keygram.loadtest.internal.typist;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Ints;
import java.util.List;

/**
 * Types a word at a time, with slips, backspaces and edits further back. The marks that end a word
 * go with it, as a second token.
 */
final class WordTypist extends Typist {
  /** The field is sent and emptied at this many tokens. */
  static final int MESSAGE_TOKENS = 40;

  private static final CharMatcher MARKS = CharMatcher.anyOf(".,?!;:").precomputed();

  // Out of 100 steps.
  private static final int SLIPS = 3;
  private static final int BACKSPACES = 6;
  private static final int REVISIONS = 3;

  private String line = "";
  private int place;

  /** The tokens of the last word, if they are still to be typed rightly. */
  private List<String> owed = List.of();

  /** The tokens at the field's end that those are to replace. */
  private int mistyped;

  WordTypist(LineDealer lines, long seed) {
    super(lines, seed);
  }

  @Override
  public Step next() {
    int size = field().size();
    if (!owed.isEmpty()) {
      Step mended = replace(size - mistyped, size, owed);
      owed = List.of();
      return mended;
    } else if (size >= MESSAGE_TOKENS) {
      return replace(0, size, List.of());
    }
    int draw = random.nextInt(100);
    if (size > 0 && draw < BACKSPACES) {
      owed = List.of(field().get(size - 1));
      mistyped = 0;
      return replace(size - 1, size, List.of());
    }
    List<String> tokens = nextWord();
    if (size > 0 && draw < BACKSPACES + REVISIONS) {
      int index = random.nextInt(size);
      return replace(index, index + 1, List.of(tokens.get(0)));
    } else if (draw >= 100 - SLIPS) {
      owed = tokens;
      mistyped = 1;
      return replace(size, size, List.of(misspell(tokens.get(0))));
    }
    return replace(size, size, tokens);
  }

  private List<String> nextWord() {
    if (place >= line.length()) {
      line = lines.next();
      place = 0;
    }
    int start = place;
    int space = line.indexOf(' ', start);
    int end = space < 0 ? line.length() : space;
    place = end + 1;
    int marks = end;
    while (marks > start && MARKS.matches(line.charAt(marks - 1))) {
      marks--;
    }
    return marks == start || marks == end
        ? List.of(line.substring(start, end))
        : List.of(line.substring(start, marks), line.substring(marks, end));
  }

  /** Swaps two neighbouring letters. */
  private String misspell(String word) {
    int[] letters = word.codePoints().toArray();
    int at = random.nextInt(letters.length);
    Ints.reverse(letters, Math.max(0, at - 1), at + 1);
    return new String(letters, 0, letters.length);
  }
}
