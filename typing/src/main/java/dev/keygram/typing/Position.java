package dev.keygram.typing;

import org.jspecify.annotations.Nullable;

/**
 * The result for one token.
 *
 * @param log10Prob its log10 probability after the tokens before it
 * @param order the words in its longest stored n-gram, or 0 for punctuation that was passed over
 * @param oov whether the model lacks it, and scored it as {@code <unk>}
 * @param correction its flag, or null if it has none
 */
public record Position(float log10Prob, int order, boolean oov, @Nullable Correction correction) {}
