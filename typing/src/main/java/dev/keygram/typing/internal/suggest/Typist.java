package dev.keygram.typing.internal.suggest;

import dev.keygram.typing.internal.channel.KeyGeometry;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the person who types.
 *
 * @param sentenceStart whether their text starts a sentence
 * @param keys their keyboard, or null for the language's own
 * @param touchSpread the standard deviation of their touches in key sizes, or 0 for the language's
 *     own
 */
public record Typist(
    boolean sentenceStart,
    @Nullable KeyGeometry keys,
    double touchSpread,
    PersonalWords personal) {}
