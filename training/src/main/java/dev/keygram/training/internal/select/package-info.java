/**
 * Chooses what of a text goes into a model, by comparing it with a general one. {@code
 * GeneralModel} reads the text in that model's conventions and gives its frequencies. {@code
 * WordCounts} counts the text's words, {@code WordRules} tells which belong in a vocabulary, and
 * {@code CappedSource} masks the surplus of those that a source overuses. {@code ApostropheSlips}
 * finds words that lack their apostrophe, such as "its" in "its a shame".
 */
@NullMarked
package dev.keygram.training.internal.select;

import org.jspecify.annotations.NullMarked;
