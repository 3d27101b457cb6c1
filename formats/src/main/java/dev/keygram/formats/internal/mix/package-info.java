/**
 * Interpolates tables into one back-off model. {@link
 * dev.keygram.formats.internal.mix.Interpolation} gives each n-gram of any table the weighted sum
 * of all tables' probabilities, and {@code Normalizer} then sets the back-offs. {@code FormMerger}
 * joins the tables' written forms.
 */
@NullMarked
package dev.keygram.formats.internal.mix;

import org.jspecify.annotations.NullMarked;
