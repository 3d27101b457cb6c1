package dev.keygram.formats.internal.quantize;

import dev.keygram.formats.internal.table.Level;
import dev.keygram.formats.internal.table.NgramTable;
import dev.keygram.formats.model.Vocabulary;
import java.util.BitSet;

/**
 * A table whose values are levels of a {@link Codebook}: one for each order's probabilities, and
 * one for its back-offs. Only the probability of {@code <unk>} stays as it was.
 */
public final class QuantizedTable {
  private final Codebook[] probs;
  private final Codebook[] backoffs;
  private final boolean differences;
  private NgramTable table;

  private QuantizedTable(
      NgramTable original, int unigramBits, int bits, boolean differences, boolean drop) {
    this.differences = differences;
    probs = new Codebook[original.order() + 1];
    backoffs = new Codebook[original.order() + 1];
    table = original;
    BitSet[] redundant = new BitSet[original.order() + 1];
    NgramTable decoded = original;
    for (int n = 1; n <= original.order(); n++) {
      Level level = original.level(n);
      int width = n == 1 ? unigramBits : bits;
      backoffs[n] = Codebook.fitWithZero(level.backoffs(), width);
      float[] roundedBackoffs = backoffs[n].round(level.backoffs());
      boolean relative = differences && n > 1;
      boolean needsEstimates = relative || (drop && n > 1 && level.isTop());
      float[] estimates = needsEstimates ? decoded.estimates(n) : new float[0];

      float[] values = level.probs().clone();
      for (int i = 0; relative && i < values.length; i++) {
        values[i] = Differences.encode(level.word(i), estimates[i], values[i]);
      }
      probs[n] = relative ? Codebook.fitWithZero(values, width) : Codebook.fit(values, width);
      float[] rounded = probs[n].round(values);
      if (n == 1) {
        rounded[Vocabulary.UNKNOWN] = level.prob(Vocabulary.UNKNOWN);
      }
      table = table.withValues(n, rounded, roundedBackoffs);

      for (int i = 0; i < values.length; i++) {
        values[i] =
            relative ? Differences.decode(level.word(i), estimates[i], rounded[i]) : rounded[i];
      }
      decoded = decoded.withValues(n, values, roundedBackoffs);
      redundant[n] = redundant(decoded.level(n), relative ? estimates : probs[n].round(estimates));
    }
    if (drop) {
      table = table.select((n, index) -> !redundant[n].get(index));
    }
  }

  /** Returns the entries that say no more than their estimates. */
  private static BitSet redundant(Level level, float[] estimates) {
    BitSet redundant = new BitSet(estimates.length);
    for (int i = 0; i < estimates.length; i++) {
      boolean same = level.prob(i) == estimates[i] && level.word(i) != Vocabulary.UNKNOWN;
      redundant.set(i, level.isBlank(i) || (same && level.backoff(i) == 0));
    }
    return redundant;
  }

  /**
   * Rounds each value to the nearest level.
   *
   * @param drop whether to drop each top-order n-gram whose backed-off estimate has the same level
   */
  public static QuantizedTable absolute(
      NgramTable original, int unigramBits, int bits, boolean drop) {
    return new QuantizedTable(original, unigramBits, bits, false, drop);
  }

  /**
   * Above the unigrams, rounds each probability's {@link Differences difference} from what the
   * already rounded lower orders estimate, so that their errors do not add up.
   *
   * @param drop whether to drop the entries at zero that have no back-off and no children
   */
  public static QuantizedTable differences(
      NgramTable original, int unigramBits, int bits, boolean drop) {
    return new QuantizedTable(original, unigramBits, bits, true, drop);
  }

  /** Returns the entries with the values to store, which may be differences. */
  public NgramTable table() {
    return table;
  }

  /** Returns the codes for the entries of order {@code n}. */
  public ValueCodes codes(int n) {
    return new ValueCodes(probs[n], backoffs[n], differences);
  }
}
