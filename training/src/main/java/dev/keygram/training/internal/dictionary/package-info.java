/**
 * Reads the files that say which words are spelled right. {@link
 * dev.keygram.training.internal.dictionary.DictionaryKind} tells them apart by their first lines,
 * and {@link dev.keygram.training.internal.dictionary.DictionaryReader} turns each into a {@link
 * dev.keygram.training.internal.dictionary.DictionaryWords}. {@code CombinedFormat} has the syntax
 * of Android's word lists. Hunspell's has a package of its own.
 */
@NullMarked
package dev.keygram.training.internal.dictionary;

import org.jspecify.annotations.NullMarked;
