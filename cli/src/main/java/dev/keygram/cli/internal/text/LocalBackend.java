package dev.keygram.cli.internal.text;

import dev.keygram.typing.Guess;
import dev.keygram.typing.Route;
import dev.keygram.typing.ScoredText;
import dev.keygram.typing.TextField;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import dev.keygram.typing.keyboard.Suggestions;
import java.util.List;

/** Answers in this process. */
record LocalBackend(TextScorer scorer) implements Backend {
  @Override
  public List<ScoredText> score(List<Line> lines, Scoring scoring) {
    TypingOptions options = scoring.options();
    return lines.parallelStream()
        .map(
            line ->
                line.tokens() == null
                    ? scorer.scoreText(line.text(), options)
                    : scorer.scoreTokens(line.tokens(), options))
        .toList();
  }

  @Override
  public List<Suggestions> suggest(List<Typed> lines, Suggesting suggesting) {
    TypingOptions options = suggesting.options();
    return lines.parallelStream()
        .map(
            line ->
                scorer.suggest(
                    line.text(), line.length(), line.touches(), suggesting.count(), options))
        .toList();
  }

  @Override
  public List<Guess> predict(Line context, String prefix, int count, boolean offerBlocked) {
    TypingOptions options = Backend.sentence(offerBlocked);
    TextField field = scorer.newField(context.tokens() == null ? options.normalized() : options);
    field.replace(
        0, 0, context.tokens() == null ? scorer.tokenize(context.text()) : context.tokens());
    return field.at(field.size(), field.size()).predict(prefix, count);
  }

  @Override
  public List<Route> convert(String reading, Converting converting) {
    return scorer
        .newField(converting.options())
        .at(0, 0)
        .convert(reading, converting.count(), converting.beam());
  }
}
