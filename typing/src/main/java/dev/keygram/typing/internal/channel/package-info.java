/**
 * The error model of a noisy channel: how likely someone who meant one word is to type another. A
 * cost is minus the log10 of such a probability.
 *
 * <p>{@link dev.keygram.typing.internal.channel.SlipCosts} holds the costs, and {@link
 * dev.keygram.typing.internal.channel.SlipLearner} estimates them from examples. {@link
 * dev.keygram.typing.internal.channel.TypedLetters} applies them to one typed word on one keyboard,
 * for the speller and for the keystroke search alike.
 */
@NullMarked
package dev.keygram.typing.internal.channel;

import org.jspecify.annotations.NullMarked;
