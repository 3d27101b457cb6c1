package dev.keygram.typing.internal.decode;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/**
 * One way to get from a node to another.
 *
 * @param tokens what it writes
 * @param ids what the model scores for it
 * @param cost what it costs besides, in log10 units
 * @param ceiling the most that it is expected to add to a path's score in any context. The search
 *     does not score it where even that would not keep the path in the beam
 */
public record Arc(List<String> tokens, IntList ids, double cost, double ceiling) {
  /** Makes an arc that is always scored. */
  public Arc(List<String> tokens, IntList ids, double cost) {
    this(tokens, ids, cost, Double.POSITIVE_INFINITY);
  }
}
