package dev.keygram.cli.internal.text;

import dev.keygram.typing.Guess;
import dev.keygram.typing.Route;
import dev.keygram.typing.ScoredText;
import dev.keygram.typing.TypingOptions;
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
      List<List<String>> confusionSets) {
    TypingOptions options() {
      TypingOptions marked = TypingOptions.SENTENCE.withMarkers(sentenceStart, sentenceEnd);
      return !flags
          ? marked
          : (minConfidence == null ? marked.withFlags() : marked.withFlags(minConfidence))
              .withUserWords(userWords)
              .withConfusionSets(confusionSets);
    }
  }

  List<ScoredText> score(List<Line> lines, Scoring scoring) throws IOException;

  List<Guess> predict(Line context, String prefix, int count) throws IOException;

  List<Route> convert(String reading, int count, int beam) throws IOException;

  @Override
  default void close() {}
}
