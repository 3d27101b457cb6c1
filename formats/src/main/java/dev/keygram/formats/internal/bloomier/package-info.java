/**
 * The format {@code bloomier}, which stores each order as a Bloomier filter from n-gram hashes to
 * quantized values. {@link dev.keygram.formats.internal.bloomier.BloomierFormat} specifies the
 * layout and writes it. {@code BloomierIndex} looks up the n-grams of one order in a {@link
 * dev.keygram.formats.internal.bits.FuseMap}.
 */
@NullMarked
package dev.keygram.formats.internal.bloomier;

import org.jspecify.annotations.NullMarked;
