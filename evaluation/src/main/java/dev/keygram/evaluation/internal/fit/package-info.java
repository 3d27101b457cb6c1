/**
 * Fits the speller's weights: {@link dev.keygram.evaluation.internal.fit.SampleCollector} turns
 * typed lines into samples, and {@link dev.keygram.evaluation.internal.fit.LogisticRegression}
 * finds the weights that explain them best.
 */
@NullMarked
package dev.keygram.evaluation.internal.fit;

import org.jspecify.annotations.NullMarked;
