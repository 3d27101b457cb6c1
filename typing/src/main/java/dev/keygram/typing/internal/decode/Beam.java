package dev.keygram.typing.internal.decode;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The paths that reach one node, grouped by the model's state. Paths in one state score the same
 * from there on, so a group keeps only as many as will be returned. It is not thread-safe.
 */
final class Beam {
  /** The best paths in one state, best first. */
  record Group(State state, List<Hypothesis> paths) {
    double best() {
      return paths.get(0).score();
    }
  }

  private final LanguageModel model;
  private final int pathsEach;
  private final int width;
  private final boolean distinctTexts;
  private final Map<State, Group> groups = new LinkedHashMap<>();

  /** A state whose best path scores less than this will not be kept. */
  private double floor = Double.NEGATIVE_INFINITY;

  Beam(LanguageModel model, int pathsEach, int width, boolean distinctTexts) {
    this.model = model;
    this.pathsEach = pathsEach;
    this.width = width;
    this.distinctTexts = distinctTexts;
  }

  double floor() {
    return floor;
  }

  /** Adds a group's paths, each extended by one arc. */
  void offer(Group source, double gain, State state, int label, List<String> tokens) {
    if (source.best() + gain < floor && (pathsEach == 1 || !groups.containsKey(state))) {
      return;
    }
    Group group = groups.get(state);
    if (group == null) {
      group = new Group(model.newState(), new ArrayList<>());
      group.state().copyFrom(state);
      groups.put(group.state(), group);
    }
    List<Hypothesis> paths = group.paths();
    for (Hypothesis path : source.paths()) {
      if (paths.size() == pathsEach && path.score() + gain <= paths.get(pathsEach - 1).score()) {
        break;
      }
      insert(paths, path.extend(gain, label, tokens));
    }
    if (groups.size() / 2 > width) {
      List<Group> kept = finish();
      floor = kept.get(width - 1).best();
      groups.clear();
      kept.forEach(one -> groups.put(one.state(), one));
    }
  }

  private void insert(List<Hypothesis> paths, Hypothesis path) {
    int place = 0;
    for (; place < paths.size() && paths.get(place).score() >= path.score(); place++) {
      if (distinctTexts && paths.get(place).textHash() == path.textHash()) {
        return;
      }
    }
    if (distinctTexts) {
      paths.removeIf(other -> other.textHash() == path.textHash());
    }
    paths.add(place, path);
    if (paths.size() > pathsEach) {
      paths.remove(pathsEach);
    }
  }

  /** Returns the best groups, best first. */
  List<Group> finish() {
    List<Group> sorted = new ArrayList<>(groups.values());
    sorted.sort(Comparator.comparingDouble(Group::best).reversed());
    return List.copyOf(sorted.subList(0, Math.min(width, sorted.size())));
  }
}
