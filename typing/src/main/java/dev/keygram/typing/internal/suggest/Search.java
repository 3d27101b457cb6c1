package dev.keygram.typing.internal.suggest;

import dev.keygram.typing.internal.predict.WordBounds;
import dev.keygram.typing.internal.text.WordTrie;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * A best-first search for what some typed letters may stand for. It is used once.
 *
 * <p>A {@link SlipWalk} of each {@link Branch} finds the matches, unless they are {@link
 * RecordedMatches recorded} already. Slips, splits and completions wait in one queue by the most
 * that they could score, so the likely ones raise the floor of the {@link Results} before the
 * unlikely ones come up, and most never do. That loses nothing: the results are those of trying
 * every word with every alignment that costs at most the given limit.
 */
final class Search {
  private final Results results;
  private final float maxCost;
  private final Queue<Step> queue = new PriorityQueue<>();

  /** There may be many second words, so their walks share one limit. */
  private final SlipWalk.Effort secondWords = new SlipWalk.Effort();

  /** Searches for hypotheses whose slips cost at most {@code maxCost}, which may be 0. */
  Search(Results results, float maxCost) {
    this.results = results;
    this.maxCost = maxCost;
  }

  /** Adds a branch, whose trie it walks. */
  void add(Branch branch) {
    new SlipWalk(branch, maxCost, new SlipWalk.Effort(), new ScoredMatches(branch)).start(0);
  }

  /** Adds a branch whose matches are known. */
  void add(Branch branch, RecordedMatches recorded) {
    recorded.replay(new ScoredMatches(branch), branch.words.bounds(), this::run);
  }

  /** Takes every step that can still give a result. */
  void run() {
    while (!queue.isEmpty() && queue.element().highestScore >= results.floor()) {
      queue.remove().take();
    }
  }

  /**
   * Passes the matches of one branch on to the results, if they are likely enough in its context.
   */
  private final class ScoredMatches implements MatchListener {
    private final Branch branch;

    ScoredMatches(Branch branch) {
      this.branch = branch;
    }

    @Override
    public float floor() {
      return results.floor();
    }

    @Override
    public float completionFloor() {
      return results.completionFloor();
    }

    @Override
    public float bound(int from, int to, float least) {
      return branch.bound(branch.best(from, to, least));
    }

    @Override
    public void queue(Step step) {
      queue.add(step);
    }

    @Override
    public void wholeWord(int rank, float cost) {
      float highest = bound(rank, rank + 1, floor() + cost) - cost;
      if (highest >= floor() && !branch.words.isElided(rank)) {
        queue.add(
            new Step(highest) {
              @Override
              void take() {
                results.offerWhole(branch, rank, cost);
              }
            });
      }
    }

    /** Queues the likeliest of the words, and the rest only once that has been taken. */
    @Override
    public void completions(int from, int to, float cost) {
      long best = branch.best(from, to, completionFloor() + cost);
      float highest = branch.bound(best) - cost;
      if (highest < completionFloor()) {
        return;
      }
      int rank = WordBounds.rank(best);
      queue.add(
          new Step(highest) {
            @Override
            void take() {
              if (highestScore >= completionFloor()) {
                if (!branch.words.isElided(rank)) {
                  results.offerCompletion(branch, rank, cost, highestScore);
                } else if (branch.elides) {
                  firstOfTwo(rank, branch.letters.length(), branch.letters.length(), cost);
                }
                completions(from, rank, cost);
                completions(rank + 1, to, cost);
              }
            }
          });
    }

    @Override
    public void firstOfTwo(int rank, int end, int next, float cost) {
      float highest = bound(rank, rank + 1, floor() + cost) - cost;
      if (highest >= floor() && cost <= maxCost && branch.words.mayOffer(rank)) {
        queue.add(
            new Step(highest) {
              @Override
              void take() {
                searchSecond(branch.firstOfTwo(rank, end), rank, next, cost);
              }
            });
      }
    }

    /** Looks for the words that may follow a first, in the letters from a place on. */
    private void searchSecond(Hypothesis first, int firstRank, int start, float cost) {
      if (first.score() - cost >= floor()) {
        Branch second = branch.secondOfTwo(first, firstRank, start);
        ScoredMatches matches = new ScoredMatches(second);
        if (start < branch.letters.length()) {
          new SlipWalk(second, maxCost, secondWords, matches).start(cost);
        } else {
          matches.completions(0, second.trie.endRank(WordTrie.ROOT), cost);
        }
      }
    }
  }
}
