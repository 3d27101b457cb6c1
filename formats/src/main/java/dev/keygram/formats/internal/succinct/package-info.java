/**
 * The format {@code succinct}. {@link dev.keygram.formats.internal.succinct.SuccinctFormat} has its
 * layout.
 */
@NullMarked
package dev.keygram.formats.internal.succinct;

import org.jspecify.annotations.NullMarked;
