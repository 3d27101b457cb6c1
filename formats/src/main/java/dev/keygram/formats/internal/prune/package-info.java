/**
 * Makes a table smaller. {@link dev.keygram.formats.internal.prune.StolckePruner} drops the n-grams
 * that matter least, and {@link dev.keygram.formats.internal.prune.VocabularyLimit} the rarest
 * words. Both end by recomputing the back-offs.
 */
@NullMarked
package dev.keygram.formats.internal.prune;

import org.jspecify.annotations.NullMarked;
