/**
 * Fits a language file. {@link dev.keygram.evaluation.internal.fit.SlipFit} fits the error model.
 * {@link dev.keygram.evaluation.internal.fit.CommitFit} makes samples for autocorrection and {@link
 * dev.keygram.evaluation.internal.fit.SampleCollector} for flags, and {@link
 * dev.keygram.evaluation.internal.fit.LogisticRegression} finds the weights that explain them best.
 */
@NullMarked
package dev.keygram.evaluation.internal.fit;

import org.jspecify.annotations.NullMarked;
