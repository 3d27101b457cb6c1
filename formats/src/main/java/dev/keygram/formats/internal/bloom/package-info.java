/**
 * The format {@code bloom}, which stores each order as a Bloom map from n-gram hashes to quantized
 * values. {@link dev.keygram.formats.internal.bloom.BloomFormat} specifies the layout and writes
 * it, and {@code BloomIndex} looks up the n-grams of one order. The data structure itself is {@code
 * BloomMap}, with its {@code SymbolTree}. {@code BinaryBloomMap} reads the first version.
 */
@NullMarked
package dev.keygram.formats.internal.bloom;

import org.jspecify.annotations.NullMarked;
