package dev.keygram.typing.internal.spell;

import dev.keygram.typing.internal.text.ContextFinder;
import dev.keygram.typing.internal.text.GapList;
import dev.keygram.typing.internal.text.Word;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the flags of one field. Each word has a {@link FlagOdds} that depends on the words near it.
 * One error makes its neighbours look odd too, so {@link NeighbouringErrors} weighs each word's
 * odds against its neighbours'. An edit recomputes only the odds that it can affect.
 */
public final class Flagger {

  /** The tokens {@code [from, to)}. */
  public record Range(int from, int to) {}

  /** The least confidence at which to flag each kind of word. */
  public record Thresholds(float realWord, float nonWord) {}

  private static final double DEFAULT_LEAST_ODDS =
      Screening.leastOdds(FlagConfidence.REAL_WORD_THRESHOLD);

  private final GapList<FlagOdds> odds = new GapList<>();
  private final Speller speller;
  private final ContextFinder contexts;
  private final Thresholds thresholds;

  /** What screening asks for. A threshold above the default screens as the default does. */
  private final double leastOdds;

  private final IntFunction<FlagOdds> stored = this::stored;
  private final @Nullable RunFlagger runs;

  /**
   * With {@code openEnded}, the field has no sentence end, and may stop in the middle of a word.
   */
  public Flagger(
      ContextFinder contexts, Speller speller, Thresholds thresholds, boolean openEnded) {
    RunSpeller runSpeller = speller.runs();
    runs = runSpeller == null ? null : new RunFlagger(contexts, runSpeller, openEnded);
    this.contexts = contexts;
    this.speller = speller;
    this.thresholds = thresholds;
    leastOdds = Math.min(Screening.leastOdds(thresholds.realWord()), DEFAULT_LEAST_ODDS);
  }

  /** Follows an edit that the contexts already show. Returns the tokens whose flags may differ. */
  public Range update(int start, int oldEnd, int added) {
    Range words = updateWords(start, oldEnd, added);
    if (runs == null) {
      return words;
    }
    Range unspaced = runs.update(start, oldEnd, added);
    return new Range(Math.min(words.from(), unspaced.from()), Math.max(words.to(), unspaced.to()));
  }

  private Range updateWords(int start, int oldEnd, int added) {
    odds.replace(start, oldEnd, Collections.nCopies(added, FlagOdds.NONE));
    int from = contexts.reachLeft(start, ContextWindow.RIGHT_WORDS);
    // A word that may join the next looks one token further right.
    from -=
        from > 0
                && (from == start || (!odds.get(from - 1).isSettled() && speller.mayJoin(from - 1)))
            ? 1
            : 0;
    from = Math.max(0, Math.min(from, start - speller.networkReach()));
    int reached =
        Math.max(contexts.reachRight(start + added), start + added + speller.networkReach());
    // A word asks whether its neighbour starts a sentence, which is one token further.
    int to = Math.min(contexts.size(), reached + 1);
    // The flags near the edit may differ, and so may those near a token that is or was a suspect.
    int firstSuspect = start;
    for (int i = from; i < to; i++) {
      FlagOdds old = odds.get(i);
      boolean stillClear =
          old.isSettled() && i + 1 < start && contexts.id(i + 1) != Word.PUNCTUATION;
      if (!stillClear) {
        FlagOdds fresh = judge(i);
        odds.set(i, fresh);
        if (NeighbouringErrors.isSuspect(old) || NeighbouringErrors.isSuspect(fresh)) {
          firstSuspect = Math.min(firstSuspect, i);
        }
      }
    }
    return new Range(
        Math.max(0, Math.min(from, firstSuspect - NeighbouringErrors.REACH)),
        Math.min(contexts.size(), to + NeighbouringErrors.REACH));
  }

  /** Returns a token's odds by itself, or none if they are clearly below the threshold. */
  private FlagOdds judge(int index) {
    Screening.Verdict verdict = speller.screening().of(index, DEFAULT_LEAST_ODDS);
    if (verdict == Screening.Verdict.DOUBTFUL) {
      return speller.examine(index);
    }
    if (leastOdds < DEFAULT_LEAST_ODDS) {
      verdict = speller.screening().of(index, leastOdds);
    }
    return switch (verdict) {
      case CLEARED -> FlagOdds.SETTLED;
      case CLEARED_FOR_NOW -> FlagOdds.NONE;
      case DOUBTFUL -> speller.examine(index).asCleared();
    };
  }

  /** Returns a token's flag, or null if its confidence is below the threshold. */
  public @Nullable Flag flag(int index) {
    FlagOdds run = runs == null ? FlagOdds.NONE : runs.odds(index);
    FlagOdds own = run.odds() > 0 ? run : withNeighbours(index);
    float confidence = run.odds() > 0 ? FlagConfidence.upperBound(run) : FlagConfidence.of(own);
    if (own.odds() == 0 || confidence < threshold(own)) {
      return null;
    }
    Word first = contexts.word(index);
    Word last = contexts.word(index + own.tokens() - 1);
    List<String> suggestions = new ArrayList<>(own.suggestions().size());
    for (String fix : own.suggestions()) {
      String word = speller.casing().respell(first, last, fix);
      // Greek capitals drop the accent that a suggestion may differ by.
      if ((own.tokens() > 1 || !word.equals(first.typed())) && !suggestions.contains(word)) {
        suggestions.add(word);
      }
    }
    return new Flag(own.realWord(), confidence, own.tokens(), suggestions);
  }

  private float threshold(FlagOdds word) {
    return word.realWord() ? thresholds.realWord() : thresholds.nonWord();
  }

  /**
   * Returns a token's final odds, or {@link FlagOdds#NONE} if they are clearly below the threshold.
   */
  private FlagOdds withNeighbours(int index) {
    FlagOdds own = stored(index);
    if (own.odds() == 0) {
      return NeighbouringErrors.mayBeHidden(speller, index, stored, leastOdds)
          ? NeighbouringErrors.decode(speller, index, speller.examine(index), stored)
          : FlagOdds.NONE;
    }
    return FlagConfidence.upperBound(own) >= threshold(own)
            || NeighbouringErrors.anySuspect(index, stored)
        ? NeighbouringErrors.decode(speller, index, own, stored)
        : FlagOdds.NONE;
  }

  private FlagOdds stored(int index) {
    return index >= 0 && index < odds.size() ? odds.get(index) : FlagOdds.NONE;
  }
}
