/**
 * Finds likely words without scoring them all. A {@link
 * dev.keygram.typing.internal.predict.SuccessorIndex} lists the words that a model stores after a
 * context, in alphabetical order. From those lists, {@link
 * dev.keygram.typing.internal.predict.WordBounds} tells the likeliest word of any alphabetical
 * range, such as the words with a prefix. {@link dev.keygram.typing.internal.predict.Predictor}
 * makes those bounds for a model or a mixture, and predicts by them.
 */
@NullMarked
package dev.keygram.typing.internal.predict;

import org.jspecify.annotations.NullMarked;
