package dev.keygram.typing.internal.suggest;

import dev.keygram.locales.spi.Letters;
import dev.keygram.typing.internal.channel.LetterRule;
import dev.keygram.typing.internal.channel.Slip;
import dev.keygram.typing.internal.channel.SlipCosts;
import dev.keygram.typing.internal.channel.TypedLetters;
import dev.keygram.typing.internal.text.WordTrie;
import dev.keygram.typing.keyboard.Suggestion;

/** Tries each slip from one state of a {@link SlipWalk}. */
final class SlipStep extends Step {
  private final SlipWalk walk;
  private final Branch branch;
  private final TypedLetters letters;
  private final WordTrie trie;
  private final int node;
  private final int at;
  private final float cost;
  private final float bound;

  SlipStep(SlipWalk walk, int node, int at, float cost, float bound, float highestScore) {
    super(highestScore);
    this.walk = walk;
    branch = walk.branch;
    this.node = node;
    this.at = at;
    this.cost = cost;
    this.bound = bound;
    letters = branch.letters;
    trie = branch.trie;
  }

  @Override
  void take() {

    if (!walk.countSlipState()) {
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
    return walk.canAfford(cost + slipCost, bound);
  }

  /** Goes to a node by a slip that accounts for some typed letters. */
  private void slip(int next, int typedLetters, float slipCost) {
    if (affords(slipCost)) {
      walk.follow(next, at + typedLetters, cost + slipCost, bound, at < letters.length());
    }
  }

  private void tryOmissions() {
    for (int child = trie.firstChild(node); child < trie.firstChild(node + 1); child++) {
      slip(child, 0, letters.omission(trie.label(node), trie.label(child)));
    }
  }

  private void trySubstitutions() {
    for (int child = trie.firstChild(node); child < trie.firstChild(node + 1); child++) {
      // The walk itself follows a letter that is right but for its accent.
      char meant = trie.label(child);
      if (meant != letters.charAt(at) && !Letters.lacksAccent(letters.charAt(at), meant)) {
        slip(child, 1, letters.substitution(at, meant));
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
    } else if (affords(swap) && bound - cost - swap >= walk.listener.completionFloor()) {
      // The last typed letter may be the first half of a swap.
      for (int child = trie.firstChild(node); child < trie.firstChild(node + 1); child++) {
        int second = trie.label(child) == typed ? WordTrie.NONE : trie.child(child, typed);
        if (second != WordTrie.NONE) {
          walk.reportCompletions(second, true, cost + swap, bound);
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
          walk.reportWholeWords(next, cost + priced.cost());
        }
      }
    }
  }

  /** Ends a first word here, with its space missing or typed as the next letter. */
  private void trySplits() {
    if (!branch.isOnlyWord() || at == 0 || !trie.endsWord(node)) {
      return;
    }
    float missing = letters.costOf(Slip.MISSING_SPACE);
    float mistyped = at + 1 < letters.length() ? letters.substitution(at, ' ') : TypedLetters.NEVER;
    if (affords(missing)) {
      walk.reportFirstOfTwo(node, at, at, cost + missing, false);
    }
    if (affords(mistyped)) {
      walk.reportFirstOfTwo(node, at, at + 1, cost + mistyped, false);
    }
  }
}
