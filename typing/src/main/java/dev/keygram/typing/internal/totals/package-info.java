/**
 * Sums up whole texts, for perplexity. Start at {@link dev.keygram.typing.internal.totals.Totals}.
 */
@NullMarked
package dev.keygram.typing.internal.totals;

import org.jspecify.annotations.NullMarked;
