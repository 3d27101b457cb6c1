package dev.keygram.training.internal.mix;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.keygram.formats.io.ProgressListener;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the weights under which a text is likeliest, by expectation-maximization (Jelinek and
 * Mercer 1980). A step multiplies each weight by the mean ratio of its model's probability to the
 * mix's.
 *
 * <p>The log-likelihood is concave in the weights, so any start leads to the best. Concavity also
 * means that the greatest ratio, less 1, bounds the share by which the perplexity can still fall.
 */
public final class WeightSearch {
  /** The search ends once the perplexity is within this share of the best. */
  private static final double TOLERANCE = 1e-6;

  private static final int MAX_STEPS = 5000;

  /**
   * Weights are whole multiples of one in this many, so that they can be printed and given again.
   */
  private static final int UNITS = 10_000;

  private WeightSearch() {}

  /**
   * Returns weights that add up to 1. None is 0, so that every model's words keep a probability.
   */
  public static List<Double> bestWeights(TuningText text, int models, ProgressListener listener) {
    listener.started("Tuning the weights");
    double[] weights = new double[models];
    Arrays.fill(weights, 1.0 / models);
    double done = 0;
    for (int step = 0; step < MAX_STEPS; step++) {
      double[] ratios = text.meanRatios(weights);
      double gap = Doubles.max(ratios) - 1;
      if (gap <= TOLERANCE) {
        break;
      }
      Arrays.setAll(weights, model -> weights[model] * ratios[model]);
      done = Math.max(done, Math.log(gap) / Math.log(TOLERANCE));
      listener.progress(done);
    }
    listener.progress(1);
    return rounded(weights);
  }

  /** Rounds each weight to at least one unit, and lets the greatest make up the difference. */
  private static List<Double> rounded(double[] weights) {
    int[] units =
        Arrays.stream(weights)
            .mapToInt(weight -> (int) Math.max(1, Math.round(weight * UNITS)))
            .toArray();
    int greatest = Ints.indexOf(units, Ints.max(units));
    units[greatest] = Math.max(1, units[greatest] + UNITS - IntStream.of(units).sum());
    return IntStream.of(units).mapToObj(count -> (double) count / UNITS).toList();
  }
}
