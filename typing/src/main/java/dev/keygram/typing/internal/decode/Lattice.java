package dev.keygram.typing.internal.decode;

import dev.keygram.typing.Choice;
import dev.keygram.typing.Edge;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A lattice by its nodes, from the one after the start to the end.
 *
 * @param nodes what leads into each
 * @param distinctTexts whether paths that write the same text count as one
 */
public record Lattice(List<List<ParallelArcs>> nodes, boolean distinctTexts) {
  /**
   * The steps from one node to another.
   *
   * @param from the index of the node that they leave, or -1 for the start
   * @param label what a path reports for taking one
   * @param cost what each costs on top of its own
   */
  record ParallelArcs(int from, int label, double cost, List<Arc> arcs) {}

  /** Numbers the nodes that some edges use, and labels each edge with its index. */
  public static Lattice of(List<Edge> edges, Function<Choice, int[]> ids) {
    int[] numbers = edges.stream().mapToInt(Edge::to).sorted().distinct().toArray();
    List<List<ParallelArcs>> nodes =
        Stream.<List<ParallelArcs>>generate(ArrayList::new).limit(numbers.length).toList();
    for (int i = 0; i < edges.size(); i++) {
      Edge edge = edges.get(i);
      int from = Arrays.binarySearch(numbers, edge.from());
      if (from >= 0 || edge.from() == 0) {
        Arc arc =
            new Arc(
                edge.choice().tokens(), IntList.of(ids.apply(edge.choice())), edge.choice().cost());
        nodes
            .get(Arrays.binarySearch(numbers, edge.to()))
            .add(new ParallelArcs(from, i, 0, List.of(arc)));
      }
    }
    return new Lattice(nodes, false);
  }
}
