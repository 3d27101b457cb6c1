/**
 * Bits, and sequences of numbers coded in them. Nothing here knows about words or n-grams. {@link
 * dev.keygram.formats.internal.bits.Bytes} is the memory that everything else reads in place.
 */
@NullMarked
package dev.keygram.formats.internal.bits;

import org.jspecify.annotations.NullMarked;
