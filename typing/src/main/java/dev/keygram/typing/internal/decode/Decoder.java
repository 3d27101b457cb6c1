package dev.keygram.typing.internal.decode;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNullElse;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import dev.keygram.typing.internal.text.ContextScorer;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A beam search with state recombination. A node's paths depend only on what leads up to it, so it
 * keeps them, and a search after one more key starts at the first node that differs. It is not
 * thread-safe.
 */
public final class Decoder {
  /** What the kept paths depend on besides the lattice. If it changes, the search starts afresh. */
  private record SearchSettings(IntList left, int count, int width, boolean distinctTexts) {}

  private record Ending(Hypothesis path, double score) {}

  private final LanguageModel model;
  private final State[] states;

  private @Nullable SearchSettings settings;
  private List<List<Lattice.ParallelArcs>> nodes = List.of();

  /** The start's one group, and then each node's, or null where no search has needed them. */
  private final List<@Nullable List<Beam.Group>> reached = new ArrayList<>();

  public Decoder(LanguageModel model) {
    this.model = model;
    states = new State[] {model.newState(), model.newState()};
  }

  /**
   * Returns up to {@code count} paths, best first, each scored after the left ids and before the
   * right.
   */
  public List<DecodedPath> search(
      Lattice lattice, IntList left, IntList right, int count, int beam) {
    checkArgument(count > 0 && beam > 0, "the number of paths and the beam must be at least 1");
    SearchSettings asked =
        new SearchSettings(left, count, Math.max(beam, count), lattice.distinctTexts());
    int same = 0;
    if (asked.equals(settings)) {
      while (same < Math.min(nodes.size(), lattice.nodes().size())
          && nodes.get(same).equals(lattice.nodes().get(same))) {
        same++;
      }
      reached.subList(same + 1, reached.size()).clear();
    } else {
      ContextScorer scorer = new ContextScorer(model);
      scorer.start(left);
      reached.clear();
      reached.add(List.of(new Beam.Group(scorer.state(), List.of(Hypothesis.START))));
    }
    settings = asked;
    nodes = lattice.nodes();
    reached.addAll(Collections.nCopies(nodes.size() - same, null));
    BitSet needed = missingNodes();
    for (int node = needed.nextSetBit(0); node >= 0; node = needed.nextSetBit(node + 1)) {
      reached.set(
          node + 1,
          advance(nodes.get(node), new Beam(model, count, asked.width(), asked.distinctTexts())));
    }
    return finish(right, count, lattice.distinctTexts());
  }

  /** Returns the nodes that lead to the end, and whose paths are not known yet. */
  private BitSet missingNodes() {
    BitSet missing = new BitSet();
    if (reached.get(nodes.size()) == null) {
      missing.set(nodes.size() - 1);
    }
    for (int node = missing.length() - 1; node >= 0; node = missing.previousSetBit(node - 1)) {
      for (Lattice.ParallelArcs parallel : nodes.get(node)) {
        if (reached.get(parallel.from() + 1) == null) {
          missing.set(parallel.from());
        }
      }
    }
    return missing;
  }

  /** Returns the groups at a node, best first. The start is node -1. */
  private List<Beam.Group> groups(int node) {
    return requireNonNullElse(reached.get(node + 1), List.of());
  }

  /** Returns about how many objects of 64 bytes it keeps for the next search. */
  public long retainedObjects() {
    long kept = 0;
    for (int i = 0; i < nodes.size(); i++) {
      for (Lattice.ParallelArcs parallel : nodes.get(i)) {
        // Only the first arc counts. It may be the caller's, while any others belong to the
        // lexicon.
        kept +=
            3
                + parallel.arcs().stream()
                    .limit(1)
                    .flatMap(arc -> arc.tokens().stream())
                    .mapToLong(token -> 1 + token.length() / 32)
                    .sum();
      }
      for (Beam.Group group : groups(i)) {
        kept += 2 + group.paths().size();
      }
    }
    return kept;
  }

  private List<Beam.Group> advance(List<Lattice.ParallelArcs> incoming, Beam beam) {
    // The most promising go first, so that the beam's floor soon rules out most of the others.
    List<Lattice.ParallelArcs> ordered = new ArrayList<>(incoming);
    ordered.sort(Comparator.comparingDouble(this::promise).reversed());
    for (Lattice.ParallelArcs parallel : ordered) {
      for (Beam.Group group : groups(parallel.from())) {
        for (Arc arc : parallel.arcs()) {
          if (group.best() + arc.ceiling() - parallel.cost() < beam.floor()) {
            break;
          }
          double gain = score(group.state(), arc.ids()) - arc.cost() - parallel.cost();
          beam.offer(
              group,
              gain,
              arc.ids().isEmpty() ? group.state() : states[0],
              parallel.label(),
              arc.tokens());
        }
      }
    }
    return beam.finish();
  }

  /** Returns the most that a path through some arcs is expected to score. */
  private double promise(Lattice.ParallelArcs parallel) {
    List<Beam.Group> sources = groups(parallel.from());
    return sources.isEmpty()
        ? Double.NEGATIVE_INFINITY
        : sources.get(0).best() + parallel.arcs().get(0).ceiling() - parallel.cost();
  }

  /** Leaves the state after the last id in {@code states[0]}. */
  private double score(State from, IntList ids) {
    double total = 0;
    State context = from;
    for (int i = 0; i < ids.size(); i++) {
      State next = states[(ids.size() - 1 - i) & 1];
      total += model.score(context, ids.getInt(i), next);
      context = next;
    }
    return total;
  }

  private List<DecodedPath> finish(IntList right, int count, boolean distinctTexts) {
    List<Ending> endings = new ArrayList<>();
    for (Beam.Group group : groups(nodes.size() - 1)) {
      double gain = score(group.state(), right);
      group.paths().forEach(path -> endings.add(new Ending(path, path.score() + gain)));
    }
    endings.sort(Comparator.comparingDouble(Ending::score).reversed());
    LongSet texts = new LongOpenHashSet();
    return endings.stream()
        .filter(ending -> !distinctTexts || texts.add(ending.path().textHash()))
        .limit(count)
        .map(ending -> ending.path().toPath(ending.score()))
        .toList();
  }
}
