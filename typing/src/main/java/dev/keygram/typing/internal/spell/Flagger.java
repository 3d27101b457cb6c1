package dev.keygram.typing.internal.spell;

import dev.keygram.typing.internal.text.ContextFinder;
import dev.keygram.typing.internal.text.GapList;
import dev.keygram.typing.internal.text.Word;
import java.util.Collections;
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

  private final GapList<FlagOdds> odds = new GapList<>();
  private final Speller speller;
  private final ContextFinder contexts;
  private final Thresholds thresholds;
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
    int from = contexts.reachLeft(start);
    // A word that may join the next looks one token further right.
    from -=
        from > 0
                && (from == start
                    || (!FlagOdds.CLEARED.equals(odds.get(from - 1)) && speller.mayJoin(from - 1)))
            ? 1
            : 0;
    from = Math.max(0, Math.min(from, start - speller.networkReach()));
    int reached =
        Math.max(contexts.reachRight(start + added), start + added + speller.networkReach());
    // A word asks whether its neighbour starts a sentence, which is one token further.
    int to = Math.min(contexts.size(), reached + 1);
    for (int i = from; i < to; i++) {
      boolean stillClear =
          i + 1 < start
              && contexts.id(i + 1) != Word.PUNCTUATION
              && FlagOdds.CLEARED.equals(odds.get(i));
      if (!stillClear) {
        odds.set(i, speller.screen(i, thresholds.realWord()));
      }
    }
    return new Range(
        Math.max(0, from - NeighbouringErrors.REACH),
        Math.min(contexts.size(), to + NeighbouringErrors.REACH));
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
    return new Flag(
        own.realWord(),
        confidence,
        own.tokens(),
        own.suggestions().stream()
            .map(word -> speller.casing().respell(first, last, word))
            // Greek capitals drop the accent that a suggestion may differ by.
            .filter(word -> own.tokens() > 1 || !word.equals(first.typed()))
            .distinct()
            .toList());
  }

  private float threshold(FlagOdds word) {
    return word.realWord() ? thresholds.realWord() : thresholds.nonWord();
  }

  /**
   * Returns a token's final odds, or {@link FlagOdds#NONE} if they are clearly below the threshold.
   */
  private FlagOdds withNeighbours(int index) {
    FlagOdds own = stored(index);
    boolean mayPass = own.odds() > 0 && FlagConfidence.upperBound(own) >= threshold(own);
    return mayPass || NeighbouringErrors.anySuspect(index, this::stored)
        ? NeighbouringErrors.decode(speller, index, this::exact)
        : FlagOdds.NONE;
  }

  private FlagOdds stored(int index) {
    return index >= 0 && index < odds.size() ? odds.get(index) : FlagOdds.NONE;
  }

  /**
   * Returns a token's odds even if screening cleared it, so that a flag's confidence does not
   * depend on the threshold.
   */
  private FlagOdds exact(int index) {
    FlagOdds known = stored(index);
    return FlagOdds.CLEARED.equals(known) ? speller.examine(index) : known;
  }
}
