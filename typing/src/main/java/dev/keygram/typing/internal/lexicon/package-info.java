/** Reads an input method's lexicon from a user's file. */
@NullMarked
package dev.keygram.typing.internal.lexicon;

import org.jspecify.annotations.NullMarked;
