/**
 * A model between its reader and its format. {@link
 * dev.keygram.formats.internal.table.TableBuilder} takes n-grams in any order, and makes an {@link
 * dev.keygram.formats.internal.table.NgramTrie}: a sorted trie in primitive arrays, with one {@link
 * dev.keygram.formats.internal.table.Level} for each order.
 */
@NullMarked
package dev.keygram.formats.internal.table;

import org.jspecify.annotations.NullMarked;
