package dev.keygram.typing.internal.suggest;

import dev.keygram.locales.spi.Letters;
import dev.keygram.typing.internal.channel.Slip;
import dev.keygram.typing.internal.channel.TypedLetters;
import dev.keygram.typing.internal.text.WordTrie;
import dev.keygram.typing.keyboard.Suggestion;

/**
 * Walks a branch's trie along its typed letters, with slips, and reports the words that they may
 * stand for. It is used once.
 *
 * <p>A state is a node of the trie, a place in the typed letters and the cost of the slips between
 * the two. No word below the node can score more than the node's {@link MatchListener#bound bound}
 * less that cost, so a state is dropped once that is under the floor.
 *
 * <p>Right letters are followed at once, and so are those that only lack an accent, however many.
 * The slips from a state wait in a queue as a {@link SlipStep}. An elided word such as "l'" is
 * never a match by itself, and leads on to the word after it.
 */
final class SlipWalk {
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
  static final int MAX_SLIP_STATES = 400;

  private static final int REMEMBERED = 32;

  /** Counts the states whose slips have been tried, for one walk or for several together. */
  static final class Effort {
    private int slipStates;

    int slipStates() {
      return slipStates;
    }
  }

  final Branch branch;
  final MatchListener listener;
  private final WordTrie trie;
  private final TypedLetters letters;
  private final float maxCost;
  private final float[] leastSlipCosts;
  private final Effort effort;

  // For each hash, the last state whose slips were queued. Forgetting one only costs time.
  private final long[] seenStates = new long[REMEMBERED];
  private final float[] seenCosts = new float[REMEMBERED];

  /** Looks for matches whose slips cost at most {@code maxCost}, which may be 0. */
  SlipWalk(Branch branch, float maxCost, Effort effort, MatchListener listener) {
    this.branch = branch;
    this.maxCost = maxCost;
    this.effort = effort;
    this.listener = listener;
    trie = branch.trie;
    letters = branch.letters;
    leastSlipCosts = new float[letters.length() + 1];
    for (int at = branch.from; at < leastSlipCosts.length; at++) {
      leastSlipCosts[at] = letters.leastCost(at);
    }
  }

  /** Starts at the root, with the cost of the slips before the branch's letters. */
  void start(float cost) {
    follow(WordTrie.ROOT, branch.from, cost, Float.POSITIVE_INFINITY, true);
  }

  /**
   * Goes on from a state for as long as the typed letters are right.
   *
   * @param from its node, which may be {@link WordTrie#NONE}
   * @param boundAbove the bound of a node above it
   * @param mayComplete false if its completions are those of an earlier state
   */
  void follow(int from, int fromPlace, float cost, float boundAbove, boolean mayComplete) {
    int node = from;
    float bound = boundAbove;
    for (int at = fromPlace; node != WordTrie.NONE; at++) {
      // Where no slip can follow, most paths end within a letter or two, which is quicker to find
      // than a bound.
      float withSlip = maySlip(at, cost) ? cost + leastSlipCost(node, at) : TypedLetters.NEVER;
      if (canAfford(withSlip, bound)) {
        // At the end of the letters, the earlier way may have been an omission, which left out the
        // completions.
        boolean cheapest = isCheapestWay(node, at, cost);
        if (!cheapest && at < letters.length()) {
          return;
        }
        bound = listener.bound(trie.firstRank(node), trie.endRank(node), listener.floor() + cost);
        if (bound - cost < listener.floor()) {
          return;
        } else if (cheapest && canAfford(withSlip, bound)) {
          listener.queue(new SlipStep(this, node, at, cost, bound, bound - withSlip));
        }
      }
      if (branch.matchesAccents) {
        followAccents(node, at, cost, bound);
      }
      if (branch.elides && trie.label(node) == '\'' && (mayComplete || at < letters.length())) {
        reportFirstOfTwo(node, at, at, cost, true);
      }
      if (at == letters.length()) {
        reportWholeWords(node, cost);
        if (mayComplete) {
          reportCompletions(node, false, cost, bound);
        }
        return;
      }
      node = trie.child(node, letters.charAt(at));
    }
  }

  /**
   * Goes on to each letter that the typed one is without its accent, and over accents that stand
   * alone.
   */
  private void followAccents(int node, int at, float cost, float bound) {
    float nextCost = cost + letters.costOf(Slip.MISSING_ACCENT);
    if (bound - nextCost < listener.floor()) {
      return;
    }
    boolean more = at < letters.length();
    for (int child = trie.firstAccentedChild(node);
        child < trie.firstChild(node + 1) && trie.label(child) <= Letters.LAST_ACCENTED;
        child++) {
      if (more && Letters.lacksAccent(letters.charAt(at), trie.label(child))) {
        follow(child, at + 1, nextCost, bound, true);
      } else if (Letters.isCombiningAccent(trie.label(child))) {
        follow(child, at, nextCost, bound, more);
      }
    }
  }

  private boolean maySlip(int at, float cost) {
    if (branch.kind == Suggestion.Kind.JOIN) {
      // Its halves must be typed right, so its only slip is the space.
      return at < letters.length() && letters.charAt(at) == ' ';
    }
    return cost
        <= (at - branch.from < EARLY_LETTERS ? MAX_COST_BEFORE_EARLY_SLIP : MAX_COST_BEFORE_SLIP);
  }

  /** Returns a cost that no slip from a node at a place is below. */
  private float leastSlipCost(int node, int at) {
    float least = leastSlipCosts[at];
    if (!trie.hasPlainChildren(node)) {
      least = Math.min(least, letters.costOf(Slip.MISSING_SIGN));
    }
    boolean doubled = node != WordTrie.ROOT && trie.child(node, trie.label(node)) != WordTrie.NONE;
    return doubled ? Math.min(least, letters.costOf(Slip.MISSING_DOUBLE)) : least;
  }

  /** Records a way to a node and a place. Returns false if one is known that costs no more. */
  private boolean isCheapestWay(int node, int at, float cost) {
    long state = (node + 1L) << Integer.SIZE | at;
    int slot = (node + 7 * at) & (REMEMBERED - 1);
    if (seenStates[slot] == state && seenCosts[slot] <= cost) {
      return false;
    }
    seenStates[slot] = state;
    seenCosts[slot] = cost;
    return true;
  }

  /**
   * Returns whether slips of some cost, under a node with some bound, can still give a wanted
   * match.
   */
  boolean canAfford(float cost, float bound) {
    return cost <= maxCost && bound - cost >= listener.floor();
  }

  /** Counts a state whose slips are to be tried, and returns false if there have been too many. */
  boolean countSlipState() {
    return ++effort.slipStates <= MAX_SLIP_STATES;
  }

  /** Reports the words that end at a node, which may be {@link WordTrie#NONE}. */
  void reportWholeWords(int node, float cost) {
    if (trie.endsWord(node)) {
      for (int rank = trie.firstRank(node), end = trie.longerRank(node); rank < end; rank++) {
        listener.wholeWord(rank, cost);
      }
    }
  }

  /** Reports the words below a node, with or without those that end at it. */
  void reportCompletions(int node, boolean withOwn, float cost, float bound) {
    if (bound - cost >= listener.completionFloor() && branch.kind != Suggestion.Kind.JOIN) {
      listener.completions(
          withOwn ? trie.firstRank(node) : trie.longerRank(node), trie.endRank(node), cost);
    }
  }

  /** Reports the words that end at a node as first words: either the elided ones or the others. */
  void reportFirstOfTwo(int node, int end, int next, float cost, boolean elided) {
    for (int rank = trie.firstRank(node); cost <= maxCost && rank < trie.longerRank(node); rank++) {
      if (branch.words.isElided(rank) == elided) {
        listener.firstOfTwo(rank, end, next, cost);
      }
    }
  }
}
