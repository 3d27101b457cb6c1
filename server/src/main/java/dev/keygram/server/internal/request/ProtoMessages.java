package dev.keygram.server.internal.request;

import com.google.common.base.Strings;
import dev.keygram.typing.Correction;
import dev.keygram.typing.Position;
import dev.keygram.typing.ScoredText;
import dev.keygram.typing.Span;
import dev.keygram.typing.keyboard.Suggestion;
import dev.keygram.typing.keyboard.Suggestions;
import dev.keygram.v1.Flag;
import dev.keygram.v1.FlagKind;
import dev.keygram.v1.Refusal;
import dev.keygram.v1.ScoredInput;
import dev.keygram.v1.SuggestResponse;
import dev.keygram.v1.SuggestionKind;
import dev.keygram.v1.TokenScore;
import io.grpc.Status;

/** Turns the typing library's results into the protocol's messages. */
final class ProtoMessages {
  private ProtoMessages() {}

  static ScoredInput scoredInput(ScoredText text) {
    ScoredInput.Builder result = ScoredInput.newBuilder().setLog10Prob(text.log10Prob());
    for (int i = 0; i < text.positions().size(); i++) {
      Position position = text.positions().get(i);
      result.addTokens(
          text.spans().isEmpty()
              ? tokenScore(position)
              : tokenScore(position, text.spans().get(i)));
    }
    if (text.sentenceEnd() != null) {
      result.setSentenceEnd(tokenScore(text.sentenceEnd()));
    }
    return result.build();
  }

  static SuggestResponse.Builder suggestResponse(Suggestions found) {
    SuggestResponse.Builder response =
        SuggestResponse.newBuilder()
            .setStart(found.start())
            .setEnd(found.end())
            .setOnSpace(found.onSpace());
    for (Suggestion suggestion : found.suggestions()) {
      response.addSuggestions(
          dev.keygram.v1.Suggestion.newBuilder()
              .setText(suggestion.text())
              .setKind(kind(suggestion.kind()))
              .setLog10Score(suggestion.log10Score()));
    }
    return response;
  }

  private static SuggestionKind kind(Suggestion.Kind kind) {
    return switch (kind) {
      case NEXT_WORD -> SuggestionKind.SUGGESTION_KIND_NEXT_WORD;
      case AS_TYPED -> SuggestionKind.SUGGESTION_KIND_AS_TYPED;
      case COMPLETION -> SuggestionKind.SUGGESTION_KIND_COMPLETION;
      case CORRECTED_COMPLETION -> SuggestionKind.SUGGESTION_KIND_CORRECTED_COMPLETION;
      case CORRECTION -> SuggestionKind.SUGGESTION_KIND_CORRECTION;
      case SPLIT -> SuggestionKind.SUGGESTION_KIND_SPLIT;
      case JOIN -> SuggestionKind.SUGGESTION_KIND_JOIN;
    };
  }

  static Refusal refusal(Status status) {
    return Refusal.newBuilder()
        .setCode(status.getCode().value())
        .setMessage(Strings.nullToEmpty(status.getDescription()))
        .build();
  }

  static TokenScore.Builder tokenScore(Position position, Span span) {
    return tokenScore(position).setText(span.text()).setStart(span.start()).setEnd(span.end());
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
              .setJoinsNext(correction.tokens() > 1)
              .setTokenCount(correction.tokens()));
    }
    return score;
  }
}
