package dev.keygram.typing;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.typing.internal.IndexedModel;
import dev.keygram.typing.internal.decode.Converter;
import dev.keygram.typing.internal.decode.Decoder;
import dev.keygram.typing.internal.spell.Flagger;
import dev.keygram.typing.internal.text.ContextFinder;
import dev.keygram.typing.internal.text.GapList;
import dev.keygram.typing.internal.text.RecentScores;
import dev.keygram.typing.internal.text.TokenNormalizer;
import dev.keygram.typing.internal.text.Word;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of one text field, with their results. After any edits, those equal the results of
 * scoring the same tokens afresh. An edit rescores only what is within the model's order of it, and
 * for flags on a script without spaces a few tokens more. It is not thread-safe.
 */
public final class TextField {
  /**
   * What an edit changed.
   *
   * @param indexes each new token, and each other whose result changed, in order
   * @param sentenceEnd whether the result for {@code </s>} changed
   */
  public record Changes(List<Integer> indexes, boolean sentenceEnd) {}

  /** Up to this many words are scored one by one, from the states that the field has kept. */
  private static final int MAX_UNBATCHED = 4;

  // Heap bytes, roughly.
  private static final int FIELD_BYTES = 1500;
  private static final int SPELLER_BYTES = 2000;
  private static final int TOKEN_BYTES = 160;
  private static final int FLAG_BYTES = 120;
  private static final int CHAR_BYTES = 4;
  private static final int PATH_BYTES = 64;

  private final IndexedModel indexed;
  private final LanguageModel model;
  private final TokenNormalizer normalizer;
  private final TypingOptions options;
  private final GapList<Word> words = new GapList<>();
  private final Positions positions = new Positions();
  private final ContextFinder contexts;
  private final ContextFinder prose;
  private final RecentScores recent;
  private final @Nullable Flagger flagger;
  private final int endId;
  private @Nullable Position sentenceEnd;

  private @Nullable Decoder decoder;
  private @Nullable Converter converter;
  private long chars;

  /** The number of tokens that the speller sees. The rest are a word that is still being typed. */
  private int finished;

  TextField(IndexedModel indexed, TypingOptions options) {
    this.indexed = indexed;
    this.options = options;
    model = indexed.model();
    normalizer = indexed.normalizer();
    recent = new RecentScores(model);
    contexts =
        ContextFinder.ofOneSentence(
            words, model, options.sentenceStart, options.sentenceEnd, options.normalize);
    prose = ContextFinder.ofProse(words, model, options.sentenceStart, options.sentenceEnd);
    flagger =
        options.thresholds != null
            ? new Flagger(
                prose,
                indexed.newSpeller(prose, recent, options.user),
                options.thresholds,
                !options.sentenceEnd)
            : null;
    endId = options.sentenceEnd ? model.vocabulary().sentenceEnd() : LanguageModel.BREAK;
  }

  /**
   * Returns a cursor in the place of the tokens {@code [start, end)}, or between two tokens if that
   * is empty.
   *
   * @throws IllegalArgumentException if the field has no such range
   */
  public Cursor at(int start, int end) {
    checkRange(start, end);
    ContextFinder around = options.normalize ? prose : contexts;
    decoder = decoder == null ? new Decoder(model) : decoder;
    return new Cursor(
        indexed,
        options.normalize,
        around.before(start),
        around.after(start, end),
        decoder,
        this::converter);
  }

  private Converter converter() {
    if (converter == null) {
      converter = new Converter(model, indexed.lexicon(), options.fuzzy);
    }
    return converter;
  }

  private void checkRange(int start, int end) {
    checkArgument(
        0 <= start && start <= end && end <= size(),
        "the range [%s, %s) is not within the field's %s tokens",
        start,
        end,
        size());
  }

  /** Returns the number of tokens. */
  public int size() {
    return words.size();
  }

  /** Returns about how much heap it takes, with what it keeps of its last search. */
  public long estimatedBytes() {
    return FIELD_BYTES
        + (flagger == null ? 0 : SPELLER_BYTES)
        + (long) size() * (TOKEN_BYTES + (flagger == null ? 0 : FLAG_BYTES))
        + CHAR_BYTES * chars
        + (decoder == null ? 0 : PATH_BYTES * decoder.retainedObjects())
        + (converter == null ? 0 : PATH_BYTES * converter.retainedObjects());
  }

  /** Returns one token's result. */
  public Position position(int index) {
    return positions.get(index);
  }

  /** Returns a live view of every token's result. */
  public List<Position> positions() {
    return positions;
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
    return replace(start, end, tokens, 0);
  }

  /**
   * Replaces tokens, after which the field's last {@code unfinished} tokens are scored, but get no
   * flag and raise none on others.
   */
  Changes replace(int start, int end, List<String> tokens, int unfinished) {
    checkRange(start, end);
    boolean analyze = options.normalize || flagger != null;
    List<Word> added = new ArrayList<>(tokens.size());
    for (String token : tokens) {
      added.add(analyze ? normalizer.analyze(token) : normalizer.verbatim(token));
      chars += token.length();
    }
    for (int i = start; i < end; i++) {
      chars -= words.get(i).typed().length();
    }
    if (start < end || !added.isEmpty()) {
      decoder = null;
      converter = null;
    }
    words.replace(start, end, added);
    positions.splice(start, end, added.size());
    int addedEnd = start + added.size();

    int scoresEnd = contexts.reachRight(addedEnd);
    int wasFinished = finished;
    finished = size() - unfinished;
    prose.hideLast(unfinished);
    Flagger.Range flags =
        flagger == null
            ? new Flagger.Range(start, addedEnd)
            : updateOdds(flagger, start, end, addedEnd, wasFinished);
    int from = flags.from();
    boolean[] changed = new boolean[Math.max(scoresEnd, flags.to()) - from];
    Arrays.fill(changed, start - from, addedEnd - from, true);
    Position endBefore = sentenceEnd;
    rescore(start, scoresEnd, changed, from);
    for (int i = from; flagger != null && i < flags.to(); i++) {
      changed[i - from] |= positions.setFlag(i, i < finished ? flagger.flag(i) : null);
    }
    List<Integer> indexes = new ArrayList<>(changed.length);
    for (int i = 0; i < changed.length; i++) {
      if (changed[i]) {
        indexes.add(from + i);
      }
    }
    return new Changes(indexes, !Objects.equals(endBefore, sentenceEnd));
  }

  /** Tells the flagger how its tokens changed. Returns those whose flags may differ. */
  private Flagger.Range updateOdds(
      Flagger flagger, int start, int end, int addedEnd, int wasFinished) {
    if (end < wasFinished && wasFinished - end == finished - addedEnd) {
      return flagger.update(start, end, addedEnd - start);
    }
    // The edit is at the end of the finished tokens, or has moved that end.
    int from = Math.min(start, Math.min(wasFinished, finished));
    boolean same = from == wasFinished && from == finished;
    return new Flagger.Range(
        same ? from : flagger.update(from, wasFinished, finished - from).from(), size());
  }

  /**
   * Scores the tokens {@code [from, to)}, and {@code </s>} if it comes next.
   *
   * @param changed gets a mark for each token whose score changed, counted from {@code firstMarked}
   */
  private void rescore(int from, int to, boolean[] changed, int firstMarked) {
    IntArrayList ids = contexts.before(from);
    int known = ids.size();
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
    if (ids.size() - known > MAX_UNBATCHED) {
      model.score(ids.elements(), ids.size(), probs, orders);
    } else {
      for (int at = known; at < ids.size(); at++) {
        if (ids.getInt(at) != LanguageModel.BREAK) {
          probs[at] = recent.score(ids.elements(), at, from + at - known);
          orders[at] = (byte) recent.state().matchedOrder();
        }
      }
    }
    for (int i = from; i < to; i++) {
      int id = contexts.id(i);
      int place = places[i - from];
      if (id != Word.PUNCTUATION) {
        changed[i - firstMarked] |=
            positions.setScore(i, probs[place], orders[place], id == Vocabulary.UNKNOWN);
      }
    }
    if (withEnd) {
      sentenceEnd = new Position(probs[ids.size() - 1], orders[ids.size() - 1], false, null);
    }
  }
}
