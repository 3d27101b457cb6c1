/**
 * The format {@code exact}, which keeps unquantized values in one hash table for each order. {@link
 * dev.keygram.formats.internal.exact.ExactFormat} specifies the layout. {@code ExactIndex} writes
 * and searches one order's table, {@code ExactBatch} searches it for many n-grams at once, and
 * {@code ExactScorer} is a fast path for trigram models.
 */
@NullMarked
package dev.keygram.formats.internal.exact;

import org.jspecify.annotations.NullMarked;
