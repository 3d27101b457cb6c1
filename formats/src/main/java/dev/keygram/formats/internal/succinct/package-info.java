/**
 * The default format, {@code succinct}, which is a trie in Elias-Fano sequences. {@link
 * dev.keygram.formats.internal.succinct.SuccinctFormat} specifies the layout and writes it. {@code
 * SuccinctIndex} looks up the n-grams of one order, using {@code SiblingRanges} to locate a
 * context's children and {@code InnerEntries} for what only some entries have. {@code
 * SuccinctBatch} does the same for many lookups, in stages. {@code SuccinctScorer} adds prefetching
 * when words are scored one at a time.
 */
@NullMarked
package dev.keygram.formats.internal.succinct;

import org.jspecify.annotations.NullMarked;
