package dev.keygram.formats.internal.quantize;

import com.google.common.primitives.Floats;
import dev.keygram.formats.internal.table.JointProbabilities;
import dev.keygram.formats.internal.table.Level;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.model.Vocabulary;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/**
 * Quantizes a table of n-grams. For each order, it fits one {@link Codebook} to the probabilities
 * and one to the back-off weights, and replaces each value with its nearest level. Only the unigram
 * probability of {@code <unk>} is left unchanged.
 */
public final class QuantizedTable {
  /** An n-gram's weight in the fit is its joint probability raised to this power. */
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
    // While table collects the values to store, which may be differences, decoded collects the
    // probabilities that a reader will compute from them. Estimates must come from the latter.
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

  /**
   * Returns the entries that backing off reproduces: the blanks, which have no probability, and
   * those that equal their estimate and have a back-off weight of 0. Any that still have children
   * are kept when the rest are dropped.
   */
  private static BitSet redundant(Level level, float[] estimates) {
    BitSet redundant = new BitSet(estimates.length);
    for (int i = 0; i < estimates.length; i++) {
      boolean same = level.prob(i) == estimates[i] && level.word(i) != Vocabulary.UNKNOWN;
      redundant.set(i, level.isBlank(i) || (same && level.backoff(i) == 0));
    }
    return redundant;
  }

  /**
   * Returns each entry's weight in the fit. The exponent flattens the distribution, because real
   * text never quite matches the model. The floor of 1e-10 on the joint probability keeps every
   * weight positive.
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
