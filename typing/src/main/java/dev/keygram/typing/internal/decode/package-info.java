/**
 * Finds the best paths through a lattice. {@link dev.keygram.typing.internal.decode.Decoder}
 * searches a {@link dev.keygram.typing.internal.decode.Lattice}, which comes from a caller's edges
 * or from a reading and a {@link dev.keygram.typing.internal.decode.Lexicon}.
 */
@NullMarked
package dev.keygram.typing.internal.decode;

import org.jspecify.annotations.NullMarked;
