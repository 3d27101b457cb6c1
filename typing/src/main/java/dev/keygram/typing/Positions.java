package dev.keygram.typing;

import dev.keygram.typing.internal.spell.Flag;
import dev.keygram.typing.internal.text.GapBuffer;
import dev.keygram.typing.internal.text.GapList;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * The results of one field, as a list that callers can only read. They are stored as primitives:
 * results live for seconds, so as objects each would be copied by several garbage collections,
 * which pause every stream.
 */
final class Positions extends AbstractList<Position> implements RandomAccess {
  private static final int ORDER_MASK = 0xFF;
  private static final int UNKNOWN_BIT = 0x100;

  /** The probability's bits in the high half, and the order and the unknown bit in the low. */
  private final GapBuffer<long[]> scores = new GapBuffer<>(long[]::new);

  private final GapList<@Nullable Correction> flags = new GapList<>();

  @Override
  public int size() {
    return scores.size();
  }

  @Override
  public Position get(int index) {
    long score = scores.array()[scores.slot(index)];
    return new Position(
        Float.intBitsToFloat((int) (score >>> Integer.SIZE)),
        (int) score & ORDER_MASK,
        (score & UNKNOWN_BIT) != 0,
        flags.get(index));
  }

  /** Replaces the results {@code [start, end)} by some that are passed over. */
  void splice(int start, int end, int added) {
    scores.splice(start, end, added);
    Arrays.fill(scores.array(), start, start + added, 0);
    flags.replace(start, end, Collections.nCopies(added, null));
  }

  /** Returns whether that changed the result. */
  boolean setScore(int index, float log10Prob, int order, boolean oov) {
    long score =
        ((long) Float.floatToRawIntBits(log10Prob) << Integer.SIZE)
            | order
            | (oov ? UNKNOWN_BIT : 0);
    int slot = scores.slot(index);
    boolean changed = scores.array()[slot] != score;
    scores.array()[slot] = score;
    return changed;
  }

  /** Returns whether that changed the result. */
  boolean setFlag(int index, @Nullable Flag flag) {
    Correction correction =
        flag == null
            ? null
            : new Correction(flag.realWord(), flag.confidence(), flag.tokens(), flag.suggestions());
    boolean changed = !Objects.equals(correction, flags.get(index));
    if (changed) {
      flags.set(index, correction);
    }
    return changed;
  }
}
