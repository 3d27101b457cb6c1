/**
 * The back-off model that all storage formats share.
 *
 * <p>{@link dev.keygram.formats.internal.backoff.BackoffModel} is the entry point, and owns the
 * vocabulary and the unigrams. A {@link dev.keygram.formats.internal.backoff.Format} writes the
 * higher orders, and opens an {@link dev.keygram.formats.internal.backoff.OrderIndex} for each. The
 * comment on {@code Format} defines the terms used here and specifies the shared parts of a file.
 *
 * <p>{@link dev.keygram.formats.internal.backoff.BackoffScorer} applies the back-off rule to one
 * word, with the context in a {@link dev.keygram.formats.internal.backoff.BackoffState}. {@code
 * BatchScorer} applies it to many words at once. {@link
 * dev.keygram.formats.internal.backoff.NgramHashes} and {@link
 * dev.keygram.formats.internal.backoff.EntrySymbols} serve the hashed formats, and {@link
 * dev.keygram.formats.internal.backoff.Decompiler} turns a model back into a table of n-grams.
 */
@NullMarked
package dev.keygram.formats.internal.backoff;

import org.jspecify.annotations.NullMarked;
