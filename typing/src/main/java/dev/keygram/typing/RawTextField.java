package dev.keygram.typing;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.typing.internal.text.ShiftingOffsets;
import dev.keygram.typing.internal.text.Token;
import dev.keygram.typing.internal.text.TokenizedText;
import dev.keygram.typing.keyboard.Suggestions;
import dev.keygram.typing.keyboard.Touch;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The characters of one text field, with the results of its tokens. After any edits, its {@link
 * #view} equals {@link TextScorer#scoreText} of the same text. Offsets count code points, and
 * indexes count the tokens that have a result, which leaves out punctuation that the model lacks.
 * It is not thread-safe.
 *
 * <p>An edit tokenizes only as far as the nearest space on either side, or a few words in a script
 * without spaces, and rescores only what is within the model's order of the tokens that changed. So
 * its work does not depend on the text's length, unless the text is one run with nowhere to stop,
 * such as a single huge token. Such a run is read again at each edit in it.
 */
public final class RawTextField {
  /**
   * What an edit changed. To bring a copy of the {@link #view} up to date, replace {@code removed}
   * tokens from {@code first} on by the new ones, move the spans of all later tokens by the change
   * in the text's length, and read the {@link #position} of each of {@code indexes}.
   *
   * @param first the index of the first token that was removed, added or moved
   * @param removed how many tokens were removed there
   * @param spans the tokens that were added there
   * @param positions their results
   * @param indexes each other token whose result changed, in order, as numbered after the edit
   * @param sentenceEnd whether the result for {@code </s>} changed, or is given for the first time
   */
  public record Changes(
      int first,
      int removed,
      List<Span> spans,
      List<Position> positions,
      List<Integer> indexes,
      boolean sentenceEnd) {}

  // Heap bytes beyond the TextField's, roughly.
  private static final int CODE_POINT_BYTES = 6;
  private static final int TOKEN_BYTES = 18;

  private final TextScorer scorer;
  private final TypingOptions options;
  private final TokenizedText text;

  /** Has every token of the text, with the punctuation that gets no result. */
  private final TextField tokens;

  /** For each token that has a result, its index in {@link #tokens}. */
  private final ShiftingOffsets scored = new ShiftingOffsets();

  private boolean edited;

  RawTextField(TextScorer scorer, TokenizedText text, TypingOptions options) {
    this.scorer = scorer;
    this.text = text;
    this.options = options;
    tokens = scorer.newField(options.normalized());
    tokens.replace(0, 0, List.of());
  }

  /** Returns the number of code points. */
  public int length() {
    return text.length();
  }

  /** Returns the whole text. */
  public String text() {
    return text.substring(0, length());
  }

  /**
   * Returns the code points {@code [start, end)}.
   *
   * @throws IndexOutOfBoundsException if the text has no such range
   */
  public String text(int start, int end) {
    Objects.checkFromToIndex(start, end, length());
    return text.substring(start, end);
  }

  /**
   * Returns one code point.
   *
   * @throws IndexOutOfBoundsException if the text has none at that offset
   */
  public int codePointAt(int offset) {
    return text.at(Objects.checkIndex(offset, length()));
  }

  /** Returns the number of tokens that have a result. */
  public int size() {
    return scored.size();
  }

  /** Returns one token. */
  public Span span(int index) {
    int token = scored.get(index);
    return new Span(tokens.word(token).normalized(), text.start(token), text.end(token));
  }

  /** Returns one token's result. */
  public Position position(int index) {
    return tokens.position(scored.get(index));
  }

  /** Returns the result for {@code </s>}, or null if it is not scored. */
  public @Nullable Position sentenceEnd() {
    return tokens.sentenceEnd();
  }

  /** Returns a copy of every token and result. */
  public ScoredText view() {
    return view(0, size());
  }

  private ScoredText view(int from, int to) {
    List<Position> positions = new ArrayList<>(to - from);
    List<Span> spans = new ArrayList<>(to - from);
    for (int i = from; i < to; i++) {
      positions.add(position(i));
      spans.add(span(i));
    }
    return new ScoredText(positions, spans, sentenceEnd());
  }

  /** Returns about how much heap it takes. */
  public long estimatedBytes() {
    return tokens.estimatedBytes()
        + (long) CODE_POINT_BYTES * length()
        + (long) TOKEN_BYTES * tokens.size();
  }

  /**
   * Replaces the code points {@code [start, end)}, which covers typing and deleting too. Half a
   * surrogate pair is stored as U+FFFD.
   *
   * @throws IllegalArgumentException if the text has no such range; it is then unchanged
   */
  public Changes replace(int start, int end, String replacement) {
    checkArgument(
        0 <= start && start <= end && end <= length(),
        "the range [%s, %s) is not within the field's %s characters",
        start,
        end,
        length());
    TokenizedText.Splice splice = text.replace(start, end, replacement);
    int addedEnd = splice.start() + splice.added().size();
    List<String> texts = new ArrayList<>(splice.added().size());
    for (Token token : splice.added()) {
      texts.add(token.text());
    }
    TextField.Changes rescored =
        tokens.replace(
            splice.start(), splice.end(), texts, options.sentenceEnd ? 0 : text.unfinishedTokens());

    int first = scored.countBelow(splice.start());
    int removed = scored.countBelow(splice.end()) - first;
    IntArrayList added = new IntArrayList();
    for (int token = splice.start(); token < addedEnd; token++) {
      if (tokens.position(token).order() > 0) {
        added.add(token);
      }
    }
    scored.replace(first, first + removed, added.toIntArray(), addedEnd - splice.end());

    List<Integer> others = new ArrayList<>();
    for (int token : rescored.indexes()) {
      if (token < splice.start() || token >= addedEnd) {
        others.add(scored.countBelow(token));
      }
    }
    boolean endChanged = edited ? rescored.sentenceEnd() : sentenceEnd() != null;
    edited = true;
    ScoredText fresh = view(first, first + added.size());
    return new Changes(first, removed, fresh.spans(), fresh.positions(), others, endChanged);
  }

  /**
   * Returns what {@link TextScorer#suggest} would for its text and options.
   *
   * @throws IllegalArgumentException if the cursor is not in the text, or there are more touches
   *     than characters before it
   */
  public Suggestions suggest(int cursor, List<Touch> touches, int count) {
    checkArgument(cursor >= 0 && cursor <= length(), "the cursor is not in the text");
    checkArgument(touches.size() <= cursor, "there are more touches than characters");
    // One more than the search reads, so that it does not take the window's edge for the text's.
    int reach = TextScorer.SUGGEST_REACH + 1;
    int from = Math.max(0, cursor - reach);
    Suggestions near =
        scorer.suggest(
            text.substring(from, cursor + Math.min(reach, length() - cursor)),
            cursor - from,
            touches.subList(Math.max(0, touches.size() - reach), touches.size()),
            count,
            options);
    return new Suggestions(
        from + near.start(), from + near.end(), near.onSpace(), near.suggestions());
  }
}
