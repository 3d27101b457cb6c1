package dev.keygram.server;

import dev.keygram.typing.Correction;
import dev.keygram.typing.Position;
import dev.keygram.typing.ScoredText;
import dev.keygram.typing.Span;
import dev.keygram.typing.TypingOptions;
import dev.keygram.v1.Flag;
import dev.keygram.v1.FlagKind;
import dev.keygram.v1.ScoreOptions;
import dev.keygram.v1.ScoredInput;
import dev.keygram.v1.TokenScore;

/** Translates between the protocol's messages and the typing library's types. */
final class Messages {
  private Messages() {}

  static TypingOptions options(ScoreOptions options) {
    if (!(options.getMinConfidence() >= 0 && options.getMinConfidence() <= 1)) {
      throw Failures.invalid(
          "min_confidence must be from 0 to 1, not " + options.getMinConfidence());
    }
    return new TypingOptions(
        !options.getOmitSentenceStart(),
        !options.getOmitSentenceEnd(),
        options.getNormalize(),
        options.getFlags(),
        options.hasMinConfidence()
            ? options.getMinConfidence()
            : TypingOptions.DEFAULT_MIN_CONFIDENCE);
  }

  static ScoredInput scoredInput(ScoredText text) {
    ScoredInput.Builder result = ScoredInput.newBuilder().setLog10Prob(text.log10Prob());
    for (int i = 0; i < text.positions().size(); i++) {
      TokenScore.Builder token = tokenScore(text.positions().get(i));
      if (!text.spans().isEmpty()) {
        Span span = text.spans().get(i);
        token.setText(span.text()).setStart(span.start()).setEnd(span.end());
      }
      result.addTokens(token);
    }
    if (text.sentenceEnd() != null) {
      result.setSentenceEnd(tokenScore(text.sentenceEnd()));
    }
    return result.build();
  }

  static TokenScore.Builder tokenScore(Position position) {
    TokenScore.Builder score =
        TokenScore.newBuilder()
            .setLog10Prob(position.log10Prob())
            .setOrder(position.order())
            .setOov(position.oov());
    Correction correction = position.correction();
    if (correction != null) {
      score.setFlag(
          Flag.newBuilder()
              .setKind(
                  correction.realWord()
                      ? FlagKind.FLAG_KIND_REAL_WORD
                      : FlagKind.FLAG_KIND_NON_WORD)
              .setConfidence(correction.confidence())
              .addAllSuggestions(correction.suggestions()));
    }
    return score;
  }
}
