/**
 * The format {@code bloomier}. {@link dev.keygram.formats.internal.bloomier.BloomierFormat} has its
 * layout.
 */
@NullMarked
package dev.keygram.formats.internal.bloomier;

import org.jspecify.annotations.NullMarked;
