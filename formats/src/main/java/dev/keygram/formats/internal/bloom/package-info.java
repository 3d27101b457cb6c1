/**
 * The format {@code bloom}, which stores each order as a Bloom map from n-gram hashes to quantized
 * values. {@link dev.keygram.formats.internal.bloom.BloomFormat} specifies the layout, writes it
 * and reads it. The data structure itself is {@link dev.keygram.formats.internal.bits.BloomMap}.
 */
@NullMarked
package dev.keygram.formats.internal.bloom;

import org.jspecify.annotations.NullMarked;
