package dev.keygram.client;

import static com.google.common.base.Preconditions.checkState;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.google.common.base.Splitter;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.v1.CorrectionUndone;
import dev.keygram.v1.HistoryEvent;
import dev.keygram.v1.Query;
import dev.keygram.v1.SuggestQuery;
import dev.keygram.v1.SuggestResponse;
import dev.keygram.v1.TextEdit;
import dev.keygram.v1.TouchPoint;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import dev.keygram.v1.WordCommitted;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns a keyboard's actions into requests of a raw-text stream. It has the cursor, the recent
 * touches and the last correction. The stream's lock guards it, and {@link KeyboardSession} decides
 * when each action runs.
 */
final class KeyboardEditor {
  /** Enough for a long word, or for two with a stray space between them. */
  private static final int MAX_TOUCHES = 64;

  /**
   * A letter of a script that puts no spaces between words, with its marks, at the end of a text.
   */
  private static final Pattern UNSPACED_END =
      Pattern.compile(
          "[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}\\p{IsLao}\\p{IsKhmer}\\p{IsMyanmar}\\u30fc]\\p{M}*$");

  /** A correction that ends with its separator at the cursor. */
  private record Correction(String typed, SuggestResponse answer, String separator) {}

  private final RawTextStream field;
  private final int suggestionCount;
  private int cursor;

  /** Those of the last code points before the cursor. */
  private final List<TouchPoint> touches = new ArrayList<>();

  /** The last action's correction. The history learns its words only once it has been let stand. */
  private @Nullable Correction correction;

  /** The suggestions at the cursor, or null if they could not be had. */
  private CompletableFuture<@Nullable SuggestResponse> answer = completedFuture(null);

  /** Takes a new stream and its first text. */
  KeyboardEditor(RawTextStream field, String text, int suggestionCount) {
    this.field = field;
    this.suggestionCount = suggestionCount;
    send(0, 0, text, List.of());
  }

  int cursor() {
    return cursor;
  }

  /** Returns what {@link #commit} and {@link #accept} must wait for. It does not fail. */
  CompletableFuture<?> answered() {
    return answer;
  }

  /** Takes one touch for each code point. */
  CompletableFuture<KeyResult> type(String text, List<TouchPoint> added) {
    touches.addAll(added);
    return send(cursor, cursor, text, List.of());
  }

  CompletableFuture<KeyResult> backspace() {
    if (!touches.isEmpty()) {
      touches.remove(touches.size() - 1);
    }
    return send(Math.max(0, cursor - 1), cursor, "", List.of());
  }

  CompletableFuture<KeyResult> replace(int start, int end, String text) {
    Objects.checkFromToIndex(start, end, field.text.length());
    touches.clear();
    return send(start, end, text, List.of());
  }

  CompletableFuture<KeyResult> commit(String separator, List<TouchPoint> added) {
    SuggestResponse now = answer.getNow(null);
    if (now == null || now.getEnd() != cursor) {
      // With no answer, or inside a word, a separator is only typed.
      return type(separator, added);
    }
    String typed = field.text.substring(now.getStart(), cursor);
    if (typed.equals(now.getOnSpace())) {
      keepLastTouches(cursor - now.getStart());
      touches.addAll(added);
      return send(cursor, cursor, separator, committed(now, typed, typed));
    }
    touches.clear();
    return send(
        TextBuffer.edit(now.getStart(), cursor, now.getOnSpace() + separator),
        List.of(),
        new Correction(typed, now, separator));
  }

  CompletableFuture<KeyResult> undoCorrection() {
    Correction undone = correction;
    if (undone == null) {
      return ask(List.of());
    }
    correction = null;
    List<HistoryEvent> events = new ArrayList<>();
    events.add(
        HistoryEvent.newBuilder()
            .setUndone(
                CorrectionUndone.newBuilder()
                    .setTyped(undone.typed())
                    .setCorrection(undone.answer().getOnSpace()))
            .build());
    events.addAll(committed(undone.answer(), undone.typed(), undone.typed()));
    return send(undone.answer().getStart(), cursor, undone.typed() + undone.separator(), events);
  }

  CompletableFuture<KeyResult> accept(SuggestResponse shown, String suggestion) {
    checkState(
        shown.equals(answer.getNow(null)), "those are not the suggestions at the cursor any more");
    int end = shown.getEnd();
    String space = UNSPACED_END.matcher(suggestion).find() ? "" : " ";
    boolean spaceFollows =
        !space.isEmpty()
            && end < field.text.length()
            && field.text.substring(end, end + 1).equals(" ");
    touches.clear();
    return send(
        shown.getStart(),
        spaceFollows ? end + 1 : end,
        suggestion + space,
        committed(shown, field.text.substring(shown.getStart(), end), suggestion));
  }

  /** Teaches the history some events, and asks again at the cursor. */
  CompletableFuture<KeyResult> ask(List<HistoryEvent> events) {
    return send(cursor, cursor, "", events);
  }

  /** Lets the last correction stand, and ends the stream. */
  void close() {
    synchronized (field.stream) {
      field.stream.close(standing());
    }
  }

  private void keepLastTouches(int count) {
    touches.subList(0, Math.max(0, touches.size() - count)).clear();
  }

  /** Returns the events that teach the last correction's words, if there is one. */
  private List<HistoryEvent> standing() {
    return correction == null
        ? List.of()
        : committed(correction.answer(), correction.typed(), correction.answer().getOnSpace());
  }

  /**
   * Returns an event for each word of a text that takes the place of what was typed in an answer's
   * span. A span that offers a join starts with the word before, which its own space has taught.
   */
  private static List<HistoryEvent> committed(SuggestResponse answer, String typed, String text) {
    List<HistoryEvent> events = new ArrayList<>();
    String previous = answer.getPreviousWord();
    for (String word : Splitter.on(' ').omitEmptyStrings().split(text)) {
      events.add(
          HistoryEvent.newBuilder()
              .setCommitted(WordCommitted.newBuilder().setPreviousWord(previous).setWord(word))
              .build());
      previous = word;
    }
    int secondWord = typed.indexOf(' ') + 1;
    boolean firstIsTaught = secondWord > 0 && text.regionMatches(0, typed, 0, secondWord);
    return firstIsTaught ? events.subList(1, events.size()) : events;
  }

  @CanIgnoreReturnValue
  private CompletableFuture<KeyResult> send(
      int start, int end, String text, List<HistoryEvent> events) {
    return send(TextBuffer.edit(start, end, text), events, null);
  }

  /** Makes an edit, puts the cursor after it, and asks for the suggestions there. */
  private CompletableFuture<KeyResult> send(
      TextEdit edit, List<HistoryEvent> events, @Nullable Correction made) {
    int newCursor = edit.getStart() + TextBuffer.lengthOf(edit.getText());
    keepLastTouches(MAX_TOUCHES);
    SuggestQuery.Builder suggest = SuggestQuery.newBuilder().setCount(suggestionCount);
    if (touches.stream().anyMatch(TouchPoint::hasX)) {
      suggest.addAllTouches(touches);
    }
    CompletableFuture<SuggestResponse> suggestions =
        field
            .submit(
                TypeRequest.newBuilder()
                    .setTextEdit(edit)
                    .addAllEvents(standing())
                    .addAllEvents(events)
                    .setQuery(Query.newBuilder().setCursor(newCursor).setSuggest(suggest)))
            .thenApply(TypeResponse::getSuggest);
    cursor = newCursor;
    correction = made;
    answer = suggestions.handle((given, failure) -> given);
    return suggestions.thenApply(given -> new KeyResult(edit, made != null, newCursor, given));
  }
}
