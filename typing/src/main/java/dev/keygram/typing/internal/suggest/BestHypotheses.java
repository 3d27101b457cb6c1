package dev.keygram.typing.internal.suggest;

import java.util.ArrayList;
import java.util.List;

/** The best few hypotheses so far, each with a different text. It is not thread-safe. */
final class BestHypotheses {
  private final int count;
  private final float margin;
  private final List<Hypothesis> best = new ArrayList<>();
  private float floor;

  /**
   * Keeps at most {@code count} that score at least {@code least}, and are within {@code margin} of
   * the best.
   */
  BestHypotheses(int count, float least, float margin) {
    this.count = count;
    this.margin = margin;
    floor = count == 0 ? Float.POSITIVE_INFINITY : least;
  }

  /** Returns the score below which nothing more can get in. It never falls. */
  float floor() {
    return floor;
  }

  void offer(Hypothesis offered) {
    if (offered.score() < floor) {
      return;
    }
    int place = 0;
    for (; place < best.size() && !isBetter(offered, best.get(place)); place++) {
      if (offered.isSameAs(best.get(place))) {
        return;
      }
    }
    best.removeIf(offered::isSameAs);
    best.add(place, offered);
    floor = Math.max(floor, best.get(0).score() - margin);
    if (best.size() >= count) {
      floor = Math.max(floor, best.get(count - 1).score());
    }
    while (best.size() > count || best.get(best.size() - 1).score() < floor) {
      best.remove(best.size() - 1);
    }
  }

  private static boolean isBetter(Hypothesis first, Hypothesis second) {
    return first.score() > second.score()
        || (first.score() == second.score() && first.text().compareTo(second.text()) < 0);
  }

  /** Returns them, best first. */
  List<Hypothesis> list() {
    return best;
  }
}
