/**
 * Rounds log10 values to a few levels. {@link dev.keygram.formats.internal.quantize.Codebook} is
 * the entry point, and keeps the special values apart from the Lloyd–Max fit.
 */
@NullMarked
package dev.keygram.formats.internal.quantize;

import org.jspecify.annotations.NullMarked;
