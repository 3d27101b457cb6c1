/**
 * Scores and checks text as people type it, with no server. Start at {@link
 * dev.keygram.typing.TextScorer}, which takes raw text or tokens. Its {@link
 * dev.keygram.typing.TextField} keeps the results up to date through edits.
 */
@NullMarked
package dev.keygram.typing;

import org.jspecify.annotations.NullMarked;
