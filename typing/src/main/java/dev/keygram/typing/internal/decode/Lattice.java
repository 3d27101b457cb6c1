package dev.keygram.typing.internal.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A lattice by its nodes, from the one after the start to the end.
 *
 * @param nodes what leads into each
 * @param distinctTexts whether paths that write the same text count as one
 */
public record Lattice(List<List<ParallelArcs>> nodes, boolean distinctTexts) {
  /**
   * The arcs from one node to another.
   *
   * @param from the index of the node that they leave, or -1 for the start
   * @param label what a path reports for taking one
   * @param cost what each costs on top of its own
   * @param arcs at least one, from the highest {@link Arc#ceiling} down
   */
  record ParallelArcs(int from, int label, double cost, List<Arc> arcs) {}

  /** An arc between two nodes, as a caller numbers them. The start is node 0. */
  public record NumberedArc(int from, int to, Arc arc) {}

  /** Renumbers the nodes that some arcs reach without gaps, and labels each arc with its index. */
  public static Lattice of(List<NumberedArc> arcs) {
    int[] numbers = arcs.stream().mapToInt(NumberedArc::to).sorted().distinct().toArray();
    List<List<ParallelArcs>> nodes =
        Stream.<List<ParallelArcs>>generate(ArrayList::new).limit(numbers.length).toList();
    for (int i = 0; i < arcs.size(); i++) {
      NumberedArc numbered = arcs.get(i);
      int from = Arrays.binarySearch(numbers, numbered.from());
      if (from >= 0 || numbered.from() == 0) {
        nodes
            .get(Arrays.binarySearch(numbers, numbered.to()))
            .add(new ParallelArcs(from, i, 0, List.of(numbered.arc())));
      }
    }
    return new Lattice(nodes, false);
  }
}
