/**
 * The format {@code bloom}. {@link dev.keygram.formats.internal.bloom.BloomFormat} has its layout.
 */
@NullMarked
package dev.keygram.formats.internal.bloom;

import org.jspecify.annotations.NullMarked;
