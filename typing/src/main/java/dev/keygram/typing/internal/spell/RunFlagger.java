package dev.keygram.typing.internal.spell;

import dev.keygram.typing.internal.text.ContextFinder;
import dev.keygram.typing.internal.text.GapList;
import java.util.Collections;

/**
 * Keeps the flags of one field's text without spaces. Each token has the {@link FlagOdds} of the
 * likeliest misspelled run that starts at it. One typo spoils several runs that overlap, of which
 * only the likeliest is flagged. An edit recomputes only the odds that it can affect.
 */
final class RunFlagger {
  private final GapList<FlagOdds> odds = new GapList<>();
  private final ContextFinder contexts;
  private final RunSpeller speller;
  private final boolean openEnded;

  /** With {@code openEnded}, the field may stop in the middle of a word. */
  RunFlagger(ContextFinder contexts, RunSpeller speller, boolean openEnded) {
    this.contexts = contexts;
    this.speller = speller;
    this.openEnded = openEnded;
  }

  /** Follows an edit that the contexts already show. Returns the tokens whose flags may differ. */
  Flagger.Range update(int start, int oldEnd, int added) {
    odds.replace(start, oldEnd, Collections.nCopies(added, FlagOdds.NONE));
    int from = runLeft(contexts.reachLeft(start));
    int to = contexts.reachRight(start + added);
    for (int at = from; at < to; at++) {
      odds.set(at, speller.examine(at));
    }
    // A flag also depends on the runs that overlap its own, and on the valid words that do.
    return new Flagger.Range(runLeft(from), runRight(to));
  }

  /** Returns the first token that can be in one run with the token before an index. */
  private int runLeft(int index) {
    int from = index;
    while (index - from < RunSpeller.MAX_TOKENS && speller.isUnspaced(from - 1)) {
      from--;
    }
    return from;
  }

  /** Returns the end of the tokens that can be in one run with the token at an index. */
  private int runRight(int index) {
    int to = index;
    while (to - index < RunSpeller.MAX_TOKENS && speller.isUnspaced(to)) {
      to++;
    }
    return to;
  }

  /** Returns the odds of the run that starts at a token, or none if it is not to be flagged. */
  FlagOdds odds(int index) {
    FlagOdds own = odds.get(index);
    boolean flagged =
        own.odds() > 0
            && !hasLikelierRival(index, own)
            && !(openEnded && speller.isUnfinished(index))
            && !speller.isValid(index, index + own.tokens());
    return flagged ? own : FlagOdds.NONE;
  }

  private boolean hasLikelierRival(int index, FlagOdds own) {
    for (int at = runLeft(index); at < index + own.tokens(); at++) {
      FlagOdds rival = odds.get(at);
      if (at + rival.tokens() > index
          && (rival.odds() > own.odds() || (rival.odds() == own.odds() && at < index))) {
        return true;
      }
    }
    return false;
  }
}
