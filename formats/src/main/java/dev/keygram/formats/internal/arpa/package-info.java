/**
 * The ARPA text format. {@link dev.keygram.formats.internal.arpa.ArpaReader} takes the dialects of
 * many toolkits, and {@link dev.keygram.formats.internal.arpa.ArpaWriter} writes the plainest one.
 */
@NullMarked
package dev.keygram.formats.internal.arpa;

import org.jspecify.annotations.NullMarked;
