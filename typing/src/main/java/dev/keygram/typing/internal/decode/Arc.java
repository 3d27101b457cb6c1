package dev.keygram.typing.internal.decode;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/**
 * One way to get from a node to another.
 *
 * @param tokens what it writes
 * @param ids what the model scores for it
 * @param cost what it costs besides, in log10 units
 */
public record Arc(List<String> tokens, IntList ids, double cost) {}
