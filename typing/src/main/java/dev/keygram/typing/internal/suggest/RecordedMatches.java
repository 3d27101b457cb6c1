package dev.keygram.typing.internal.suggest;

import static java.lang.Float.floatToRawIntBits;
import static java.lang.Float.intBitsToFloat;

import dev.keygram.typing.internal.predict.Predictor;
import dev.keygram.typing.internal.predict.WordBounds;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntIntPair;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * All that a {@link SlipWalk} finds for some typed letters when nothing is too unlikely. That does
 * not depend on the context, so the letters that people often type need only be walked once. It is
 * immutable.
 */
final class RecordedMatches {
  /** Stands for letters that have too many matches to record. */
  static final RecordedMatches TOO_MANY = new RecordedMatches(new int[0]);

  /**
   * A walk that records stays well below the limit, so that one that searches would not have been
   * cut short either.
   */
  private static final int MAX_SLIP_STATES = SlipWalk.MAX_SLIP_STATES / 2;

  private static final int OBJECT_BYTES = 40;

  // The fields of a match: its first rank, its kind, and the bits of its cost and of its words'
  // highest unigram.
  private static final int FROM = 0;
  private static final int KIND = 1;
  private static final int COST = 2;
  private static final int UNIGRAM = 3;
  private static final int FIELDS = 4;

  /**
   * The kind of a whole word. That of completions is their end rank, which is above it. A first
   * word's is below: the complement of twice its letters, plus 1 if one more stands for the space.
   */
  private static final int WHOLE_WORD = 0;

  private record Match(int from, int kind, float cost) {
    int to() {
      return kind > WHOLE_WORD ? kind : from + 1;
    }
  }

  /** The fields of each match in a row, cheapest first, and first words after all others. */
  private final int[] fields;

  private RecordedMatches(int[] fields) {
    this.fields = fields;
  }

  /** Walks a branch's trie with no bounds. */
  static RecordedMatches of(Branch branch, float maxCost, Predictor predictor) {
    Recorder recorder = new Recorder();
    SlipWalk.Effort effort = new SlipWalk.Effort();
    new SlipWalk(branch, maxCost, effort, recorder).start(0);
    while (!recorder.steps.isEmpty()) {
      recorder.steps.remove().take();
    }
    if (effort.slipStates() > MAX_SLIP_STATES) {
      return TOO_MANY;
    }
    List<Match> matches = withoutCovered(recorder.completions);
    recorder.words.forEach(
        (word, cost) -> matches.add(new Match(word.firstInt(), word.secondInt(), cost)));
    // A second word is dear to look for, so those wait until the floor is as high as it gets.
    matches.sort(
        Comparator.comparing((Match match) -> match.kind() < WHOLE_WORD)
            .thenComparingDouble(Match::cost));
    IntArrayList fields = new IntArrayList(FIELDS * matches.size());
    for (Match match : matches) {
      fields.add(match.from());
      fields.add(match.kind());
      fields.add(floatToRawIntBits(match.cost()));
      fields.add(floatToRawIntBits(predictor.highestUnigram(match.from(), match.to())));
    }
    return new RecordedMatches(fields.elements());
  }

  /**
   * Leaves out the completions that lie within others that cost no more. The ranges of a trie are
   * nested or apart.
   */
  private static List<Match> withoutCovered(List<Match> ranges) {
    ranges.sort(
        Comparator.comparingInt(Match::from)
            .thenComparingInt(range -> -range.to())
            .thenComparingDouble(Match::cost));
    List<Match> kept = new ArrayList<>();
    Deque<Match> around = new ArrayDeque<>();
    for (Match range : ranges) {
      while (!around.isEmpty() && around.element().to() <= range.from()) {
        around.pop();
      }
      if (around.isEmpty() || range.cost() < around.element().cost()) {
        around.push(range);
        kept.add(range);
      }
    }
    return kept;
  }

  int heapBytes() {
    return OBJECT_BYTES + Integer.BYTES * fields.length;
  }

  /**
   * Reports the matches that may reach the floor in one context.
   *
   * @param takeSteps takes what has been queued, which raises the floor
   */
  void replay(MatchListener matches, WordBounds bounds, Runnable takeSteps) {
    float top = bounds.highest();
    float floor = matches.floor();
    float completionFloor = matches.completionFloor();
    for (int at = 0; at < fields.length; at += FIELDS) {
      int from = fields[at + FROM];
      int kind = fields[at + KIND];
      float cost = intBitsToFloat(fields[at + COST]);
      float least = cost + (kind > WHOLE_WORD ? completionFloor : floor);
      if (top >= least
          && bounds.mayReach(
              from, Math.max(kind, from + 1), intBitsToFloat(fields[at + UNIGRAM]), least)) {
        if (kind < WHOLE_WORD) {
          matches.firstOfTwo(from, ~kind / 2, (~kind + 1) / 2, cost);
        } else if (kind == WHOLE_WORD) {
          matches.wholeWord(from, cost);
        } else {
          matches.completions(from, kind, cost);
        }
        takeSteps.run();
        floor = matches.floor();
        completionFloor = matches.completionFloor();
      }
    }
  }

  /** Wants every match, and takes the cheapest steps first. */
  private static final class Recorder implements MatchListener {
    final Queue<Step> steps = new PriorityQueue<>();
    final List<Match> completions = new ArrayList<>();

    /** The least cost of each whole word and first word, by its rank and kind. */
    final Map<IntIntPair, Float> words = new LinkedHashMap<>();

    @Override
    public float floor() {
      return Float.NEGATIVE_INFINITY;
    }

    @Override
    public float completionFloor() {
      return Float.NEGATIVE_INFINITY;
    }

    @Override
    public float bound(int from, int to, float least) {
      return 0;
    }

    @Override
    public void queue(Step step) {
      steps.add(step);
    }

    @Override
    public void wholeWord(int rank, float cost) {
      words.merge(IntIntPair.of(rank, WHOLE_WORD), cost, Math::min);
    }

    @Override
    public void completions(int from, int to, float cost) {
      if (from < to) {
        completions.add(new Match(from, to, cost));
      }
    }

    @Override
    public void firstOfTwo(int rank, int end, int next, float cost) {
      words.merge(IntIntPair.of(rank, ~(end + next)), cost, Math::min);
    }
  }
}
