/**
 * Mixes models by linear interpolation. Start at {@link
 * dev.keygram.typing.internal.mix.MixedModel}.
 */
@NullMarked
package dev.keygram.typing.internal.mix;

import org.jspecify.annotations.NullMarked;
