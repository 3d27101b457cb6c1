package dev.keygram.typing.internal.predict;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import dev.keygram.formats.spi.model.ContextLength;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A context with the model's state after it, from which any word can be scored. It is thread-safe.
 */
public final class ScoredContext {
  private final LanguageModel model;
  private final int[] given;
  private final State state;
  private final IntList ids;

  /**
   * Set by the first {@link Predictor} that is asked, and kept for the later keys of the same word.
   */
  volatile @Nullable WordBounds bounds;

  /** Takes the ids that lead up to a word, in reading order. It keeps the array. */
  ScoredContext(LanguageModel model, int[] context) {
    this.model = model;
    given = context;
    State last = model.newState();
    State next = model.newState();
    for (int id : context) {
      model.score(last, id, next);
      State free = last;
      last = next;
      next = free;
    }
    state = last;
    int length =
        Math.max(
            1,
            state instanceof ContextLength known
                ? known.contextLength()
                : model.info().order() - 1);
    ids =
        IntList.of(
            length >= context.length
                ? context
                : Arrays.copyOfRange(context, context.length - length, context.length));
  }

  /** Returns whether it was made from this model and these ids. */
  boolean isOf(LanguageModel other, int[] context) {
    return model.equals(other) && Arrays.equals(given, context);
  }

  /**
   * Returns the last word, and those before it that can affect a later score. Equal ids mean equal
   * scores.
   */
  public IntList ids() {
    return ids;
  }

  /** Returns those ids and one more, less any that the model's order leaves no room for. */
  public IntList idsWith(int id) {
    IntList longer = new IntArrayList(ids);
    longer.add(id);
    return longer.subList(
        Math.max(0, longer.size() - Math.max(1, model.info().order() - 1)), longer.size());
  }

  State state() {
    return state;
  }

  /** Scores a word, and overwrites a spare state of the model. */
  public float log10Prob(int id, State spare) {
    return model.score(state, id, spare);
  }
}
