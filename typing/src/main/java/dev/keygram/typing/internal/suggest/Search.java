package dev.keygram.typing.internal.suggest;

import dev.keygram.typing.internal.channel.LetterRule;
import dev.keygram.typing.internal.channel.Slip;
import dev.keygram.typing.internal.channel.SlipCosts;
import dev.keygram.typing.internal.channel.TypedLetters;
import dev.keygram.typing.internal.text.WordTrie;
import dev.keygram.typing.keyboard.Suggestion;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * A best-first search of word tries for what some typed letters may stand for. It is used once.
 *
 * <p>A state is a node of a trie, a place in the typed letters and the cost of the slips between
 * the two. No word below the node can score more than the node's {@link Branch#bound bound} less
 * that cost, so a state is dropped once that is under the floor of the {@link Results}. That loses
 * nothing: the results are those of trying every word with every alignment that costs at most the
 * given limit.
 *
 * <p>Right letters are followed at once. Slips, splits and completions wait in a queue by the most
 * that they could score, so the likely ones raise the floor before the unlikely ones come up, and
 * most never do.
 */
final class Search {
  /**
   * The most that the slips of one hypothesis may cost: about two rare ones, or three common ones.
   */
  static final float MAX_SLIP_COST = P.f("maxcost", 7f);

  /**
   * Something to do later, unless the floor has by then risen above the most that it could score.
   */
  private abstract static class Step implements Comparable<Step> {
    final float highestScore;

    Step(float highestScore) {
      this.highestScore = highestScore;
    }

    abstract void take();

    @Override
    public int compareTo(Step other) {
      return Float.compare(other.highestScore, highestScore);
    }
  }

  private final Results results;
  private final float maxCost;
  private final Queue<Step> queue = new PriorityQueue<>();
  static long steps, bounds, searches, splits;

  /** Searches for hypotheses whose slips cost at most {@code maxCost}, which may be 0. */
  Search(Results results, float maxCost) {
    this.results = results;
    this.maxCost = maxCost;
  }

  /**
   * Returns whether any word is some letters without the space at a place, or with a key next to
   * the space bar there.
   */
  static boolean canJoin(WordTrie trie, TypedLetters letters, int space) {
    int node = trie.walk(WordTrie.ROOT, letters.toString().substring(0, space));
    if (node == WordTrie.NONE) {
      return false;
    }
    String rest = letters.toString().substring(space + 1);
    boolean found = trie.endsWord(trie.walk(node, rest));
    for (int child = trie.firstChild(node); child < trie.firstChild(node + 1) && !found; child++) {
      found =
          trie.endsWord(trie.walk(child, rest))
              && letters.substitution(space, trie.label(child)) < TypedLetters.NEVER;
    }
    return found;
  }

  /** Searches the branches together, and fills the results. */
  void run(List<Branch> branches) {
    for (Branch branch : branches) {
      follow(branch, WordTrie.ROOT, 0, 0, true);
    }
    while (!queue.isEmpty() && queue.element().highestScore >= results.floor()) {
      steps++;
      queue.remove().take();
    }
  }

  /**
   * Goes on from a state for as long as the typed letters are right.
   *
   * @param mayComplete false if the last step typed nothing, since the words below are then
   *     completions of an earlier state
   */
  private void follow(Branch branch, int from, int fromPlace, float cost, boolean mayComplete) {
    TypedLetters letters = branch.letters;
    int node = from;
    for (int at = fromPlace;
        node != WordTrie.NONE;
        node = branch.trie.child(node, letters.charAt(at++))) {
      float highest = branch.bound(node) - cost;
      if (highest < results.floor() || highest == Float.NEGATIVE_INFINITY) {
        return;
      }
      boolean ended = at == letters.length();
      if (ended && (mayComplete || at > fromPlace)) {
        complete(branch, branch.trie.longerRank(node), branch.trie.endRank(node), cost);
      }
      if (!branch.improves(node, at, cost)) {
        return;
      }
      queueSlips(branch, node, at, cost, highest);
      if (ended) {
        offerWholeWords(branch, node, cost);
        return;
      }
    }
  }

  private void offerWholeWords(Branch branch, int node, float cost) {
    for (int rank = branch.trie.firstRank(node); rank < branch.trie.longerRank(node); rank++) {
      results.offerWhole(branch, rank, cost);
    }
  }

  /** Queues the words with ranks in {@code [from, to)}, to be taken likeliest first. */
  private void complete(Branch branch, int from, int to, float cost) {
    if (from == to || branch.kind == Suggestion.Kind.JOIN) {
      return;
    }
    float highest = branch.bound(from, to) - cost;
    int rank = branch.words.bounds().bestRank();
    if (highest >= results.completionFloor()) {
      queue.add(
          new Step(highest) {
            @Override
            void take() {
              if (highestScore >= results.completionFloor()) {
                results.offerCompletion(branch, rank, cost, highestScore);
                complete(branch, from, rank, cost);
                complete(branch, rank + 1, to, cost);
              }
            }
          });
    }
  }

  private void queueSlips(Branch branch, int node, int at, float cost, float highest) {
    // The halves of a join must be typed right, so its only slip is the space.
    if (branch.kind == Suggestion.Kind.JOIN
        && (at == branch.letters.length() || branch.letters.charAt(at) != ' ')) {
      return;
    }
    float least = P_LEAST;
    if (cost + least <= maxCost && highest - least >= results.floor()) {
      queue.add(
          new Step(highest - least) {
            @Override
            void take() {
              trySlips(branch, node, at, cost, Math.min(maxCost - cost, highest - results.floor()));
            }
          });
    }
  }

  private static final float P_LEAST = P.f("least", 0.01f);

  /** Tries each slip from a state that costs at most {@code budget}. */
  private void trySlips(Branch branch, int node, int at, float cost, float budget) {
    TypedLetters letters = branch.letters;
    WordTrie trie = branch.trie;
    boolean more = at < letters.length();
    boolean join = branch.kind == Suggestion.Kind.JOIN;
    for (int child = trie.firstChild(node); child < trie.firstChild(node + 1); child++) {
      char meant = trie.label(child);
      float omission = letters.omission(trie.label(node), meant);
      if (omission <= budget && !join) {
        follow(branch, child, at, cost + omission, false);
      }
      if (more && meant != letters.charAt(at)) {
        float substitution = letters.substitution(at, meant);
        if (substitution <= budget) {
          follow(branch, child, at + 1, cost + substitution, true);
        }
      }
    }
    if (more) {
      if (letters.insertion(at) <= budget) {
        follow(branch, node, at + 1, cost + letters.insertion(at), true);
      }
      if (!join) {
        trySwap(branch, node, at, cost, budget);
        tryRules(branch, node, at, cost, budget);
        trySplits(branch, node, at, cost, budget);
      }
    }
  }

  private void trySwap(Branch branch, int node, int at, float cost, float budget) {
    TypedLetters letters = branch.letters;
    WordTrie trie = branch.trie;
    float swap = letters.costOf(Slip.SWAP);
    if (swap > budget) {
      return;
    }
    if (at + 1 < letters.length()) {
      int first = trie.child(node, letters.charAt(at + 1));
      if (first != WordTrie.NONE && letters.charAt(at) != letters.charAt(at + 1)) {
        follow(branch, trie.child(first, letters.charAt(at)), at + 2, cost + swap, true);
      }
      return;
    }
    // The last typed letter may be the first half of a swap.
    for (int child = trie.firstChild(node); child < trie.firstChild(node + 1); child++) {
      int second =
          trie.label(child) == letters.charAt(at)
              ? WordTrie.NONE
              : trie.child(child, letters.charAt(at));
      if (second != WordTrie.NONE) {
        complete(branch, trie.firstRank(second), trie.endRank(second), cost + swap);
      }
    }
  }

  private void tryRules(Branch branch, int node, int at, float cost, float budget) {
    for (SlipCosts.PricedRule priced : branch.letters.rules(at)) {
      LetterRule rule = priced.rule();
      if (priced.cost() <= budget && (!rule.atStart() || node == WordTrie.ROOT)) {
        int next = branch.trie.walk(node, rule.meant());
        if (!rule.atEnd()) {
          follow(branch, next, at + rule.typed().length(), cost + priced.cost(), true);
        } else if (next != WordTrie.NONE) {
          offerWholeWords(branch, next, cost + priced.cost());
        }
      }
    }
  }

  /** Ends a first word at a node, with its space missing or typed as the letter at a place. */
  private void trySplits(Branch branch, int node, int at, float cost, float budget) {
    if (branch.kind != Suggestion.Kind.CORRECTION || at == 0) {
      return;
    }
    float missing = branch.letters.costOf(Slip.MISSING_SPACE);
    float mistyped =
        at + 1 < branch.letters.length()
            ? branch.letters.substitution(at, ' ')
            : TypedLetters.NEVER;
    if (Math.min(missing, mistyped) > budget) {
      return;
    }
    for (int rank = branch.trie.firstRank(node); rank < branch.trie.longerRank(node); rank++) {
      if (branch.words.log10Prob(rank) - cost - Math.min(missing, mistyped) >= results.floor()
          && branch.words.mayOffer(rank)) {
        Hypothesis first = branch.firstOfSplit(rank, at);
        queueSecondWord(branch, first, rank, at, cost + missing);
        queueSecondWord(branch, first, rank, at + 1, cost + mistyped);
      }
    }
  }

  private void queueSecondWord(
      Branch branch, Hypothesis first, int firstRank, int start, float cost) {
    if (cost <= maxCost && first.score() - cost >= results.floor()) {
      queue.add(
          new Step(first.score() - cost) {
            @Override
            void take() {
              splits++;
              follow(
                  branch.secondOfSplit(first, firstRank, start), WordTrie.ROOT, start, cost, true);
            }
          });
    }
  }
}
