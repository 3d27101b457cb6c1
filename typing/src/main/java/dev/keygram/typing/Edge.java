package dev.keygram.typing;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * An arc of a lattice, whose paths lead from node 0 to the highest node. The protocol calls it
 * {@code Arc}.
 *
 * @param from the node that it leaves
 * @param to the node that it reaches, which must be higher
 * @param choice what it adds to a path
 */
public record Edge(int from, int to, Choice choice) {
  public Edge {
    checkArgument(
        from >= 0 && from < to,
        "an arc must lead from a node to a higher one, not from %s to %s",
        from,
        to);
  }
}
