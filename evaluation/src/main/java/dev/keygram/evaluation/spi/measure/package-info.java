/**
 * What a comparison of formats and the benchmarks both measure on a {@link
 * dev.keygram.evaluation.spi.measure.Corpus}: the time of the {@link
 * dev.keygram.evaluation.spi.measure.ScoringLoops}, and a compressed model's {@link
 * dev.keygram.evaluation.spi.measure.Fidelity}. The benchmark of a key times each {@link
 * dev.keygram.evaluation.spi.measure.Keystroke} of some keyboard cases. It is not promised to other
 * projects.
 */
@NullMarked
package dev.keygram.evaluation.spi.measure;

import org.jspecify.annotations.NullMarked;
