/**
 * Back-off, written once. {@link dev.keygram.formats.internal.engine.BackoffModel} owns the
 * vocabulary, the unigrams and the state. A {@link dev.keygram.formats.internal.engine.Format}
 * gives it one {@link dev.keygram.formats.internal.engine.OrderIndex} for each higher order.
 */
@NullMarked
package dev.keygram.formats.internal.engine;

import org.jspecify.annotations.NullMarked;
