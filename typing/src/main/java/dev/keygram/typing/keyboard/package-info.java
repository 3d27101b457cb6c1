/**
 * What a keyboard tells {@link dev.keygram.typing.TextScorer#suggest}, and what it gets back: its
 * {@link dev.keygram.typing.keyboard.Layout} and each {@link dev.keygram.typing.keyboard.Touch},
 * and the {@link dev.keygram.typing.keyboard.Suggestions} to show.
 */
@NullMarked
package dev.keygram.typing.keyboard;

import org.jspecify.annotations.NullMarked;
