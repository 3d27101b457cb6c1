/**
 * Counts n-grams. An {@link dev.keygram.training.internal.count.EncodedInput} takes sentences or
 * count files, and keeps them on disk as word numbers. Once all are read, the {@link
 * dev.keygram.training.internal.count.VocabularyBuilder} selects the words, and {@link
 * dev.keygram.training.internal.count.NgramCounts} sorts and sums the n-grams and adjusts their
 * counts for Kneser-Ney.
 */
@NullMarked
package dev.keygram.training.internal.count;

import org.jspecify.annotations.NullMarked;
