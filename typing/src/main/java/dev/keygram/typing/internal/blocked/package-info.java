/**
 * The words that are never offered. Start at {@link
 * dev.keygram.typing.internal.blocked.BlockedWords}.
 */
@NullMarked
package dev.keygram.typing.internal.blocked;

import org.jspecify.annotations.NullMarked;
