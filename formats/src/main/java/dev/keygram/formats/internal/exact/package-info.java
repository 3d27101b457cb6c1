/** The lossless format, {@link dev.keygram.formats.internal.exact.ExactFormat}. */
@NullMarked
package dev.keygram.formats.internal.exact;

import org.jspecify.annotations.NullMarked;
