/**
 * Measures how well a model corrects, suggests, predicts and converts, and fits the speller to your
 * own errors.
 *
 * <p>Read a {@link dev.keygram.evaluation.TestSet} and give it to an {@link
 * dev.keygram.evaluation.Evaluator}. {@link dev.keygram.evaluation.Perplexity} needs only plain
 * text. {@link dev.keygram.evaluation.SpellerFitter} learns the speller's weights: fit on one
 * {@link dev.keygram.evaluation.TestSet#half half} of your data, and evaluate on the other.
 */
@NullMarked
package dev.keygram.evaluation;

import org.jspecify.annotations.NullMarked;
