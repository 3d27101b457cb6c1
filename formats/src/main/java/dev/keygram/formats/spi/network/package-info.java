/**
 * A small neural network that a model may carry beside its n-grams. It says how well a word fits
 * between the two tokens on each side of it, and the speller adds that to what the n-grams say.
 *
 * <p>{@link dev.keygram.formats.spi.network.ContextNetwork} is the whole of it. {@link
 * dev.keygram.formats.spi.network.NetworkVocabulary} turns tokens into rows of its embeddings, and
 * {@link dev.keygram.formats.spi.network.Layers} is the arithmetic, which training uses too.
 */
@NullMarked
package dev.keygram.formats.spi.network;

import org.jspecify.annotations.NullMarked;
