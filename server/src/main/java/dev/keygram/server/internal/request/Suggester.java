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

  /** The same bound, for a history that has been read together with the listed user words. */
  private static final int MAX_INLINE_HEAP_BYTES = 20_000;

  private static final int MAX_INLINE_EVENTS = 8;

  /**
   * With a wider spread, in key sizes, each touch fits so many keys that a search takes
   * milliseconds.
   */
  private static final double MAX_INLINE_TOUCH_SPREAD = 0.35;

  private final CheckedOptions options;
  private final CheckedKeyboard keyboard;
  private final Limits limits;
  private @Nullable TypingHistory history;

  /** Kept from key to key, because the library keeps its index of the user's words in them. */
  private @Nullable TypingOptions typingOptions;

  /** Whether that index has all the user's words, or the next suggestion must build it. */
  private boolean indexed;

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
    boolean vagueTouches =
        query.getTouchesCount() > 0 && keyboard.touchSpread() > MAX_INLINE_TOUCH_SPREAD;
    return query.getCount() > MAX_INLINE_COUNT || vagueTouches || (!indexed && hasManyWords())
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
    return saved.size() > MAX_INLINE_SAVED_BYTES
            || ((!saved.isEmpty() || !events.isEmpty()) && hasManyWords())
        ? Job.Cost.KEYSTROKE
        : Job.Cost.INLINE;
  }

  private boolean hasManyWords() {
    return options.estimatedBytes() + (history == null ? 0 : history.estimatedBytes())
        > MAX_INLINE_HEAP_BYTES;
  }

  /** Puts a saved history in the place of the present one, or throws the status that refuses it. */
  void setHistory(ByteString saved) {
    history =
        saved.isEmpty()
            ? null
            : Statuses.checked("history", () -> TypingHistory.fromBytes(saved.toByteArray()));
    typingOptions = null;
    indexed = false;
  }

  void learn(HistoryEvent event) {
    if (history == null) {
      history = new TypingHistory();
      typingOptions = null;
    }
    indexed = false;
    switch (event.getEventCase()) {
      case COMMITTED ->
          history.learnWord(event.getCommitted().getPreviousWord(), event.getCommitted().getWord());
      case UNDONE ->
          history.learnUndo(event.getUndone().getTyped(), event.getUndone().getCorrection());
      case FORGOTTEN -> history.forget(event.getForgotten());
      case EVENT_NOT_SET -> throw new IllegalArgumentException("the event was not checked");
    }
  }

  /** Answers a checked query. The text may be only the part of a field that is near its cursor. */
  SuggestResponse.Builder suggest(String text, int cursor, SuggestQuery query) {
    List<TouchPoint> points = query.getTouchesList();
    int used = Math.min(points.size(), Math.min(cursor, CONTEXT_LENGTH));
    List<Touch> touches =
        used == 0
            ? List.of()
            : points.subList(points.size() - used, points.size()).stream()
                .map(Suggester::touch)
                .toList();

    TextScorer scorer = options.scorer();
    Suggestions found =
        scorer.suggest(
            text,
            cursor,
            touches,
            query.getCount() == 0 ? DEFAULT_COUNT : query.getCount(),
            typingOptions());
    indexed = true;
    return ProtoMessages.suggestResponse(found)
        .setPreviousWord(
            PreviousWord.find(text, text.offsetByCodePoints(0, found.start()), scorer));
  }

  private TypingOptions typingOptions() {
    if (typingOptions == null) {
      TypingOptions laidOut = keyboard.addTo(options.typingOptions());
      typingOptions = history == null ? laidOut : laidOut.withHistory(history);
    }
    return typingOptions;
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
