package dev.keygram.typing.internal.spell;

import dev.keygram.typing.internal.language.Feature;
import org.jspecify.annotations.Nullable;

/** Adds up weighted features. It is not thread-safe. */
final class FeatureSum {
  private final float[] weights;
  private final float @Nullable [] values;
  private double log10Odds;

  /** Also records each feature's value, unless {@code values} is null. */
  FeatureSum(float[] weights, float @Nullable [] values) {
    this.weights = weights;
    this.values = values;
  }

  void add(Feature feature, double value) {
    log10Odds += weights[feature.index()] * value;
    if (values != null) {
      values[feature.index()] += (float) value;
    }
  }

  void add(Feature feature, boolean present) {
    add(feature, present ? 1 : 0);
  }

  double log10Odds() {
    return log10Odds;
  }
}
