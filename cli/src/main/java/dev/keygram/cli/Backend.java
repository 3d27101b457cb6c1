package dev.keygram.cli;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.typing.ScoredText;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Scores lines of input, in this process or on a server. */
interface Backend extends AutoCloseable {
  /**
   * One line of input.
   *
   * @param text the line
   * @param tokens its tokens, or null if it is raw text
   */
  record Line(String text, @Nullable List<String> tokens) {}

  List<ScoredText> score(List<Line> lines, TypingOptions options) throws IOException;

  @Override
  default void close() {}

  static Backend of(LanguageModel model) {
    TextScorer scorer = new TextScorer(model);
    return (lines, options) ->
        lines.parallelStream()
            .map(
                line ->
                    line.tokens() == null
                        ? scorer.scoreText(line.text(), options)
                        : scorer.scoreTokens(line.tokens(), options))
            .toList();
  }
}
