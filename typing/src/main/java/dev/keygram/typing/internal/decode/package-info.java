/**
 * Finds the best paths through a lattice. {@link dev.keygram.typing.internal.decode.Decoder}
 * searches a {@link dev.keygram.typing.internal.decode.Lattice}, which comes from a caller's edges
 * or from a reading. For a reading, {@link dev.keygram.typing.internal.decode.Converter} has {@code
 * LatticeBuilder} look its letters up in a {@link dev.keygram.typing.internal.decode.Lexicon}. The
 * rules for spelling a reading are in {@code internal.reading}.
 */
@NullMarked
package dev.keygram.typing.internal.decode;

import org.jspecify.annotations.NullMarked;
