package dev.keygram.typing.internal.text;

import dev.keygram.formats.model.Vocabulary;
import java.util.ArrayList;
import java.util.List;

/**
 * A text and where its tokens are, kept up to date through edits. All offsets count code points. It
 * is not thread-safe.
 *
 * <p>An edit is tokenized between the nearest <em>cuts</em> on either side of it. A cut is a place
 * where the {@link Tokenizer} gives the same tokens for the two sides apart as for the whole,
 * whatever the edit puts in: next to a space, where a script without spaces starts or stops, and
 * within such a script wherever no word of the model lies across.
 */
public final class TokenizedText {
  /** The tokens {@code [start, end)} gave way to others, and all later ones moved with the text. */
  public record Splice(int start, int end, List<Token> added) {}

  private static final int REPLACEMENT_CHARACTER = 0xfffd;

  private final Tokenizer tokenizer;
  private final Segmenter segmenter;
  private final GapBuffer<int[]> chars = new GapBuffer<>(int[]::new);
  private final ShiftingOffsets starts = new ShiftingOffsets();
  private final ShiftingOffsets ends = new ShiftingOffsets();

  /** Takes a tokenizer, and the segmenter that it uses. */
  public TokenizedText(Tokenizer tokenizer, Segmenter segmenter) {
    this.tokenizer = tokenizer;
    this.segmenter = segmenter;
  }

  public int length() {
    return chars.size();
  }

  public String substring(int from, int to) {
    return to <= chars.gapStart()
        ? new String(chars.array(), from, to - from)
        : new String(codePoints(from, to), 0, to - from);
  }

  private int[] codePoints(int from, int to) {
    int[] part = new int[to - from];
    chars.copy(from, to, part, 0);
    return part;
  }

  public int at(int offset) {
    return chars.array()[chars.slot(offset)];
  }

  public int start(int token) {
    return starts.get(token);
  }

  public int end(int token) {
    return ends.get(token);
  }

  /** Returns how many tokens make up the word that the text stops in, if it stops in one. */
  public int unfinishedTokens() {
    int count = starts.size();
    if (length() == 0 || !Characters.isInWord(at(length() - 1))) {
      return 0;
    }
    return count > 1
            && Tokenizer.continuesWord(end(count - 2), start(count - 1), at(start(count - 1)))
        ? 2
        : 1;
  }

  /**
   * Replaces the code points {@code [start, end)}. Half a surrogate pair becomes U+FFFD, or it
   * could meet another half later and change the offsets.
   */
  public Splice replace(int start, int end, String text) {
    int from = start;
    while (from > 0 && !isCut(from, 0, start)) {
      from--;
    }
    int to = end;
    while (to < length() && !isCut(to, end, length())) {
      to++;
    }
    int count = text.codePointCount(0, text.length());
    int shift = count - (end - start);
    chars.splice(start, end, count);
    for (int i = 0, index = 0; i < count; i++) {
      int c = text.codePointAt(index);
      index += Character.charCount(c);
      chars.array()[start + i] =
          c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE ? REPLACEMENT_CHARACTER : c;
    }
    List<Token> found = new ArrayList<>();
    for (Token token : tokenizer.split(codePoints(from, to + shift))) {
      found.add(new Token(token.text(), from + token.start(), from + token.end()));
    }
    Splice splice =
        trim(new Splice(starts.countBelow(from), starts.countBelow(to), found), start, end, shift);
    apply(splice, shift);
    return splice;
  }

  /**
   * Leaves out the tokens that were found again, before and after the edit {@code [start, end)}.
   */
  private Splice trim(Splice splice, int start, int end, int shift) {
    List<Token> found = splice.added();
    int most = Math.min(found.size(), splice.end() - splice.start());
    int before = 0;
    while (before < most
        && end(splice.start() + before) <= start
        && isAt(splice.start() + before, found.get(before), 0)) {
      before++;
    }
    int after = 0;
    while (before + after < most
        && start(splice.end() - after - 1) >= end
        && isAt(splice.end() - after - 1, found.get(found.size() - after - 1), shift)) {
      after++;
    }
    return new Splice(
        splice.start() + before, splice.end() - after, found.subList(before, found.size() - after));
  }

  private boolean isAt(int index, Token token, int shift) {
    return start(index) + shift == token.start() && end(index) + shift == token.end();
  }

  private void apply(Splice splice, int shift) {
    int[] newStarts = new int[splice.added().size()];
    int[] newEnds = new int[newStarts.length];
    for (int i = 0; i < newStarts.length; i++) {
      newStarts[i] = splice.added().get(i).start();
      newEnds[i] = splice.added().get(i).end();
    }
    starts.replace(splice.start(), splice.end(), newStarts, shift);
    ends.replace(splice.start(), splice.end(), newEnds, shift);
  }

  /** Returns whether the code points {@code [from, to)} are enough to show a cut at an offset. */
  private boolean isCut(int offset, int from, int to) {
    if (offset == from || offset == to) {
      return from < to && Characters.isSpace(at(offset == from ? offset : offset - 1));
    }
    int left = at(offset - 1);
    int right = at(offset);
    if (Characters.isSpace(left) || Characters.isSpace(right)) {
      return true;
    } else if (!Characters.isUnspaced(right)) {
      return Characters.isUnspaced(left) && !Characters.isAttached(right);
    } else if (!Characters.isUnspaced(left) && !Characters.isAttached(left)) {
      return true;
    }
    int reach = segmenter.longestWord() - 1;
    return offset - reach >= from && offset + reach <= to && !hasWordAcross(offset, reach);
  }

  private boolean hasWordAcross(int offset, int reach) {
    int[] around = codePoints(offset - reach, offset + reach);
    for (int length = 2; length <= reach + 1; length++) {
      for (int start = reach - length + 1; start < reach; start++) {
        if (segmenter.id(around, start, start + length) != Vocabulary.UNKNOWN) {
          return true;
        }
      }
    }
    return false;
  }
}
