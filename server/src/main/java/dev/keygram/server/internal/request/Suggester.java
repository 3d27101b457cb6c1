package dev.keygram.server.internal.request;

import com.google.protobuf.ByteString;
import dev.keygram.history.TypingHistory;
import dev.keygram.server.Limit;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import dev.keygram.typing.keyboard.Suggestions;
import dev.keygram.typing.keyboard.Touch;
import dev.keygram.v1.HistoryEvent;
import dev.keygram.v1.Keyboard;
import dev.keygram.v1.SuggestQuery;
import dev.keygram.v1.SuggestResponse;
import dev.keygram.v1.TouchPoint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives the suggestions of one call or one stream, for its keyboard and by its own copy of the
 * user's history. It is not thread-safe.
 */
final class Suggester {
  /** The code points that are enough on either side of a cursor. The library reads fewer. */
  static final int CONTEXT_LENGTH = 512;

  private static final int DEFAULT_COUNT = 3;
  private static final int MAX_INLINE_COUNT = 10;

  /**
   * A history up to this size is read and indexed on the network thread. It is about 100 entries.
   */
  private static final int MAX_INLINE_SAVED_BYTES = 1024;

  /** The same bound, for a history that has been read. */
  private static final int MAX_INLINE_HEAP_BYTES = 20_000;

  private static final int MAX_INLINE_EVENTS = 8;

  private final CheckedOptions options;
  private final CheckedKeyboard keyboard;
  private final Limits limits;
  private @Nullable TypingHistory history;

  /** Whether the history has changed since the last suggestion, so that the next must index it. */
  private boolean historyChanged;

  /** Checks a keyboard, or throws the status that refuses it. */
  Suggester(CheckedOptions options, Keyboard keyboard, Limits limits) {
    this.options = options;
    this.keyboard = new CheckedKeyboard(keyboard);
    this.limits = limits;
  }

  /** Refuses a query that has more touches than the characters that they could be of. */
  static void checkTouches(SuggestQuery query, int characters, String where) {
    if (query.getTouchesCount() > characters) {
      throw Statuses.invalid(
          "there are "
              + query.getTouchesCount()
              + " touches for "
              + characters
              + " code points "
              + where);
    }
  }

  /** Checks a query's count, and returns the cost of answering it with the history as it stands. */
  Job.Cost check(SuggestQuery query) {
    limits.check(Limit.PREDICTIONS, Integer.toUnsignedLong(query.getCount()));
    return query.getCount() > MAX_INLINE_COUNT || (historyChanged && hasLargeHistory())
        ? Job.Cost.KEYSTROKE
        : Job.Cost.INLINE;
  }

  /** Checks a request's events, and returns the cost of taking them and its saved history. */
  Job.Cost check(ByteString saved, List<HistoryEvent> events) {
    limits.check(Limit.HISTORY_EVENTS, events.size());
    for (int i = 0; i < events.size(); i++) {
      if (events.get(i).getEventCase() == HistoryEvent.EventCase.EVENT_NOT_SET) {
        throw Statuses.invalid("event " + i + " is empty, or of a kind that this server lacks");
      }
    }
    if (events.size() > MAX_INLINE_EVENTS) {
      return Job.Cost.INTERACTIVE;
    }
    return saved.size() > MAX_INLINE_SAVED_BYTES || (!events.isEmpty() && hasLargeHistory())
        ? Job.Cost.KEYSTROKE
        : Job.Cost.INLINE;
  }

  private boolean hasLargeHistory() {
    return history != null && history.estimatedBytes() > MAX_INLINE_HEAP_BYTES;
  }

  /** Puts a saved history in the place of the present one, or throws the status that refuses it. */
  void setHistory(ByteString saved) {
    history =
        saved.isEmpty()
            ? null
            : Statuses.checked("history", () -> TypingHistory.fromBytes(saved.toByteArray()));
    historyChanged = true;
  }

  void learn(HistoryEvent event) {
    history = history == null ? new TypingHistory() : history;
    historyChanged = true;
    switch (event.getEventCase()) {
      case COMMITTED ->
          history.learnWord(event.getCommitted().getPreviousWord(), event.getCommitted().getWord());
      case UNDONE ->
          history.learnUndo(event.getUndone().getTyped(), event.getUndone().getCorrection());
      case FORGOTTEN -> history.forget(event.getForgotten());
      case EVENT_NOT_SET -> throw new IllegalArgumentException("the event was not checked");
    }
  }

  /** Answers a checked query. Touches of characters from before the text are left out. */
  SuggestResponse.Builder suggest(String text, int cursor, SuggestQuery query) {
    List<TouchPoint> points = query.getTouchesList();
    int used = Math.min(points.size(), Math.min(cursor, CONTEXT_LENGTH));
    List<Touch> touches =
        points.subList(points.size() - used, points.size()).stream().map(Suggester::touch).toList();
    TypingOptions typing = keyboard.addTo(options.typingOptions());
    TextScorer scorer = options.scorer();
    Suggestions found =
        scorer.suggest(
            text,
            cursor,
            touches,
            query.getCount() == 0 ? DEFAULT_COUNT : query.getCount(),
            history == null ? typing : typing.withHistory(history));
    historyChanged = false;
    return ProtoMessages.suggestResponse(found)
        .setPreviousWord(
            PreviousWord.find(text, text.offsetByCodePoints(0, found.start()), scorer));
  }

  private static Touch touch(TouchPoint point) {
    return point.hasX() && point.hasY() ? new Touch(point.getX(), point.getY()) : Touch.NONE;
  }

  /** Returns about how much heap the layout and the history take. */
  long estimatedBytes() {
    // The library's index of a history is about as large again.
    return keyboard.estimatedBytes() + (history == null ? 0 : 2 * history.estimatedBytes());
  }
}
