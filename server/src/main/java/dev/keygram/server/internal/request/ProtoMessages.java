package dev.keygram.server.internal.request;

import dev.keygram.typing.Correction;
import dev.keygram.typing.Position;
import dev.keygram.typing.ScoredText;
import dev.keygram.typing.Span;
import dev.keygram.v1.Flag;
import dev.keygram.v1.FlagKind;
import dev.keygram.v1.ScoredInput;
import dev.keygram.v1.TokenScore;

/** Turns the typing library's results into the protocol's messages. */
final class ProtoMessages {
  private ProtoMessages() {}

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
              .addAllSuggestions(correction.suggestions())
              .setJoinsNext(correction.tokens() > 1));
    }
    return score;
  }
}
