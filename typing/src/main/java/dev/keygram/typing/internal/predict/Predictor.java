package dev.keygram.typing.internal.predict;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import dev.keygram.typing.internal.text.SortedVocabulary;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeSet;
import java.util.function.IntPredicate;

/**
 * Finds the likeliest next words of one model, or of a mixture. A mixture gives no word more than
 * the most that a part does, so the parts' bounds together bound it. It is immutable.
 */
public final class Predictor {
  private static final Comparator<Prediction> BEST_FIRST =
      Comparator.comparingDouble(Prediction::log10Prob).reversed().thenComparingInt(Prediction::id);

  /**
   * The words with ranks in {@code [from, to)}, none of which exceeds the bound that one of them
   * sets.
   */
  private record Range(int from, int to, float bound, int bestRank) {}

  private final LanguageModel model;
  private final SortedVocabulary sorted;
  private final List<SuccessorIndex> parts;
  private final RecentContexts recent;
  private final boolean trueBounds;

  /** Takes the model, and the index of each of its parts. A plain model is its own one part. */
  public Predictor(
      LanguageModel model,
      SortedVocabulary sorted,
      List<SuccessorIndex> parts,
      RecentContexts recent) {
    this.recent = recent;
    trueBounds = parts.stream().allMatch(SuccessorIndex::hasTrueBounds);
    this.model = model;
    this.sorted = sorted;
    this.parts = parts;
  }

  /** Takes the ids that lead up to a word, in reading order. */
  public ScoredContext after(IntList context) {
    return recent.get(model, context.toIntArray());
  }

  /** Returns bounds for every word after a context. */
  public WordBounds bounds(ScoredContext after) {
    WordBounds bounds = after.bounds;
    if (bounds == null) {
      bounds = new WordBounds();
      for (SuccessorIndex part : parts) {
        part.addBounds(translate(after, part), bounds);
      }
      after.bounds = bounds;
    }
    return bounds;
  }

  /**
   * Returns bounds for the words of one range. In a hashed model they leave out all but its
   * commonest words.
   */
  public WordBounds bounds(ScoredContext after, SortedVocabulary.Range range) {
    if (trueBounds) {
      return bounds(after);
    }
    WordBounds bounds = new WordBounds();
    for (SuccessorIndex part : parts) {
      part.addBounds(translate(after, part), range.from(), range.to(), bounds);
    }
    return bounds;
  }

  /**
   * Returns a log10 probability that no word with a rank in {@code [from, to)}, which is not empty,
   * exceeds with no context.
   */
  public float highestUnigram(int from, int to) {
    float highest = Float.NEGATIVE_INFINITY;
    for (SuccessorIndex part : parts) {
      highest = Math.max(highest, part.highestUnigram(from, to));
    }
    return highest;
  }

  /** Returns whether its bounds are sure to hold. Those of a hashed model are guesses. */
  public boolean hasTrueBounds() {
    return trueBounds;
  }

  /** Returns the same context in one part. */
  private ScoredContext translate(ScoredContext whole, SuccessorIndex part) {
    return parts.size() == 1
        ? whole
        : part.after(
            IntArrayList.toList(
                whole
                    .ids()
                    .intStream()
                    .map(id -> part.vocabulary().id(model.vocabulary().word(id)))));
  }

  /**
   * Returns the likeliest words that start with a prefix in any case, of those whose ids pass a
   * test.
   */
  public List<Prediction> predict(IntList context, String prefix, IntPredicate allowed, int count) {
    SortedVocabulary.Range all = sorted.startingWith(prefix);
    ScoredContext after = after(context);
    State spare = model.newState();
    WordBounds bounds = bounds(after, all);
    Queue<Range> ranges = new PriorityQueue<>(Comparator.comparingDouble(Range::bound).reversed());
    add(all.from(), all.to(), bounds, ranges);
    NavigableSet<Prediction> best = new TreeSet<>(BEST_FIRST);
    while (!ranges.isEmpty()
        && (best.size() < count || ranges.element().bound() >= best.last().log10Prob())) {
      Range range = ranges.remove();
      int id = sorted.id(range.bestRank());
      if (allowed.test(id)) {
        best.add(new Prediction(id, after.log10Prob(id, spare)));
        if (best.size() > count) {
          best.remove(best.last());
        }
      }
      add(range.from(), range.bestRank(), bounds, ranges);
      add(range.bestRank() + 1, range.to(), bounds, ranges);
    }
    return List.copyOf(best);
  }

  private static void add(int from, int to, WordBounds bounds, Queue<Range> ranges) {
    long best = bounds.best(from, to, Float.NEGATIVE_INFINITY);
    if (WordBounds.bound(best) > Float.NEGATIVE_INFINITY) {
      ranges.add(new Range(from, to, WordBounds.bound(best), WordBounds.rank(best)));
    }
  }
}
