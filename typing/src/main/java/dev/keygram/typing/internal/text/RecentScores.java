package dev.keygram.typing.internal.text;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import java.util.Arrays;

/**
 * The last few n-grams that one field scored, each with the model's state after it. A word that is
 * appended then takes one call to the model, and its score and its flags share that call. An n-gram
 * is found by its ids, so no edit makes one stale. It is not thread-safe.
 */
public final class RecentScores {
  private static final int SLOTS = 4;

  private final LanguageModel model;
  private final int order;

  /** Each slot's ids from the last one back, and then breaks up to the model's order. */
  private final int[] ngrams;

  private final float[] log10Probs = new float[SLOTS];
  private final State[] states = new State[SLOTS];
  private final State empty;
  private State spare;
  private State reached;

  public RecentScores(LanguageModel model) {
    this.model = model;
    order = model.info().order();
    ngrams = new int[SLOTS * order];
    Arrays.fill(ngrams, LanguageModel.BREAK);
    Arrays.setAll(states, slot -> model.newState());
    empty = model.newState();
    spare = model.newState();
    reached = empty;
  }

  /**
   * Returns the log10 probability of {@code ids[at]} after the ids before it, among which may be
   * breaks.
   *
   * @param token about where in the field that word is. It only decides which n-gram gives way to
   *     this one
   */
  @CanIgnoreReturnValue
  public float score(int[] ids, int at, int token) {
    int slot = find(ids, at, order, token);
    if (slot < 0) {
      float log10Prob = model.score(stateBefore(ids, at, token), ids[at], spare);
      slot = token & (SLOTS - 1);
      State replaced = states[slot];
      states[slot] = spare;
      spare = replaced;
      log10Probs[slot] = log10Prob;
      for (int back = 0; back < order; back++) {
        ngrams[slot * order + back] = idAt(ids, at - back);
      }
    }
    reached = states[slot];
    return log10Probs[slot];
  }

  /** Returns the state after the word that was scored last. The next call may overwrite it. */
  public State state() {
    return reached;
  }

  /**
   * Returns the state in which {@link #score} would score a word. The next call may overwrite it.
   */
  public State stateBefore(int[] ids, int at, int token) {
    if (order == 1 || idAt(ids, at - 1) == LanguageModel.BREAK) {
      return empty;
    }
    int slot = find(ids, at - 1, order - 1, token - 1);
    if (slot >= 0) {
      return states[slot];
    }
    score(ids, at - 1, token - 1);
    return reached;
  }

  /** Returns the slot whose n-gram ends in the {@code length} ids up to {@code ids[at]}, or -1. */
  private int find(int[] ids, int at, int length, int token) {
    for (int tried = 0; tried < SLOTS; tried++) {
      int slot = (token - tried) & (SLOTS - 1);
      int back = 0;
      while (back < length && ngrams[slot * order + back] == idAt(ids, at - back)) {
        back++;
      }
      if (back == length) {
        return slot;
      }
    }
    return -1;
  }

  private static int idAt(int[] ids, int at) {
    return at < 0 ? LanguageModel.BREAK : ids[at];
  }
}
