package dev.keygram.client;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.history.TypingHistory;
import dev.keygram.v1.HistoryEvent;
import dev.keygram.v1.Open;
import dev.keygram.v1.SuggestResponse;
import dev.keygram.v1.TouchPoint;
import io.grpc.StatusRuntimeException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/**
 * A text field as a keyboard works on it: keys go in at a cursor, a space corrects the word before
 * it, and the user's history learns what they commit. Each call takes one round trip, and its
 * future gives the edit that it made and the suggestions to show. It is thread-safe.
 *
 * <pre>{@code
 * try (KeyboardSession keys = client.openKeyboard("", history)) {
 *   SuggestResponse strip = keys.type("teh").join().suggestions();
 *   keys.commit(" ");
 *   String text = keys.await().text();  // "the "
 * }
 * }</pre>
 *
 * <p>Calls return at once and take effect in order. {@link #commit} and {@link #accept} need the
 * answer to the call before them, so they and any later calls are held until it has come. The text
 * therefore does not depend on how fast the keys come. If no answer can be had, the futures fail
 * and the keys still go into {@link #text()}, uncorrected.
 *
 * <p>Offsets count code points, except in {@link #replaceChars}. A call with a range that the text
 * lacks fails its future and changes nothing. Otherwise it fails and resumes as a {@link
 * RawTextStream} does.
 */
public final class KeyboardSession implements AutoCloseable {
  private final SharedChannel shared;
  private final RawTextStream field;

  // Guarded by field.stream.
  private final KeyboardEditor editor;

  /** Completes when every call so far has taken effect. It does not fail. */
  private CompletableFuture<?> applied = completedFuture(null);

  private int heldCalls;
  private boolean closed;

  KeyboardSession(SharedChannel shared, Open open, TypingHistory history, int suggestionCount) {
    this.shared = shared;
    field = new RawTextStream(shared, open, history);
    editor = new KeyboardEditor(field, open.getText(), suggestionCount);
  }

  /**
   * Types text at the cursor, with no correction.
   *
   * @param touches none, or one for each code point
   */
  @CanIgnoreReturnValue
  public CompletableFuture<KeyResult> type(String text, TouchPoint... touches) {
    List<TouchPoint> each = touchesOf(text, touches);
    return inTurn(false, () -> editor.type(text, each));
  }

  /**
   * Ends the word before the cursor with a space or a punctuation mark, and corrects it if the
   * server says so. The history learns the word: at once if it stands as typed, and otherwise at
   * the next call, unless that undoes the correction.
   *
   * @param touches none, or one for each code point of the separator
   */
  @CanIgnoreReturnValue
  public CompletableFuture<KeyResult> commit(String separator, TouchPoint... touches) {
    List<TouchPoint> each = touchesOf(separator, touches);
    return inTurn(true, () -> editor.commit(separator, each));
  }

  /**
   * Puts back what was typed, if the call before this made a correction, and keeps the separator.
   * The history learns not to make that correction again.
   */
  @CanIgnoreReturnValue
  public CompletableFuture<KeyResult> undoCorrection() {
    return inTurn(false, editor::undoCorrection);
  }

  /**
   * Takes one of the suggestions that the last call gave, and teaches it to the history. A space
   * goes after it, unless its script has none. If the suggestions have changed since, the future
   * fails with an {@link IllegalStateException} and the text stays as it is.
   */
  @CanIgnoreReturnValue
  public CompletableFuture<KeyResult> accept(SuggestResponse shown, int index) {
    String suggestion = shown.getSuggestions(index).getText();
    return inTurn(true, () -> editor.accept(shown, suggestion));
  }

  /** Removes the code point before the cursor, if there is one. */
  @CanIgnoreReturnValue
  public CompletableFuture<KeyResult> backspace() {
    return inTurn(false, editor::backspace);
  }

  /** Replaces the code points {@code [start, end)}, and puts the cursor after the new text. */
  @CanIgnoreReturnValue
  public CompletableFuture<KeyResult> replace(int start, int end, String text) {
    TextBuffer.checkWellFormed(text);
    return inTurn(false, () -> editor.replace(start, end, text));
  }

  /** Does as {@link #replace} for a range of {@code String} indexes. */
  @CanIgnoreReturnValue
  public CompletableFuture<KeyResult> replaceChars(int start, int end, String text) {
    TextBuffer.checkWellFormed(text);
    return inTurn(false, () -> editor.replace(field.offset(start), field.offset(end), text));
  }

  /** Puts the cursor after so many code points. */
  @CanIgnoreReturnValue
  public CompletableFuture<KeyResult> moveCursor(int offset) {
    return replace(offset, offset, "");
  }

  /** Asks for the suggestions at the cursor, as for a field that has just opened. */
  @CanIgnoreReturnValue
  public CompletableFuture<KeyResult> suggest() {
    return inTurn(false, () -> editor.ask(List.of()));
  }

  /** Takes a word out of the history, and asks for the suggestions without it. */
  @CanIgnoreReturnValue
  public CompletableFuture<KeyResult> forget(String word) {
    HistoryEvent event = HistoryEvent.newBuilder().setForgotten(word).build();
    return inTurn(false, () -> editor.ask(List.of(event)));
  }

  private static List<TouchPoint> touchesOf(String text, TouchPoint[] touches) {
    TextBuffer.checkWellFormed(text);
    int length = TextBuffer.lengthOf(text);
    checkArgument(
        touches.length == 0 || touches.length == length,
        "there are %s touches for %s code points",
        touches.length,
        length);
    return touches.length == 0
        ? Collections.nCopies(length, TouchPoint.getDefaultInstance())
        : List.of(touches);
  }

  /**
   * Runs an action after the earlier ones, and after the answer to the last of them if it needs
   * that.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The inner future is unwrapped for the caller.
  private CompletableFuture<KeyResult> inTurn(
      boolean needsAnswer, Supplier<CompletableFuture<KeyResult>> action) {
    synchronized (field.stream) {
      checkState(!closed, "the session is closed");
      field.stream.checkCapacity(heldCalls);
      CompletableFuture<?> ready =
          needsAnswer ? applied.thenCompose(unused -> locked(editor::answered)) : applied;
      CompletableFuture<CompletableFuture<KeyResult>> sent =
          ready.thenApply(unused -> locked(action));
      applied = sent.handle((result, failure) -> null);
      if (!applied.isDone()) {
        countHeld(1);
        applied = applied.thenRun(() -> countHeld(-1));
      }
      return sent.thenCompose(result -> result);
    }
  }

  private void countHeld(int change) {
    synchronized (field.stream) {
      heldCalls += change;
      shared.heldCalls.addAndGet(change);
    }
  }

  private <T> T locked(Supplier<T> action) {
    synchronized (field.stream) {
      return action.get();
    }
  }

  /** Returns the text after the calls that have taken effect. */
  public String text() {
    return field.text();
  }

  /** Returns the number of code points before the cursor in {@link #text()}. */
  public int cursor() {
    return locked(editor::cursor);
  }

  /** Returns a copy of the field, with its scores and flags, as of the last answered call. */
  public RawTextView view() {
    return field.view();
  }

  /**
   * Waits until every call so far is answered, and returns a copy of the field.
   *
   * @throws StatusRuntimeException if the stream has failed, or the thread is interrupted
   */
  @CanIgnoreReturnValue
  public RawTextView await() {
    StatusFuture.await(locked(() -> applied));
    return field.await();
  }

  /** Ends the session. Calls that were made before this still take effect. */
  @Override
  public void close() {
    synchronized (field.stream) {
      if (!closed) {
        closed = true;
        applied = applied.thenRun(editor::close);
      }
    }
  }
}
