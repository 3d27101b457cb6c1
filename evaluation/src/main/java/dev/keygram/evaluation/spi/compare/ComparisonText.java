package dev.keygram.evaluation.spi.compare;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import dev.keygram.evaluation.spi.measure.Corpus;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.spi.table.BulkCompiler;
import dev.keygram.typing.Span;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import java.io.IOException;
import java.util.List;

/** Makes the text on which a {@link Comparison} measures errors and times. */
public final class ComparisonText {
  private ComparisonText() {}

  /**
   * Splits some lines into a model's tokens.
   *
   * @param name what errors call the text
   * @param tokenized whether the lines are tokens already, with spaces or tabs between them
   * @throws InputException if the model knows none of the tokens
   */
  public static Corpus of(String name, List<String> lines, boolean tokenized, NgramTable table)
      throws IOException {
    String tokens = String.join("\n", tokenized ? lines : tokenize(lines, table));
    if (Splitter.on(CharMatcher.anyOf(" \t\n"))
        .splitToStream(tokens)
        .allMatch(token -> table.vocabulary().id(token) == Vocabulary.UNKNOWN)) {
      throw Setting.COMPARISON_TEXT.inputError(
          name, "the model knows none of its words; give a text in the model's language");
    }
    return Corpus.read(InputSource.ofText(name, tokens));
  }

  private static List<String> tokenize(List<String> lines, NgramTable table) {
    // Scripts without spaces are split by the words' probabilities, so tokenizing takes a model.
    TextScorer scorer = TextScorer.of(BulkCompiler.unigramsOf(table));
    return lines.stream()
        .map(
            line ->
                String.join(
                    " ",
                    Lists.transform(
                        scorer.scoreText(line, TypingOptions.SENTENCE).spans(), Span::text)))
        .toList();
  }
}
