/**
 * Trains a {@link dev.keygram.formats.spi.network.ContextNetwork}. {@link
 * dev.keygram.training.internal.network.NetworkText} holds the sentences, and {@link
 * dev.keygram.training.internal.network.NetworkTrainer} hides each word in turn and teaches the
 * network to tell it from the wrong words that {@link
 * dev.keygram.training.internal.network.NegativeSampler} draws. {@link
 * dev.keygram.training.internal.network.NetworkWeights} does the gradient descent.
 */
@NullMarked
package dev.keygram.training.internal.network;

import org.jspecify.annotations.NullMarked;
