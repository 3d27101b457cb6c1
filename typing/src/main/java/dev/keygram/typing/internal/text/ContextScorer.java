package dev.keygram.typing.internal.text;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Scores words one after another from a saved context, without allocating. It is not thread-safe.
 */
public final class ContextScorer {
  private final LanguageModel model;
  private final State saved;
  private State current;
  private State next;
  private State spare;

  public ContextScorer(LanguageModel model) {
    this.model = model;
    saved = model.newState();
    current = saved;
    next = model.newState();
    spare = model.newState();
  }

  /** Makes some words the saved context, and goes there. */
  public void start(IntList context) {
    saved.clear();
    rewind();
    for (int i = 0; i < context.size(); i++) {
      add(context.getInt(i));
    }
    saved.copyFrom(current);
    rewind();
  }

  /** Makes a copy of a state the saved context, and goes there. */
  public void start(State context) {
    saved.copyFrom(context);
    rewind();
  }

  /** Goes back to the saved context. */
  public void rewind() {
    current = saved;
  }

  /** Returns a word's log10 probability, and moves past it. */
  @CanIgnoreReturnValue
  public float add(int word) {
    float log10Prob = model.score(current, word, next);
    current = next;
    next = spare;
    spare = current;
    return log10Prob;
  }

  /** Returns the state that it has reached, which the next calls overwrite. */
  public State state() {
    return current;
  }
}
