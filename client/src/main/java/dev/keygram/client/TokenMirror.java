package dev.keygram.client;

import dev.keygram.v1.Edit;
import dev.keygram.v1.Open;
import dev.keygram.v1.TokenScore;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The mirror of a field of tokens. */
final class TokenMirror implements Mirror<FieldView> {
  private final List<String> tokens = new ArrayList<>();
  private final List<TokenScore> scores = new ArrayList<>();
  private @Nullable TokenScore sentenceEnd;

  @Override
  public Open.Builder addContent(Open.Builder open) {
    return open.addAllTokens(tokens);
  }

  @Override
  public boolean reopen(TypeResponse response) {
    overwrite(response);
    return true;
  }

  @Override
  public void apply(TypeRequest request, TypeResponse response) {
    Edit edit = request.getEdit();
    Splicing.replace(tokens, edit.getStart(), edit.getEnd(), edit.getTokensList());
    Splicing.blank(scores, edit.getStart(), edit.getEnd(), edit.getTokensCount());
    overwrite(response);
  }

  @Override
  public TypeResponse withAllScores(TypeResponse response, int knownTokens) {
    return Mirror.listing(response, scores, sentenceEnd).build();
  }

  private void overwrite(TypeResponse response) {
    for (int i = 0; i < response.getChangesCount(); i++) {
      scores.set(response.getChanges(i).getIndex(), response.getChanges(i).getScore());
    }
    if (response.hasSentenceEnd()) {
      sentenceEnd = response.getSentenceEnd();
    }
  }

  @Override
  public int size() {
    return tokens.size();
  }

  @Override
  public FieldView view() {
    return new FieldView(tokens, scores, sentenceEnd);
  }
}
