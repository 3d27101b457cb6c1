/**
 * Finds the best format for a model at each size. {@link dev.keygram.loadtest.compare.Comparison}
 * builds and measures the candidates, and {@link dev.keygram.loadtest.compare.ComparisonReport}
 * lays out its {@link dev.keygram.loadtest.compare.Findings}. It is not an API.
 */
@NullMarked
package dev.keygram.loadtest.compare;

import org.jspecify.annotations.NullMarked;
