/**
 * Finds the best format for a model at each size. {@link
 * dev.keygram.evaluation.spi.compare.Comparison} builds and measures the candidates, and {@link
 * dev.keygram.evaluation.spi.compare.ComparisonReport} lays out the result. It serves the command,
 * and is not promised to other projects.
 */
@NullMarked
package dev.keygram.evaluation.spi.compare;

import org.jspecify.annotations.NullMarked;
