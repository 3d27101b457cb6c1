package dev.keygram.cli.internal.text;

import dev.keygram.cli.internal.options.KeyboardOptions;
import dev.keygram.history.TypingHistory;
import dev.keygram.typing.Guess;
import dev.keygram.typing.Route;
import dev.keygram.typing.ScoredText;
import dev.keygram.typing.TypingOptions;
import dev.keygram.typing.keyboard.Suggestions;
import dev.keygram.typing.keyboard.Touch;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers lines of input, in this process or on a server. */
interface Backend extends AutoCloseable {
  /**
   * One line of input.
   *
   * @param text the line
   * @param tokens its tokens, or null if it is raw text
   */
  record Line(String text, @Nullable List<String> tokens) {}

  /**
   * How to score.
   *
   * @param minConfidence the least at which to flag, or null for the defaults
   */
  record Scoring(
      boolean sentenceStart,
      boolean sentenceEnd,
      boolean flags,
      @Nullable Double minConfidence,
      List<String> userWords,
      List<List<String>> confusionSets,
      boolean offerBlocked) {
    TypingOptions options() {
      TypingOptions marked = sentence(offerBlocked).withMarkers(sentenceStart, sentenceEnd);
      return !flags
          ? marked
          : (minConfidence == null ? marked.withFlags() : marked.withFlags(minConfidence))
              .withUserWords(userWords)
              .withConfusionSets(confusionSets);
    }
  }

  /**
   * The text before a cursor.
   *
   * @param touches where its last code points were touched
   */
  record Typed(String text, List<Touch> touches) {
    int length() {
      return text.codePointCount(0, text.length());
    }
  }

  /**
   * How to suggest.
   *
   * @param count the most suggestions to give
   */
  record Suggesting(
      int count,
      KeyboardOptions.Chosen keyboard,
      @Nullable TypingHistory history,
      List<String> userWords,
      boolean offerBlocked) {
    TypingOptions options() {
      TypingOptions options = keyboard.apply(sentence(offerBlocked).withUserWords(userWords));
      return history == null ? options : options.withHistory(history);
    }
  }

  /**
   * How to convert.
   *
   * @param count the most texts to give
   */
  record Converting(int count, int beam, List<String> fuzzyPairs, boolean offerBlocked) {
    TypingOptions options() {
      return sentence(offerBlocked).withFuzzyPairs(fuzzyPairs);
    }
  }

  /** Returns the options that all others start from. */
  static TypingOptions sentence(boolean offerBlocked) {
    return offerBlocked ? TypingOptions.SENTENCE.offeringBlockedWords() : TypingOptions.SENTENCE;
  }

  List<ScoredText> score(List<Line> lines, Scoring scoring) throws IOException;

  List<Suggestions> suggest(List<Typed> lines, Suggesting suggesting) throws IOException;

  List<Guess> predict(Line context, String prefix, int count, boolean offerBlocked)
      throws IOException;

  List<Route> convert(String reading, Converting converting) throws IOException;

  @Override
  default void close() {}
}
