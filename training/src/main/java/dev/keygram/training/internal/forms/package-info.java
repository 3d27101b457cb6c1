/**
 * Learns how people write the words of a model that has one case. {@link
 * dev.keygram.training.internal.forms.CaseEvidence} picks the places in a text where case says
 * something about a word, and {@link dev.keygram.training.internal.forms.SpellingCounts} counts the
 * spellings there. {@link dev.keygram.training.internal.forms.ListedSpellings} holds those of word
 * lists. {@link dev.keygram.training.internal.forms.FormEstimator} turns both into shares.
 */
@NullMarked
package dev.keygram.training.internal.forms;

import org.jspecify.annotations.NullMarked;
