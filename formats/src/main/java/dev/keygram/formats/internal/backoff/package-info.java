/**
 * Back-off, written once. {@link dev.keygram.formats.internal.backoff.BackoffModel} owns the
 * vocabulary, the unigrams and the state. A {@link dev.keygram.formats.internal.backoff.Format}
 * gives it one {@link dev.keygram.formats.internal.backoff.OrderIndex} for each higher order.
 */
@NullMarked
package dev.keygram.formats.internal.backoff;

import org.jspecify.annotations.NullMarked;
