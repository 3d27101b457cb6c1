/**
 * Quantizes log10 probabilities and back-off weights.
 *
 * <p>{@link dev.keygram.formats.internal.quantize.QuantizedTable} quantizes a whole model with the
 * settings in a {@link dev.keygram.formats.internal.quantize.Quantization}. Each set of values gets
 * a {@link dev.keygram.formats.internal.quantize.Codebook}, whose levels {@code LloydMax} fits.
 * {@link dev.keygram.formats.internal.quantize.ValueCodes} stores the two codebooks of an order and
 * decodes its entries, and {@link dev.keygram.formats.internal.quantize.Differences} expresses a
 * probability relative to its backed-off estimate.
 */
@NullMarked
package dev.keygram.formats.internal.quantize;

import org.jspecify.annotations.NullMarked;
