package dev.keygram.formats.internal.quantize;

import com.google.common.primitives.Floats;
import dev.keygram.formats.internal.table.JointProbabilities;
import dev.keygram.formats.internal.table.Level;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.model.Vocabulary;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/**
 * A table whose values are levels of a {@link Codebook}: one for each order's probabilities, and
 * one for its back-offs. Only the probability of {@code <unk>} stays as it was.
 */
public final class QuantizedTable {
  /** The power of an n-gram's usage that is its weight. */
  private static final double WEIGHT_EXPONENT = 0.75;

  private static final double LN_10 = StrictMath.log(10);

  private final Codebook[] probs;
  private final Codebook[] backoffs;
  private final boolean differences;
  private NgramTrie table;

  public QuantizedTable(NgramTrie original, Quantization quantization) {
    differences = quantization.differences();
    boolean drop = quantization.drop();
    float[][] jointProbs = quantization.weighted() ? JointProbabilities.of(original) : null;
    probs = new Codebook[original.order() + 1];
    backoffs = new Codebook[original.order() + 1];
    table = original;
    BitSet[] redundant = new BitSet[original.order() + 1];
    NgramTrie decoded = original;
    for (int n = 1; n <= original.order(); n++) {
      Level level = original.level(n);
      int width = n == 1 ? quantization.unigramBits() : quantization.bits();
      IntToDoubleFunction weights = jointProbs == null ? Codebook.EVENLY : weights(jointProbs[n]);
      backoffs[n] = Codebook.fitWithZero(level.backoffs(), weights, width);
      float[] roundedBackoffs = backoffs[n].round(level.backoffs());
      boolean relative = differences && n > 1;
      boolean needsEstimates = relative || (drop && n > 1 && level.isTop());
      float[] estimates = needsEstimates ? decoded.estimates(n) : new float[0];

      float[] values = level.probs().clone();
      for (int i = 0; relative && i < values.length; i++) {
        values[i] = Differences.encode(level.word(i), estimates[i], values[i]);
      }
      probs[n] =
          relative
              ? Codebook.fitWithZero(values, weights, width)
              : Codebook.fit(values, weights, width);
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
   * Tempers usage, since no text is quite what the model expects, and gives each entry some say.
   */
  private static IntToDoubleFunction weights(float[] log10JointProbs) {
    float[] weights = new float[log10JointProbs.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] =
          (float)
              StrictMath.exp(
                  WEIGHT_EXPONENT * LN_10 * Floats.constrainToRange(log10JointProbs[i], -10, 0));
    }
    return i -> weights[i];
  }

  /** Returns the entries with the values to store, which may be differences. */
  public NgramTrie table() {
    return table;
  }

  /** Returns the codes for the entries of order {@code n}. */
  public ValueCodes codes(int n) {
    return new ValueCodes(probs[n], backoffs[n], differences);
  }
}
