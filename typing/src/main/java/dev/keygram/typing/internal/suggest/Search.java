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
  static final float MAX_SLIP_COST = 7;

  /** No slip follows others that together cost more than this, as the rarest single ones do. */
  static final float MAX_COST_BEFORE_SLIP = 3.6f;

  /**
   * The same within the first {@link #EARLY_LETTERS} typed letters of a word. It allows for a
   * missing apostrophe or a touch near a key's edge, but not for a second full slip: those are rare
   * there, and nearly any word is within two slips of three letters.
   */
  static final float MAX_COST_BEFORE_EARLY_SLIP = 1.7f;

  static final int EARLY_LETTERS = 3;

  /**
   * The most states whose slips are tried, which bounds a key's time. An ordinary key needs about
   * five. It takes touches that make every letter doubtful to get here, and then only the least
   * promising states are left.
   */
  private static final int MAX_SLIP_STATES = 400;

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
  private int slipStates;
  private final Queue<Step> queue = new PriorityQueue<>();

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
    branches.forEach(branch -> start(branch, 0));
    while (!queue.isEmpty() && queue.element().highestScore >= results.floor()) {
      queue.remove().take();
    }
  }

  private void start(Branch branch, float cost) {
    follow(branch, WordTrie.ROOT, branch.from, cost, Float.POSITIVE_INFINITY, true);
  }

  /**
   * Goes on from a state for as long as the typed letters are right.
   *
   * @param from its node, which may be {@link WordTrie#NONE}
   * @param boundAbove the bound of a node above it
   * @param mayComplete false if its completions are those of an earlier state
   */
  private void follow(
      Branch branch, int from, int fromPlace, float cost, float boundAbove, boolean mayComplete) {
    TypedLetters letters = branch.letters;
    int node = from;
    float bound = boundAbove;
    for (int at = fromPlace; node != WordTrie.NONE; at++) {
      // Where no slip can follow, most paths end within a letter or two, which is quicker to find
      // than a bound.
      if (maySlip(branch, at, cost) && canAfford(cost + branch.leastSlipCost(node, at), bound)) {
        bound = branch.bound(node);
        if (bound - cost < results.floor()) {
          return;
        }
        // An earlier way to the end may have been an omission, which left out the completions.
        if (!queueSlips(branch, node, at, cost, bound) && at < letters.length()) {
          return;
        }
      }
      if (at == letters.length()) {
        offerWholeWords(branch, node, cost);
        if (mayComplete && bound - cost >= results.completionFloor()) {
          complete(branch, branch.trie.longerRank(node), branch.trie.endRank(node), cost);
        }
        return;
      }
      node = branch.trie.child(node, letters.charAt(at));
    }
  }

  private boolean canAfford(float cost, float bound) {
    return cost <= maxCost && bound - cost >= results.floor();
  }

  private boolean maySlip(Branch branch, int at, float cost) {
    if (branch.kind == Suggestion.Kind.JOIN) {
      // Its halves must be typed right, so its only slip is the space.
      return at < branch.letters.length() && branch.letters.charAt(at) == ' ';
    }
    return cost
        <= (at - branch.from < EARLY_LETTERS ? MAX_COST_BEFORE_EARLY_SLIP : MAX_COST_BEFORE_SLIP);
  }

  private void offerWholeWords(Branch branch, int node, float cost) {
    if (branch.trie.endsWord(node)) {
      for (int rank = branch.trie.firstRank(node); rank < branch.trie.longerRank(node); rank++) {
        if (branch.bound(rank, rank + 1) - cost >= results.floor()) {
          results.offerWhole(branch, rank, cost);
        }
      }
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

  /** Queues the slips from a state. Returns false if the state was reached as cheaply before. */
  private boolean queueSlips(Branch branch, int node, int at, float cost, float bound) {
    if (!branch.improves(node, at, cost)) {
      return false;
    }
    float least = cost + branch.leastSlipCost(node, at);
    if (canAfford(least, bound)) {
      queue.add(new Slips(branch, node, at, cost, bound, bound - least));
    }
    return true;
  }

  /** Tries each slip from one state. */
  private final class Slips extends Step {
    private final Branch branch;
    private final TypedLetters letters;
    private final WordTrie trie;
    private final int node;
    private final int at;
    private final float cost;
    private final float bound;

    Slips(Branch branch, int node, int at, float cost, float bound, float highestScore) {
      super(highestScore);
      this.branch = branch;
      this.node = node;
      this.at = at;
      this.cost = cost;
      this.bound = bound;
      letters = branch.letters;
      trie = branch.trie;
    }

    @Override
    void take() {

      if (++slipStates > MAX_SLIP_STATES) {
        return;
      }
      boolean join = branch.kind == Suggestion.Kind.JOIN;
      if (!join) {
        tryOmissions();
      }
      if (at < letters.length()) {
        trySubstitutions();
        slip(node, 1, letters.insertion(at));
        if (!join) {
          trySwaps();
          tryRules();
          trySplits();
        }
      }
    }

    /** Returns whether a slip of some cost can still lead to a result. */
    private boolean affords(float slipCost) {
      return canAfford(cost + slipCost, bound);
    }

    /** Goes to a node by a slip that accounts for some typed letters. */
    private void slip(int next, int typedLetters, float slipCost) {
      if (affords(slipCost)) {
        follow(branch, next, at + typedLetters, cost + slipCost, bound, at < letters.length());
      }
    }

    private void tryOmissions() {
      for (int child = trie.firstChild(node); child < trie.firstChild(node + 1); child++) {
        slip(child, 0, letters.omission(trie.label(node), trie.label(child)));
      }
    }

    private void trySubstitutions() {
      for (int child = trie.firstChild(node); child < trie.firstChild(node + 1); child++) {
        if (trie.label(child) != letters.charAt(at)) {
          slip(child, 1, letters.substitution(at, trie.label(child)));
        }
      }
    }

    private void trySwaps() {
      float swap = letters.costOf(Slip.SWAP);
      char typed = letters.charAt(at);
      if (at + 1 < letters.length()) {
        int first =
            letters.charAt(at + 1) == typed
                ? WordTrie.NONE
                : trie.child(node, letters.charAt(at + 1));
        if (first != WordTrie.NONE) {
          slip(trie.child(first, typed), 2, swap);
        }
      } else if (affords(swap) && bound - cost - swap >= results.completionFloor()) {
        // The last typed letter may be the first half of a swap.
        for (int child = trie.firstChild(node); child < trie.firstChild(node + 1); child++) {
          int second = trie.label(child) == typed ? WordTrie.NONE : trie.child(child, typed);
          if (second != WordTrie.NONE) {
            complete(branch, trie.firstRank(second), trie.endRank(second), cost + swap);
          }
        }
      }
    }

    private void tryRules() {
      for (SlipCosts.PricedRule priced : letters.rules(at)) {
        LetterRule rule = priced.rule();
        if (!affords(priced.cost())) {
          return;
        } else if (trie.child(node, priced.first()) != WordTrie.NONE
            && (!rule.atStart() || node == WordTrie.ROOT)) {
          int next = trie.walk(node, rule.meant());
          if (!rule.atEnd()) {
            slip(next, rule.typed().length(), priced.cost());
          } else if (letters.endsWith(rule, at)) {
            offerWholeWords(branch, next, cost + priced.cost());
          }
        }
      }
    }

    /** Ends a first word here, with its space missing or typed as the next letter. */
    private void trySplits() {
      if (branch.kind != Suggestion.Kind.CORRECTION || at == 0 || !trie.endsWord(node)) {
        return;
      }
      float missing = letters.costOf(Slip.MISSING_SPACE);
      float mistyped =
          at + 1 < letters.length() ? letters.substitution(at, ' ') : TypedLetters.NEVER;
      float least = Math.min(missing, mistyped);
      for (int rank = trie.firstRank(node);
          affords(least) && rank < trie.longerRank(node);
          rank++) {
        if (branch.bound(rank, rank + 1) - cost - least >= results.floor()
            && branch.words.mayOffer(rank)) {
          Hypothesis first = branch.firstOfSplit(rank, at);
          queueSecondWord(branch, first, rank, at, cost + missing);
          queueSecondWord(branch, first, rank, at + 1, cost + mistyped);
        }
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

              start(branch.secondOfSplit(first, firstRank, start), cost);
            }
          });
    }
  }
}
