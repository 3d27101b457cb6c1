package dev.keygram.typing;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.typing.internal.spell.Speller;
import dev.keygram.typing.internal.text.Contexts;
import dev.keygram.typing.internal.text.Conventions;
import dev.keygram.typing.internal.text.Word;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of one text field, with their results. After any edits, those equal the results of
 * scoring the same tokens afresh. An edit rescores only what is within the model's order of it. It
 * is not thread-safe.
 */
public final class TextField {
  /**
   * What an edit changed.
   *
   * @param indexes each new token, and each other whose result changed, in order
   * @param sentenceEnd whether the result for {@code </s>} changed
   */
  public record Changes(List<Integer> indexes, boolean sentenceEnd) {}

  private final LanguageModel model;
  private final Conventions conventions;
  private final TypingOptions options;
  private final List<Word> words = new ArrayList<>();
  private final List<Position> positions = new ArrayList<>();
  private final Contexts contexts;
  private final @Nullable Flagger flagger;
  private final int endId;
  private @Nullable Position sentenceEnd;

  TextField(
      LanguageModel model,
      Conventions conventions,
      @Nullable Speller speller,
      TypingOptions options) {
    this.model = model;
    this.conventions = conventions;
    this.options = options;
    contexts = Contexts.forScores(words, model, options.sentenceStart(), options.normalize());
    flagger = speller == null ? null : new Flagger(words, model, speller, options);
    endId = options.sentenceEnd() ? model.vocabulary().sentenceEnd() : LanguageModel.BREAK;
  }

  public int size() {
    return words.size();
  }

  public Position position(int index) {
    return positions.get(index);
  }

  /** Returns a live view of every token's result. */
  public List<Position> positions() {
    return Collections.unmodifiableList(positions);
  }

  /** Returns the result for {@code </s>}, or null if it is not scored or nothing was edited yet. */
  public @Nullable Position sentenceEnd() {
    return sentenceEnd;
  }

  Word word(int index) {
    return words.get(index);
  }

  /**
   * Replaces the tokens {@code [start, end)}, which covers appending and deleting too.
   *
   * @throws IllegalArgumentException if the field has no such range; it is then unchanged
   */
  public Changes replace(int start, int end, List<String> tokens) {
    checkArgument(
        0 <= start && start <= end && end <= size(),
        "the range [%s, %s) is not within the field's %s tokens",
        start,
        end,
        size());
    boolean analyze = options.normalize() || options.flags();
    List<Word> added = new ArrayList<>(tokens.size());
    for (String token : tokens) {
      added.add(analyze ? conventions.analyze(token) : conventions.verbatim(token));
    }
    splice(words, start, end, added);
    splice(positions, start, end, Collections.nCopies(added.size(), Position.PASSED_OVER));
    int addedEnd = start + added.size();

    int scoresEnd = contexts.reachRight(addedEnd);
    Flagger.Range flags =
        flagger == null
            ? new Flagger.Range(start, addedEnd)
            : flagger.update(start, end, added.size());
    int from = flags.from();
    List<Position> before =
        new ArrayList<>(positions.subList(from, Math.max(scoresEnd, flags.to())));
    Position endBefore = sentenceEnd;
    rescore(start, scoresEnd);
    for (int i = from; flagger != null && i < flags.to(); i++) {
      positions.set(i, positions.get(i).with(flagger.flag(i)));
    }

    List<Integer> changed = new ArrayList<>();
    for (int i = from; i < from + before.size(); i++) {
      if ((i >= start && i < addedEnd) || !positions.get(i).equals(before.get(i - from))) {
        changed.add(i);
      }
    }
    return new Changes(changed, !Objects.equals(endBefore, sentenceEnd));
  }

  static <T> void splice(List<T> list, int start, int end, List<T> items) {
    if (start < end) {
      list.subList(start, end).clear();
    }
    list.addAll(start, items);
  }

  /** Scores the tokens {@code [from, to)} in one batch, and {@code </s>} if it comes next. */
  private void rescore(int from, int to) {
    IntArrayList ids = contexts.before(from);
    int[] places = new int[to - from];
    for (int i = from; i < to; i++) {
      contexts.append(i, ids);
      places[i - from] = ids.size() - 1;
    }
    boolean withEnd = to == size() && endId != LanguageModel.BREAK;
    if (withEnd) {
      ids.add(endId);
    }
    float[] probs = new float[ids.size()];
    byte[] orders = new byte[ids.size()];
    model.score(ids.elements(), ids.size(), probs, orders);
    for (int i = from; i < to; i++) {
      int id = contexts.id(i);
      int place = places[i - from];
      if (id != Word.PUNCTUATION) {
        positions.set(
            i,
            new Position(
                probs[place],
                orders[place],
                id == Vocabulary.UNKNOWN,
                positions.get(i).correction()));
      }
    }
    if (withEnd) {
      sentenceEnd = new Position(probs[ids.size() - 1], orders[ids.size() - 1], false, null);
    }
  }
}
