package dev.keygram.cli.internal.interactive;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import dev.keygram.client.TypingStream;
import dev.keygram.typing.spi.Words;
import dev.keygram.v1.Flag;
import dev.keygram.v1.Prediction;
import dev.keygram.v1.Query;
import dev.keygram.v1.TypeResponse;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The text of the typing pad, kept in step with a stream. It is not thread-safe. */
final class Pad {
  private static final Pattern WORD = Pattern.compile("\\S+");
  private static final int PREDICTIONS = 3;

  /** A flag on the text {@code [start, end)}. */
  record PlacedFlag(int start, int end, Flag flag) {}

  private final TypingStream stream;
  private final StringBuilder text = new StringBuilder();
  private int caret;
  private int wordStart;
  private int wordEnd;
  private List<PlacedFlag> flags = List.of();
  private List<String> predictions = List.of();
  private long roundTripNanos;

  Pad(TypingStream stream) {
    this.stream = stream;
  }

  String text() {
    return text.toString();
  }

  int caret() {
    return caret;
  }

  List<PlacedFlag> flags() {
    return flags;
  }

  List<String> predictions() {
    return predictions;
  }

  long roundTripNanos() {
    return roundTripNanos;
  }

  void insert(String typed) {
    replace(caret, caret, typed);
  }

  /** Deletes the character before the caret for -1, and the one after it for 1. */
  void delete(int direction) {
    int other = step(direction);
    replace(Math.min(caret, other), Math.max(caret, other), "");
  }

  /** Moves the caret by up to this many characters. */
  void move(int characters) {
    caret = step(characters);
  }

  private int step(int characters) {
    return text.offsetByCodePoints(
        caret,
        Ints.constrainToRange(
            characters, -text.codePointCount(0, caret), text.codePointCount(caret, text.length())));
  }

  void clear() {
    replace(0, text.length(), "");
  }

  /** Puts a prediction in the place of the word at the caret. */
  void accept(int rank) {
    if (rank < predictions.size()) {
      replace(wordStart, Math.min(text.length(), wordEnd + 1), predictions.get(rank) + " ");
    }
  }

  /** Takes the first suggestion of the flag that is nearest to the caret. */
  void fix() {
    flags.stream()
        .filter(placed -> placed.flag().getSuggestionsCount() > 0)
        .min(Comparator.comparingInt(placed -> Math.abs(placed.end() - caret)))
        .ifPresent(
            placed -> {
              int after = text.length() - Math.max(caret, placed.end());
              replace(placed.start(), placed.end(), placed.flag().getSuggestions(0));
              caret = text.length() - after;
            });
  }

  private void replace(int start, int end, String with) {
    text.replace(start, end, with);
    caret = start + with.length();
  }

  /** Sends what has changed, with a query at the caret, and waits for the answer. */
  void sync() {
    List<MatchResult> words = new ArrayList<>(WORD.matcher(text).results().toList());
    int cursor = (int) words.stream().filter(word -> word.end() < caret).count();
    boolean inWord = cursor < words.size() && words.get(cursor).start() <= caret;
    wordStart = inWord ? words.get(cursor).start() : caret;
    wordEnd = inWord ? words.get(cursor).end() : caret;
    if (inWord && caret == text.length() && Words.isInWord(text.codePointBefore(caret))) {
      // It is still being typed.
      words.remove(cursor);
    }
    List<String> tokens = Lists.transform(words, MatchResult::group);
    List<String> sent = stream.tokens();
    int same = 0;
    int sameAtEnd = 0;
    int shorter = Math.min(tokens.size(), sent.size());
    while (same < shorter && tokens.get(same).equals(sent.get(same))) {
      same++;
    }
    while (same + sameAtEnd < shorter
        && tokens
            .get(tokens.size() - 1 - sameAtEnd)
            .equals(sent.get(sent.size() - 1 - sameAtEnd))) {
      sameAtEnd++;
    }
    long start = System.nanoTime();
    TypeResponse response =
        stream
            .replace(
                same,
                sent.size() - sameAtEnd,
                tokens.subList(same, tokens.size() - sameAtEnd),
                Query.newBuilder()
                    .setCursor(cursor)
                    .setUnfinished(text.substring(wordStart, caret))
                    .setPredictions(PREDICTIONS)
                    .build())
            .join();
    roundTripNanos = System.nanoTime() - start;
    predictions = Lists.transform(response.getPredictionsList(), Prediction::getText);
    flags =
        stream.view().flags().entrySet().stream()
            .map(
                flag ->
                    new PlacedFlag(
                        words.get(flag.getKey()).start(),
                        words.get(flag.getKey() + (flag.getValue().getJoinsNext() ? 1 : 0)).end(),
                        flag.getValue()))
            .toList();
  }
}
