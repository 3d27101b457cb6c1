/**
 * A noisy-channel speller. {@link dev.keygram.typing.internal.spell.Speller} weighs what was typed
 * against each word that it could be a slip for: the language model says how well each fits the
 * context, and an error model how likely the slip is. {@link
 * dev.keygram.typing.internal.spell.NeighbouringErrors} decodes a word together with those beside
 * it, {@link dev.keygram.typing.internal.spell.FlagConfidence} turns the resulting odds into a
 * flag's confidence, and {@link dev.keygram.typing.internal.spell.Flagger} keeps a field's flags up
 * to date through edits. Most words never get that far, since {@link
 * dev.keygram.typing.internal.spell.Screening} clears them.
 *
 * <p>What does not depend on a word's context is worked out once: {@link
 * dev.keygram.typing.internal.spell.SpellingIndex} has a {@code KnownWord} for each word of the
 * vocabulary, and keeps each {@code UnknownWord} in the cache.
 *
 * <p>A misspelled word of a script without spaces falls into several tokens. The classes whose
 * names start with {@code Run} find, weigh and flag such runs.
 */
@NullMarked
package dev.keygram.typing.internal.spell;

import org.jspecify.annotations.NullMarked;
