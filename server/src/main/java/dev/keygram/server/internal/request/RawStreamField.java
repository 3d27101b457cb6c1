package dev.keygram.server.internal.request;

import static dev.keygram.server.internal.request.CodePoints.lengthOf;
import static java.util.Objects.requireNonNull;

import dev.keygram.server.Limit;
import dev.keygram.typing.Cursor;
import dev.keygram.typing.Position;
import dev.keygram.typing.RawTextField;
import dev.keygram.typing.Span;
import dev.keygram.typing.TextField;
import dev.keygram.typing.TextScorer;
import dev.keygram.v1.Change;
import dev.keygram.v1.Query;
import dev.keygram.v1.Splice;
import dev.keygram.v1.SuggestResponse;
import dev.keygram.v1.TextEdit;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The field of a stream whose client sends characters. */
final class RawStreamField implements StreamField {

  /** A run without spaces that is this long is no work for a network thread, even with no flags. */
  private static final int LONG_RUN = 8192;

  /** The tokens around the range of the last prediction, ranking or search. */
  private record Surroundings(int start, int end, TextField field, Cursor cursor) {}

  private final CheckedOptions options;
  private final Limits limits;

  /** Null until the open's job has run, because a new mix is slow to get. */
  private @Nullable RawTextField field;

  /** It is kept until the next edit, so that a growing search can use its earlier work. */
  private @Nullable Surroundings context;

  RawStreamField(CheckedOptions options, Limits limits) {
    this.options = options;
    this.limits = limits;
  }

  @Override
  public String unit() {
    return "code points";
  }

  @Override
  public CheckedEdit check(TypeRequest request) {
    if (request.hasEdit()) {
      throw Statuses.invalid(
          request, "the stream opened with raw text, so it takes a text_edit and not an edit");
    } else if (request.getOpen().getTokensCount() > 0) {
      throw Statuses.invalid("an open may have tokens or a text, but not both");
    } else if (!request.hasOpen() && !request.hasTextEdit()) {
      return new CheckedEdit(length(), 0, Job.Cost.INLINE, response -> {});
    }
    TextEdit edit =
        request.hasOpen()
            ? TextEdit.newBuilder().setText(request.getOpen().getText()).build()
            : request.getTextEdit();
    checkRange(
        request,
        "the range",
        Integer.toUnsignedLong(edit.getStart()),
        Integer.toUnsignedLong(edit.getEnd()),
        length());
    int length = length() - (edit.getEnd() - edit.getStart()) + lengthOf(edit.getText());
    limits.check(Limit.STREAM_CHARACTERS, length);
    return new CheckedEdit(
        length,
        0,
        Job.Cost.of(edit.getSerializedSize() + lengthToReread(edit), options.flags()),
        response -> apply(edit, response));
  }

  /**
   * Returns about how much of the old text an edit touches: its range, and the words at its ends.
   */
  private int lengthToReread(TextEdit edit) {
    int from = edit.getStart();
    int to = edit.getEnd();
    while (from > 0 && to - from <= LONG_RUN && isInRun(from - 1)) {
      from--;
    }
    while (to < length() && to - from <= LONG_RUN && isInRun(to)) {
      to++;
    }
    return to - from;
  }

  private int length() {
    return field == null ? 0 : field.length();
  }

  private String text(int start, int end) {
    return requireNonNull(field).text(start, end);
  }

  private boolean isInRun(int offset) {
    return !Character.isWhitespace(requireNonNull(field).codePointAt(offset));
  }

  private void apply(TextEdit edit, TypeResponse.Builder response) {
    if (field == null) {
      field = options.scorer().newRawField(options.typingOptions());
    } else if (edit.getStart() == edit.getEnd() && edit.getText().isEmpty()) {
      response.setSplice(Splice.getDefaultInstance());
      return;
    }
    RawTextField.Changes changes = field.replace(edit.getStart(), edit.getEnd(), edit.getText());

    context = null;

    int added = changes.spans().size();
    response.setSplice(
        Splice.newBuilder()
            .setStart(changes.first())
            .setEnd(changes.first() + changes.removed())
            .setCount(added));
    // The new tokens stand among the others that changed.
    List<Integer> others = changes.indexes();
    int other = 0;
    while (other < others.size() && others.get(other) < changes.first()) {
      addChange(field, others.get(other++), response);
    }
    for (int i = 0; i < added; i++) {
      addChange(changes.first() + i, changes.positions().get(i), changes.spans().get(i), response);
    }
    while (other < others.size()) {
      addChange(field, others.get(other++), response);
    }
    if (changes.sentenceEnd()) {
      response.setSentenceEnd(ProtoMessages.tokenScore(requireNonNull(field.sentenceEnd())));
    }
  }

  private static void addChange(RawTextField field, int index, TypeResponse.Builder response) {
    addChange(index, field.position(index), field.span(index), response);
  }

  private static void addChange(
      int index, Position position, Span span, TypeResponse.Builder response) {
    response.addChanges(
        Change.newBuilder().setIndex(index).setScore(ProtoMessages.tokenScore(position, span)));
  }

  /** Takes the text on each side as the unary calls take a raw context. */
  @Override
  public Cursor at(int start, int end) {
    if (context == null || context.start() != start || context.end() != end) {
      TextScorer scorer = options.scorer();
      TextField around = scorer.newField(options.typingOptionsWithoutFlags().normalized());
      around.replace(0, 0, scorer.tokenize(before(start)));
      int cursor = around.size();
      around.replace(cursor, cursor, scorer.tokenize(after(end)));
      context = new Surroundings(start, end, around, around.at(cursor, cursor));
    }
    return context.cursor();
  }

  @Override
  public SuggestResponse suggest(int cursor, Query query, Suggester suggester) {
    if (!query.getUnfinished().isEmpty()) {
      throw Statuses.invalid(
          "suggestions in raw text read the unfinished word from the text, so the query can't have"
              + " one");
    }
    Suggester.checkTouches(query.getSuggest(), cursor, "before the cursor");
    int skipped = Math.max(0, cursor - Suggester.CONTEXT_LENGTH);
    SuggestResponse.Builder answer =
        suggester.suggest(
            text(skipped, Math.min(length(), cursor + Suggester.CONTEXT_LENGTH)),
            cursor - skipped,
            query.getSuggest());
    return answer.setStart(skipped + answer.getStart()).setEnd(skipped + answer.getEnd()).build();
  }

  private String before(int offset) {
    return text(Math.max(0, offset - Suggester.CONTEXT_LENGTH), offset);
  }

  private String after(int offset) {
    return text(offset, Math.min(length(), offset + Suggester.CONTEXT_LENGTH));
  }

  @Override
  public long estimatedBytes() {
    return (field == null ? 0 : field.estimatedBytes())
        + (context == null ? 0 : context.field().estimatedBytes());
  }
}
