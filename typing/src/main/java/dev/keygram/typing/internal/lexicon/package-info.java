/**
 * Reads an input method's lexicon from a user's file. {@link
 * dev.keygram.typing.internal.lexicon.LexiconFile} tells the kinds of file apart by content.
 *
 * <p>Each kind has a reader: {@code PlainLexicon}, {@code RimeDictionary}, {@code MozcDictionary}
 * and {@code Spreadsheet}. They share {@code Readings}, which gives readings one spelling, and
 * {@code WeightedWords}, which decides for a whole file whether its weights are counts or
 * logarithms.
 */
@NullMarked
package dev.keygram.typing.internal.lexicon;

import org.jspecify.annotations.NullMarked;
