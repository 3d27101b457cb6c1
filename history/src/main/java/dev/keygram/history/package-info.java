/**
 * What one user has typed before. Their client keeps a {@link dev.keygram.history.TypingHistory}.
 */
@NullMarked
package dev.keygram.history;

import org.jspecify.annotations.NullMarked;
