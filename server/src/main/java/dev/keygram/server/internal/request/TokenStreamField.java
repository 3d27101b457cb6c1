package dev.keygram.server.internal.request;

import static dev.keygram.server.internal.request.CodePoints.lengthOf;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.keygram.server.Limit;
import dev.keygram.typing.Cursor;
import dev.keygram.typing.TextField;
import dev.keygram.v1.Change;
import dev.keygram.v1.Edit;
import dev.keygram.v1.Query;
import dev.keygram.v1.SuggestResponse;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The field of a stream whose client tokenizes. */
final class TokenStreamField implements StreamField {
  private static final int REFERENCE_BYTES = 8;

  private final CheckedOptions options;
  private final Limits limits;

  /** As they were sent, for suggestions. */
  private final List<String> tokens = new ArrayList<>();

  /** Null until the open's job has run, because a new mix is slow to get. */
  private @Nullable TextField field;

  TokenStreamField(CheckedOptions options, Limits limits) {
    this.options = options;
    this.limits = limits;
  }

  @Override
  public String unit() {
    return "tokens";
  }

  @Override
  public CheckedEdit check(TypeRequest request) {
    if (request.hasTextEdit()) {
      throw Statuses.invalid(
          request, "the stream opened with tokens, so it takes an edit and not a text_edit");
    }
    Edit edit =
        request.hasOpen()
            ? Edit.newBuilder().addAllTokens(request.getOpen().getTokensList()).build()
            : request.getEdit();
    checkRange(
        request,
        "the range",
        Integer.toUnsignedLong(edit.getStart()),
        Integer.toUnsignedLong(edit.getEnd()),
        tokens.size());
    int size = tokens.size() - (edit.getEnd() - edit.getStart()) + edit.getTokensCount();
    limits.checkTokens(edit.getTokensList());
    // An open is exempt from the request limit, so that any field can reopen on another stream.
    int requestTokens = request.hasOpen() ? 0 : edit.getTokensCount();
    limits.check(Limit.REQUEST_TOKENS, requestTokens);
    limits.check(Limit.STREAM_TOKENS, size);
    return new CheckedEdit(
        size,
        requestTokens,
        Job.Cost.of(edit.getSerializedSize(), options.flags()),
        response -> apply(edit, response));
  }

  private void apply(Edit edit, TypeResponse.Builder response) {
    if (field == null) {
      field = options.scorer().newField(options.typingOptions());
    } else if (edit.getStart() == edit.getEnd() && edit.getTokensCount() == 0) {
      return;
    }
    TextField.Changes changes = field.replace(edit.getStart(), edit.getEnd(), edit.getTokensList());
    if (edit.getStart() < edit.getEnd()) {
      tokens.subList(edit.getStart(), edit.getEnd()).clear();
    }
    tokens.addAll(edit.getStart(), edit.getTokensList());
    for (int index : changes.indexes()) {
      response.addChanges(
          Change.newBuilder()
              .setIndex(index)
              .setScore(ProtoMessages.tokenScore(field.position(index))));
    }
    if (changes.sentenceEnd()) {
      response.setSentenceEnd(ProtoMessages.tokenScore(requireNonNull(field.sentenceEnd())));
    }
  }

  @Override
  public Cursor at(int start, int end) {
    return requireNonNull(field).at(start, end);
  }

  /** Reads the nearby tokens as raw text, and widens the answer to whole tokens. */
  @Override
  public SuggestResponse suggest(int cursor, Query query, Suggester suggester) {
    String unfinished = query.getUnfinished();
    Suggester.checkTouches(query.getSuggest(), lengthOf(unfinished), "in the unfinished word");
    List<String> left = Lists.reverse(nearest(Lists.reverse(tokens.subList(0, cursor))));
    List<String> right = nearest(tokens.subList(cursor + query.getSelected(), tokens.size()));
    String finished = left.isEmpty() ? "" : String.join(" ", left) + " ";
    String before = finished + unfinished;
    String text = right.isEmpty() ? before : before + " " + String.join(" ", right);
    SuggestResponse.Builder answer = suggester.suggest(text, lengthOf(before), query.getSuggest());

    int start = text.offsetByCodePoints(0, answer.getStart());
    int end = text.offsetByCodePoints(0, answer.getEnd());
    boolean joins = start < finished.length();
    int tokenStart = finished.length() - (joins ? tokens.get(cursor - 1).length() + 1 : 0);
    String head = before.substring(Math.min(tokenStart, start), start);
    String tail = before.substring(Math.min(end, before.length()));
    answer.getSuggestionsBuilderList().forEach(each -> each.setText(head + each.getText() + tail));
    return answer
        .setOnSpace(head + answer.getOnSpace() + tail)
        .setStart(0)
        .setEnd(lengthOf(unfinished))
        .setJoinsPrevious(joins)
        .build();
  }

  /** Returns as many of the first tokens as it takes to fill a suggestion's context. */
  private static List<String> nearest(List<String> side) {
    int count = 0;
    for (int length = 0; count < side.size() && length < Suggester.CONTEXT_LENGTH; count++) {
      length += lengthOf(side.get(count)) + 1;
    }
    return side.subList(0, count);
  }

  @Override
  public long estimatedBytes() {
    return field == null ? 0 : field.estimatedBytes() + (long) REFERENCE_BYTES * tokens.size();
  }
}
