package dev.keygram.typing;

import dev.keygram.typing.internal.spell.FlagOdds;
import dev.keygram.typing.internal.spell.Speller;
import dev.keygram.typing.internal.text.ContextFinder;
import dev.keygram.typing.internal.text.Word;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the flags of one field. Each word has a {@link FlagOdds} that depends on the words near it.
 * One error makes its neighbours look odd too, so neighbours then compete for the blame.
 */
final class Flagger {
  /**
   * The share of its threshold that a name's confidence is scaled to, so that it is left alone by
   * default.
   */
  private static final double NAME_SHARE = 0.9;

  /** The tokens {@code [from, to)}. */
  record Range(int from, int to) {}

  /** The least confidence at which to flag each kind of word. */
  record Thresholds(float realWord, float nonWord) {}

  private final List<FlagOdds> odds = new ArrayList<>();
  private final Speller speller;
  private final ContextFinder contexts;
  private final Thresholds thresholds;

  Flagger(ContextFinder contexts, Speller speller, Thresholds thresholds) {
    this.contexts = contexts;
    this.speller = speller;
    this.thresholds = thresholds;
  }

  /** Follows an edit that the contexts already show. Returns the tokens whose flags may differ. */
  Range update(int start, int oldEnd, int added) {
    TextField.splice(odds, start, oldEnd, Collections.nCopies(added, FlagOdds.NONE));
    int from = contexts.reachLeft(start);
    // A word that may join the next looks one token further right.
    from -=
        from > 0
                && (from == start
                    || (!FlagOdds.CLEARED.equals(odds.get(from - 1)) && speller.mayJoin(from - 1)))
            ? 1
            : 0;
    // A word asks whether its neighbour starts a sentence, which is one token further.
    int to = Math.min(contexts.size(), contexts.reachRight(start + added) + 1);
    for (int i = from; i < to; i++) {
      boolean stillClear =
          i + 1 < start
              && contexts.id(i + 1) != Word.PUNCTUATION
              && FlagOdds.CLEARED.equals(odds.get(i));
      if (!stillClear) {
        odds.set(i, speller.screen(i, thresholds.realWord()));
      }
    }
    return new Range(Math.max(0, from - 1), Math.min(contexts.size(), to + 1));
  }

  @Nullable Correction flag(int index) {
    FlagOdds own = odds.get(index);
    float threshold = own.realWord() ? thresholds.realWord() : thresholds.nonWord();
    if (own.odds() == 0 || (float) (own.odds() / (1 + own.odds())) < threshold) {
      return null;
    }
    FlagOdds before = rival(index - 1);
    FlagOdds after = rival(index + 1);
    double rivals =
        (before.tokens() > 1 || (own.realWord() && before.realWord()) ? before.odds() : 0)
            + (own.realWord() && after.realWord() ? after.odds() : 0);
    double most =
        own.name()
            ? NAME_SHARE
                * (own.realWord()
                    ? TypingOptions.REAL_WORD_CONFIDENCE
                    : TypingOptions.NON_WORD_CONFIDENCE)
            : 1;
    float confidence = (float) (most * own.odds() / (1 + own.odds() + rivals));
    if (confidence < threshold) {
      return null;
    }
    Word first = contexts.word(index);
    Word last = contexts.word(index + own.tokens() - 1);
    return new Correction(
        own.realWord(),
        confidence,
        own.tokens(),
        own.suggestions().stream().map(word -> first.respell(word, last)).distinct().toList());
  }

  /**
   * Returns a neighbour's suspicion in full, so that a flag's confidence does not depend on the
   * threshold.
   */
  private FlagOdds rival(int index) {
    FlagOdds known = index >= 0 && index < odds.size() ? odds.get(index) : FlagOdds.NONE;
    return FlagOdds.CLEARED.equals(known) ? speller.examine(index) : known;
  }
}
