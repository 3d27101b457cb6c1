/**
 * Predicts words. {@link dev.keygram.typing.internal.predict.NextWords} gives one model's next
 * words in order, and {@link dev.keygram.typing.internal.predict.Predictor} takes the best of one
 * model or of a mixture.
 */
@NullMarked
package dev.keygram.typing.internal.predict;

import org.jspecify.annotations.NullMarked;
