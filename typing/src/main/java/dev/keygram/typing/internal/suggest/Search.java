package dev.keygram.typing.internal.suggest;

import dev.keygram.locales.spi.Letters;
import dev.keygram.typing.internal.channel.Slip;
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
 * <p>Right letters are followed at once, and so are those that only lack an accent, however many.
 * An elided word such as "l'" is never a result by itself, and leads on to the word after it.
 * Slips, splits and completions wait in a queue by the most that they could score, so the likely
 * ones raise the floor before the unlikely ones come up, and most never do.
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

  private final Results results;
  private final float maxCost;
  private int slipStates;
  private final Queue<Step> queue = new PriorityQueue<>();

  /** Searches for hypotheses whose slips cost at most {@code maxCost}, which may be 0. */
  Search(Results results, float maxCost) {
    this.results = results;
    this.maxCost = maxCost;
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
  void follow(
      Branch branch, int from, int fromPlace, float cost, float boundAbove, boolean mayComplete) {
    TypedLetters letters = branch.letters;
    int node = from;
    float bound = boundAbove;
    for (int at = fromPlace; node != WordTrie.NONE; at++) {
      // Where no slip can follow, most paths end within a letter or two, which is quicker to find
      // than a bound.
      if (maySlip(branch, at, cost) && canAfford(cost + branch.leastSlipCost(node, at), bound)) {
        bound = branch.bound(node, results.floor() + cost);
        if (bound - cost < results.floor()) {
          return;
        }
        // An earlier way to the end may have been an omission, which left out the completions.
        if (!queueSlips(branch, node, at, cost, bound) && at < letters.length()) {
          return;
        }
      }
      if (branch.matchesAccents) {
        followAccents(branch, node, at, cost, bound);
      }
      if (branch.elides
          && branch.trie.label(node) == '\''
          && (mayComplete || at < letters.length())) {
        for (int rank = branch.trie.firstRank(node); rank < branch.trie.longerRank(node); rank++) {
          queueAfterElision(branch, rank, at, cost);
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

  /**
   * Goes on to each letter that the typed one is without its accent, and over accents that stand
   * alone.
   */
  private void followAccents(Branch branch, int node, int at, float cost, float bound) {
    WordTrie trie = branch.trie;
    float nextCost = cost + branch.letters.costOf(Slip.MISSING_ACCENT);
    if (bound - nextCost < results.floor()) {
      return;
    }
    boolean more = at < branch.letters.length();
    for (int child = trie.firstAccentedChild(node);
        child < trie.firstChild(node + 1) && trie.label(child) <= Letters.LAST_ACCENTED;
        child++) {
      if (more && Letters.lacksAccent(branch.letters.charAt(at), trie.label(child))) {
        follow(branch, child, at + 1, nextCost, bound, true);
      } else if (Letters.isCombiningAccent(trie.label(child))) {
        follow(branch, child, at, nextCost, bound, more);
      }
    }
  }

  /** Counts a state whose slips are to be tried, and returns false if there have been too many. */
  boolean countSlipState() {
    return ++slipStates <= MAX_SLIP_STATES;
  }

  boolean canAfford(float cost, float bound) {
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

  void offerWholeWords(Branch branch, int node, float cost) {
    if (branch.trie.endsWord(node)) {
      for (int rank = branch.trie.firstRank(node); rank < branch.trie.longerRank(node); rank++) {
        if (branch.bound(rank, rank + 1, results.floor() + cost) - cost >= results.floor()
            && !branch.words.isElided(rank)) {
          results.offerWhole(branch, rank, cost);
        }
      }
    }
  }

  /** Queues the words with ranks in {@code [from, to)}, to be taken likeliest first. */
  void complete(Branch branch, int from, int to, float cost) {
    if (from == to || branch.kind == Suggestion.Kind.JOIN) {
      return;
    }
    float highest = branch.bound(from, to, results.completionFloor() + cost) - cost;
    int rank = branch.words.bounds().bestRank();
    if (highest >= results.completionFloor()) {
      queue.add(
          new Step(highest) {
            @Override
            void take() {
              if (highestScore >= results.completionFloor()) {
                if (!branch.words.isElided(rank)) {
                  results.offerCompletion(branch, rank, cost, highestScore);
                } else if (branch.elides) {
                  queueAfterElision(branch, rank, branch.letters.length(), cost);
                }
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
      queue.add(new SlipStep(this, results, branch, node, at, cost, bound, bound - least));
    }
    return true;
  }

  /**
   * Queues the words that may follow one, if that is an elided word, for the letters from a place
   * on.
   */
  private void queueAfterElision(Branch branch, int rank, int start, float cost) {
    if (branch.words.isElided(rank) && branch.words.mayOffer(rank)) {
      queueSecondWord(branch, branch.firstOfTwo(rank, start), rank, start, cost);
    }
  }

  /** Queues the words that may follow a first, for the letters from a place on. */
  void queueSecondWord(Branch branch, Hypothesis first, int firstRank, int start, float cost) {
    if (cost <= maxCost && first.score() - cost >= results.floor()) {
      queue.add(
          new Step(first.score() - cost) {
            @Override
            void take() {

              Branch second = branch.secondOfTwo(first, firstRank, start);
              if (start < branch.letters.length()) {
                start(second, cost);
              } else {
                complete(second, 0, second.trie.endRank(WordTrie.ROOT), cost);
              }
            }
          });
    }
  }
}
