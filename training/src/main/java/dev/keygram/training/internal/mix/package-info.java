/**
 * What mixing needs besides the arithmetic, which is in the formats module. {@link
 * dev.keygram.training.internal.mix.Conventions} checks that the models take text alike. {@link
 * dev.keygram.training.internal.mix.TuningText} scores a text with each, and {@link
 * dev.keygram.training.internal.mix.WeightSearch} finds the weights that suit it.
 */
@NullMarked
package dev.keygram.training.internal.mix;

import org.jspecify.annotations.NullMarked;
