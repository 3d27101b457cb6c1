/**
 * Answers a keystroke: what to show, and what a space would commit. Start at {@link
 * dev.keygram.typing.internal.suggest.Suggester}.
 *
 * <p>A {@code Keystroke} finds the word at the cursor and its context, and makes a {@code Query},
 * which the {@code SuggestionCache} may have the answer to. If not, one {@code Search} scores what
 * a {@code SlipWalk} finds in the tries of the model's words and of the user's own. It gives the
 * strip and the likeliest whole words. {@code Autocorrect} decides whether one of those is clearly
 * better than what was typed.
 */
@NullMarked
package dev.keygram.typing.internal.suggest;

import org.jspecify.annotations.NullMarked;
