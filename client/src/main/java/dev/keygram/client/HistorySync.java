package dev.keygram.client;

import com.google.protobuf.ByteString;
import dev.keygram.history.TypingHistory;
import dev.keygram.v1.HistoryEvent;
import dev.keygram.v1.TypeRequest;
import java.util.List;

/**
 * Keeps a stream's copy of a history equal to the caller's, which other streams may share.
 *
 * <p>The caller's history learns an event as soon as a request is made. A new gRPC stream starts
 * from that history as it then stands, and gets the unanswered requests without their events, so
 * none is lost or counted twice. Its stream's lock guards it.
 */
final class HistorySync {
  private static final TypingHistory.Contents EMPTY = new TypingHistory().contents();

  private final TypingHistory history;

  /** What the server's copy holds, once it has had every request so far. */
  private TypingHistory.Contents sent = EMPTY;

  HistorySync(TypingHistory history) {
    this.history = history;
  }

  /** Adds the history to a new stream's first request. */
  TypeRequest.Builder addTo(TypeRequest.Builder first) {
    synchronized (history) {
      sent = history.contents();
      return sent.equals(EMPTY) ? first : first.setHistory(saved());
    }
  }

  /**
   * Teaches the caller's history a request's events, and returns the request to send on the present
   * stream. If something else has changed the history, that has all of it in the place of the
   * events.
   */
  TypeRequest learn(TypeRequest request) {
    if (request.getEventsCount() == 0 && !request.getQuery().hasSuggest()) {
      return request;
    }
    synchronized (history) {
      boolean inStep = history.contents().equals(sent);
      learn(request.getEventsList());
      sent = history.contents();
      return inStep ? request : request.toBuilder().clearEvents().setHistory(saved()).build();
    }
  }

  /** Teaches the caller's history only. */
  void learn(List<HistoryEvent> events) {
    synchronized (history) {
      events.forEach(this::learn);
    }
  }

  private void learn(HistoryEvent event) {
    if (event.hasCommitted()) {
      history.learnWord(event.getCommitted().getPreviousWord(), event.getCommitted().getWord());
    } else if (event.hasUndone()) {
      history.learnUndo(event.getUndone().getTyped(), event.getUndone().getCorrection());
    } else if (event.hasForgotten()) {
      history.forget(event.getForgotten());
    }
  }

  private ByteString saved() {
    return ByteString.copyFrom(history.toBytes());
  }
}
