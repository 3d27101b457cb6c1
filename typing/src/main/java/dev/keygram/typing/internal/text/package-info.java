/**
 * Fits ordinary text to a model. {@link dev.keygram.typing.internal.text.Tokenizer} splits it,
 * {@link dev.keygram.typing.internal.text.TokenNormalizer} turns each token into a {@link
 * dev.keygram.typing.internal.text.Word}, and {@link
 * dev.keygram.typing.internal.text.ContextFinder} finds the words around one.
 */
@NullMarked
package dev.keygram.typing.internal.text;

import org.jspecify.annotations.NullMarked;
