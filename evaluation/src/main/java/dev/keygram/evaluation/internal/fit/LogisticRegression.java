package dev.keygram.evaluation.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits a multinomial logistic regression in base 10, by Newton's method with a ridge penalty.
 *
 * <p>It solves for two values a feature: its weight for real words, and what non-words add to that.
 * The penalty draws both towards the weights that the fit starts from, so a feature on which the
 * samples say little keeps about its old weight.
 */
public final class LogisticRegression {

  private static final double LN_10 = Math.log(10);

  /** No weight moves further in one step, since a full step can overshoot far from the optimum. */
  private static final double MAX_STEP = 0.4;

  private static final double CONVERGED_STEP = 3e-3;
  private static final int MAX_STEPS = 200;

  /**
   * A candidate that is less likely than this adds too little to the Hessian to be worth the time.
   */
  private static final double NEGLIGIBLE = 3e-4;

  private final int featureCount;
  private final double ridge;
  private final double[] prior;
  private final double[] weights;

  private LogisticRegression(double[] realWord, double[] nonWord, double ridge) {
    this.ridge = ridge;
    featureCount = realWord.length;
    prior = new double[2 * featureCount];
    for (int i = 0; i < featureCount; i++) {
      prior[i] = realWord[i];
      prior[featureCount + i] = nonWord[i] - realWord[i];
    }
    weights = prior.clone();
  }

  /**
   * Fits to the samples, starting from these weights for real words and for non-words.
   *
   * @param ridge one over the square of how far a weight is expected to move
   */
  public static LogisticRegression fit(
      List<Sample> samples, double[] realWord, double[] nonWord, double ridge) {
    LogisticRegression regression = new LogisticRegression(realWord, nonWord, ridge);
    double step = Double.POSITIVE_INFINITY;
    for (int i = 0; i < MAX_STEPS && step > CONVERGED_STEP; i++) {
      step = regression.step(samples);
    }
    return regression;
  }

  /** Returns each feature's weight for real words or for non-words. */
  public double[] weights(boolean realWord) {
    return IntStream.range(0, featureCount)
        .mapToDouble(i -> weights[i] + (realWord ? 0 : weights[featureCount + i]))
        .toArray();
  }

  /** Takes one Newton step, and returns the largest change that a full step would have made. */
  private double step(List<Sample> samples) {
    double[] gradient = new double[weights.length];
    double[][] hessian = new double[weights.length][weights.length];
    for (int i = 0; i < weights.length; i++) {
      gradient[i] = ridge * (prior[i] - weights[i]);
      hessian[i][i] = ridge;
    }
    samples.forEach(sample -> accumulate(sample, gradient, hessian));
    double[] change = solve(hessian, gradient);
    double largest = Arrays.stream(change).map(Math::abs).max().orElseThrow();
    for (int i = 0; i < weights.length; i++) {
      weights[i] += change[i] * Math.min(1, MAX_STEP / largest);
    }
    return largest;
  }

  /** Adds a sample's share of the log-likelihood's gradient, and of its negated Hessian. */
  private void accumulate(Sample sample, double[] gradient, double[][] hessian) {
    int width = sample.realWord() ? featureCount : 2 * featureCount;
    boolean[] right = sample.rightCandidates();
    double[] odds = new double[right.length];
    // Leaving the word alone has odds of 1.
    double allOdds = sample.onlyRanks() ? 0 : 1;
    double rightOdds = 0;
    for (int k = 0; k < odds.length; k++) {
      float[] features = sample.candidates().get(k).values();
      double sum = 0;
      for (int from = 0; from < width; from += featureCount) {
        for (int i = 0; i < featureCount; i++) {
          sum += weights[from + i] * features[i];
        }
      }
      odds[k] = Math.exp(LN_10 * sum);
      allOdds += odds[k];
      rightOdds += right[k] ? odds[k] : 0;
    }
    double[] mean = new double[width];
    double[] x = new double[width];
    boolean weighty = false;
    for (int k = 0; k < odds.length; k++) {
      float[] features = sample.candidates().get(k).values();
      double probability = odds[k] / allOdds;
      double error = (right[k] ? odds[k] / rightOdds : 0) - probability;
      for (int i = 0; i < width; i++) {
        x[i] = LN_10 * features[i < featureCount ? i : i - featureCount];
        gradient[i] += sample.weight() * error * x[i];
      }
      if (probability > NEGLIGIBLE) {
        weighty = true;
        for (int i = 0; i < width; i++) {
          mean[i] += probability * x[i];
        }
        addOuterProduct(hessian, x, sample.weight() * probability);
      }
    }
    if (weighty) {
      addOuterProduct(hessian, mean, -sample.weight());
    }
  }

  private static void addOuterProduct(double[][] matrix, double[] x, double scale) {
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; x[i] != 0 && j < x.length; j++) {
        matrix[i][j] += scale * x[i] * x[j];
      }
    }
  }

  /**
   * Solves a positive definite system by Gauss-Jordan elimination, and overwrites both arguments.
   */
  private static double[] solve(double[][] matrix, double[] vector) {
    for (int pivot = 0; pivot < vector.length; pivot++) {
      for (int row = 0; row < vector.length; row++) {
        double factor = row == pivot ? 0 : matrix[row][pivot] / matrix[pivot][pivot];
        for (int column = pivot; column < vector.length; column++) {
          matrix[row][column] -= factor * matrix[pivot][column];
        }
        vector[row] -= factor * vector[pivot];
      }
    }
    return IntStream.range(0, vector.length).mapToDouble(i -> vector[i] / matrix[i][i]).toArray();
  }
}
