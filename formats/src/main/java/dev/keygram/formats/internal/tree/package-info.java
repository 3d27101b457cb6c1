/**
 * The formats {@code ziptbo}, {@code wr-abs} and {@code wr-diff}, which store a trie as one sorted
 * array for each order. {@link dev.keygram.formats.internal.tree.TreeFormat} specifies their common
 * layout. {@code TreeIndex} writes and searches one order, {@code HighBits} holds the upper bits of
 * its child pointers, and {@code TreeScorer} adds prefetching when words are scored one at a time.
 */
@NullMarked
package dev.keygram.formats.internal.tree;

import org.jspecify.annotations.NullMarked;
