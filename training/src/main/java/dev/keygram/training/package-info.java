/**
 * Trains n-gram models from text or counts, in bounded memory. Start at {@link
 * dev.keygram.training.Trainer}. {@link dev.keygram.training.WrittenFormsLearner} teaches an
 * imported model how its words are written. {@link dev.keygram.training.SpellingDictionary} gives a
 * model the valid words of a Hunspell or Android dictionary. {@link dev.keygram.training.Mixer}
 * interpolates models into one. For a text that will be mixed with a general model, {@link
 * dev.keygram.training.VocabularySelector} leaves out its misspellings and {@link
 * dev.keygram.training.TextBalancer} its narrow topics.
 */
@NullMarked
package dev.keygram.training;

import org.jspecify.annotations.NullMarked;
