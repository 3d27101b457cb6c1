/**
 * Lists the words of a Hunspell dictionary, by the rules of the manual page hunspell(5). Start at
 * {@link dev.keygram.training.internal.hunspell.HunspellDictionary}.
 *
 * <p>{@code AffixFile} reads the {@code .aff} file, with {@code TextEncoding} for its words and
 * {@code FlagSyntax} for its flags. {@code AffixRules} has Lucene put one affix on a word. {@code
 * FormWalker} combines affixes into each {@code Form} of a stem, which knows whether it is a word
 * or a part of compounds. {@code Conversions} gives a form as people write it.
 */
@NullMarked
package dev.keygram.training.internal.hunspell;

import org.jspecify.annotations.NullMarked;
