package dev.keygram.cli.internal.interactive;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import dev.keygram.cli.internal.console.FlagText;
import dev.keygram.client.KeyResult;
import dev.keygram.client.KeyboardSession;
import dev.keygram.client.KeygramClient;
import dev.keygram.client.RawTextView;
import dev.keygram.v1.Flag;
import dev.keygram.v1.SuggestResponse;
import dev.keygram.v1.Suggestion;
import dev.keygram.v1.TokenScore;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/**
 * What the keys of the typing pad do to a keyboard session, and what the screen shows of it. Each
 * action waits for its answer. Its offsets are {@code String} indexes. It is not thread-safe.
 */
final class Pad {
  /** These end a word at once. A full stop may be part of an address, so it waits for a space. */
  private static final CharMatcher SEPARATORS = CharMatcher.anyOf(" ,;!?");

  /** A flag on the text {@code [start, end)}. */
  record PlacedFlag(int start, int end, Flag flag) {}

  private final KeyboardSession session;
  private KeyResult last;
  private String notice = "";
  private long roundTripNanos;

  Pad(KeyboardSession session) {
    this.session = session;
    last = session.suggest().join();
  }

  String text() {
    return session.text();
  }

  int caret() {
    return index(session.cursor());
  }

  private int index(int offset) {
    return KeygramClient.stringIndex(text(), offset);
  }

  List<PlacedFlag> flags() {
    RawTextView view = session.view();
    List<PlacedFlag> flags = new ArrayList<>();
    for (int i = 0; i < view.scores().size(); i++) {
      TokenScore score = view.scores().get(i);
      if (score.hasFlag()) {
        int end = view.scores().get(i + FlagText.tokenCount(score.getFlag()) - 1).getEnd();
        flags.add(
            new PlacedFlag(
                KeygramClient.stringIndex(view.text(), score.getStart()),
                KeygramClient.stringIndex(view.text(), end),
                score.getFlag()));
      }
    }
    return flags;
  }

  List<String> suggestions() {
    return Lists.transform(last.suggestions().getSuggestionsList(), Suggestion::getText);
  }

  /** Says what the last key did that the text does not show, or what a space would do. */
  String notice() {
    SuggestResponse answer = last.suggestions();
    if (!notice.isEmpty()) {
      return notice;
    } else if (last.corrected()) {
      return "Corrected. Backspace takes it back.";
    }
    return answer.getEnd() != session.cursor() || typed().equals(answer.getOnSpace())
        ? ""
        : "Space gives: " + answer.getOnSpace();
  }

  /** Returns the text that a suggestion would replace. */
  private String typed() {
    return text()
        .substring(index(last.suggestions().getStart()), index(last.suggestions().getEnd()));
  }

  long roundTripNanos() {
    return roundTripNanos;
  }

  /** Types a character. A separator commits the word before it, which may correct that. */
  void type(String key) {
    if (key.equals(" ") && followsWordAndFullStop()) {
      act(session::backspace);
      act(() -> session.commit(". "));
    } else {
      act(() -> SEPARATORS.matchesAllOf(key) ? session.commit(key) : session.type(key));
    }
  }

  private boolean followsWordAndFullStop() {
    String text = text();
    int stop = caret() - 1;
    return stop > 0 && text.charAt(stop) == '.' && Character.isLetter(text.codePointBefore(stop));
  }

  /** Takes back the correction that the last key made, or else deletes before the caret. */
  void backspace() {
    act(last.corrected() ? session::undoCorrection : session::backspace);
  }

  /** Deletes the character after the caret. */
  void delete() {
    act(() -> session.replace(session.cursor(), step(1), ""));
  }

  /** Moves the caret by up to this many characters. */
  void move(int characters) {
    act(() -> session.moveCursor(step(characters)));
  }

  private int step(int characters) {
    String text = text();
    int cursor = session.cursor();
    return cursor
        + Ints.constrainToRange(
            characters, -cursor, text.codePointCount(0, text.length()) - cursor);
  }

  void clear() {
    act(() -> session.replaceChars(0, text().length(), ""));
  }

  /** Takes a suggestion, if the strip has that many. */
  void accept(int rank) {
    if (rank < last.suggestions().getSuggestionsCount()) {
      act(() -> session.accept(last.suggestions(), rank));
    }
  }

  /** Takes the first suggestion of the flag that is nearest to the caret. */
  void fix() {
    int caret = caret();
    flags().stream()
        .filter(placed -> placed.flag().getSuggestionsCount() > 0)
        .min(Comparator.comparingInt(placed -> Math.abs(placed.end() - caret)))
        .ifPresent(
            placed -> {
              int after = text().codePointCount(placed.end(), Math.max(caret, placed.end()));
              act(
                  () ->
                      session.replaceChars(
                          placed.start(), placed.end(), placed.flag().getSuggestions(0)));
              move(after);
            });
  }

  /** Takes the word at the caret out of the history, or the one before it if there is none. */
  void forget() {
    String typed = typed();
    String word = typed.isEmpty() ? last.suggestions().getPreviousWord() : typed;
    if (!word.isEmpty()) {
      act(() -> session.forget(word));
      notice = "Forgot: " + word;
    }
  }

  private void act(Supplier<CompletableFuture<KeyResult>> action) {
    long start = System.nanoTime();
    last = action.get().join();
    roundTripNanos = System.nanoTime() - start;
    notice = "";
  }
}
