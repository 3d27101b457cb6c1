/**
 * Trains n-gram models from text or counts, in bounded memory. Start at {@link
 * dev.keygram.training.Trainer}.
 */
@NullMarked
package dev.keygram.training;

import org.jspecify.annotations.NullMarked;
