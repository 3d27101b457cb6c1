package dev.keygram.typing.internal.predict;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import dev.keygram.formats.spi.model.ContextLength;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * A context with the model's state after it, from which any word can be scored. It is not
 * thread-safe.
 */
public final class ScoredContext {
  private final LanguageModel model;
  private final IntList ids;
  private final State state;
  private final State spare;

  /** Takes the ids that lead up to a word, in reading order. */
  public ScoredContext(LanguageModel model, IntList context) {
    this.model = model;
    State last = model.newState();
    State next = model.newState();
    for (int i = 0; i < context.size(); i++) {
      model.score(last, context.getInt(i), next);
      State free = last;
      last = next;
      next = free;
    }
    state = last;
    spare = next;
    ids = trim(context);
  }

  private ScoredContext(ScoredContext before, int id) {
    model = before.model;
    state = model.newState();
    spare = model.newState();
    model.score(before.state, id, state);
    IntList longer = new IntArrayList(before.ids);
    longer.add(id);
    ids = trim(longer);
  }

  private IntList trim(IntList context) {
    int length =
        Math.max(
            1,
            state instanceof ContextLength known
                ? known.contextLength()
                : model.info().order() - 1);
    return length >= context.size()
        ? context
        : context.subList(context.size() - length, context.size());
  }

  /**
   * Returns the last word, and those before it that can affect a later score. Equal ids mean equal
   * scores.
   */
  public IntList ids() {
    return ids;
  }

  State state() {
    return state;
  }

  public float log10Prob(int id) {
    return model.score(state, id, spare);
  }

  /** Returns the context that one more word makes. */
  public ScoredContext then(int id) {
    return new ScoredContext(this, id);
  }
}
