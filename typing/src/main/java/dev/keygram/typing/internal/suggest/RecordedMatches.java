package dev.keygram.typing.internal.suggest;

import static java.lang.Float.floatToRawIntBits;
import static java.lang.Float.intBitsToFloat;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;

/**
 * All that a {@link SlipWalk} finds for some typed letters when nothing is too unlikely. That does
 * not depend on the context, so the letters that people often type need only be walked once. It is
 * immutable.
 */
final class RecordedMatches {
  /** Stands for letters that have too many matches to record. */
  static final RecordedMatches TOO_MANY = new RecordedMatches(new Recorder());

  /**
   * A walk that records stays well below the limit, so that one that searches would not have been
   * cut short either.
   */
  private static final int MAX_SLIP_STATES = SlipWalk.MAX_SLIP_STATES / 2;

  private static final int OBJECT_BYTES = 100;

  private record Completions(int from, int to, float cost) {}

  private record FirstOfTwo(int rank, int end, int next, float cost) {}

  // Each match is its fields in a row, with its cost's bits last. The cheapest come first.
  private final int[] wholeWords;
  private final int[] completions;
  private final int[] firstsOfTwo;

  private RecordedMatches(Recorder found) {
    wholeWords =
        found.wholeWords.int2DoubleEntrySet().stream()
            .sorted(Comparator.comparingDouble(Int2DoubleMap.Entry::getDoubleValue))
            .flatMapToInt(
                word ->
                    IntStream.of(
                        word.getIntKey(), floatToRawIntBits((float) word.getDoubleValue())))
            .toArray();
    completions =
        withoutCovered(found.completions).stream()
            .sorted(Comparator.comparingDouble(Completions::cost))
            .flatMapToInt(
                range -> IntStream.of(range.from(), range.to(), floatToRawIntBits(range.cost())))
            .toArray();
    firstsOfTwo =
        found.firstsOfTwo.stream()
            .distinct()
            .sorted(Comparator.comparingDouble(FirstOfTwo::cost))
            .flatMapToInt(
                first ->
                    IntStream.of(
                        first.rank(), first.end(), first.next(), floatToRawIntBits(first.cost())))
            .toArray();
  }

  /** Walks a branch's trie with no bounds. */
  static RecordedMatches of(Branch branch, float maxCost) {
    Recorder recorder = new Recorder();
    SlipWalk walk = new SlipWalk(branch, maxCost, recorder);
    walk.start(0);
    while (!recorder.steps.isEmpty()) {
      recorder.steps.remove().take();
    }

    return walk.slipStates() > MAX_SLIP_STATES ? TOO_MANY : new RecordedMatches(recorder);
  }

  /**
   * Leaves out each range that lies within one that costs no more. The ranges of a trie are nested
   * or apart.
   */
  private static List<Completions> withoutCovered(List<Completions> ranges) {
    ranges.sort(
        Comparator.comparingInt(Completions::from)
            .thenComparingInt(range -> -range.to())
            .thenComparingDouble(Completions::cost));
    List<Completions> kept = new ArrayList<>();
    Deque<Completions> around = new ArrayDeque<>();
    for (Completions range : ranges) {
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
    return OBJECT_BYTES
        + Integer.BYTES * (wholeWords.length + completions.length + firstsOfTwo.length);
  }

  /**
   * Reports the matches that could reach the floor if theirs were the likeliest word.
   *
   * @param top a score, before slips, that no word exceeds
   * @param takeSteps takes what has been queued, which raises the floor
   */
  void replay(Matches matches, float top, Runnable takeSteps) {
    for (int i = 0;
        i < completions.length
            && top - intBitsToFloat(completions[i + 2]) >= matches.completionFloor();
        i += 3) {
      matches.completions(completions[i], completions[i + 1], intBitsToFloat(completions[i + 2]));
      takeSteps.run();
    }
    for (int i = 0;
        i < wholeWords.length && top - intBitsToFloat(wholeWords[i + 1]) >= matches.floor();
        i += 2) {
      matches.wholeWord(wholeWords[i], intBitsToFloat(wholeWords[i + 1]));
      takeSteps.run();
    }
    for (int i = 0;
        i < firstsOfTwo.length && top - intBitsToFloat(firstsOfTwo[i + 3]) >= matches.floor();
        i += 4) {
      matches.firstOfTwo(
          firstsOfTwo[i],
          firstsOfTwo[i + 1],
          firstsOfTwo[i + 2],
          intBitsToFloat(firstsOfTwo[i + 3]));
    }
  }

  /** Wants every match, and takes the cheapest steps first. */
  private static final class Recorder implements Matches {
    final Queue<Step> steps = new PriorityQueue<>();
    final Int2DoubleMap wholeWords = new Int2DoubleOpenHashMap();
    final List<Completions> completions = new ArrayList<>();
    final List<FirstOfTwo> firstsOfTwo = new ArrayList<>();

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
      wholeWords.mergeDouble(rank, cost, Math::min);
    }

    @Override
    public void completions(int from, int to, float cost) {
      if (from < to) {
        completions.add(new Completions(from, to, cost));
      }
    }

    @Override
    public void firstOfTwo(int rank, int end, int next, float cost) {
      firstsOfTwo.add(new FirstOfTwo(rank, end, next, cost));
    }
  }
}
