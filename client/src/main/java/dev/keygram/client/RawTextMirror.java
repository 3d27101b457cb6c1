package dev.keygram.client;

import dev.keygram.v1.Change;
import dev.keygram.v1.Open;
import dev.keygram.v1.Splice;
import dev.keygram.v1.TokenScore;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import org.jspecify.annotations.Nullable;

/** The mirror of a field of raw text. */
final class RawTextMirror implements Mirror<RawTextView> {
  private final TextBuffer text = new TextBuffer();
  private ShiftingScores scores = new ShiftingScores();
  private @Nullable TokenScore sentenceEnd;

  @Override
  public Open.Builder addContent(Open.Builder open) {
    return open.setText(text.toString());
  }

  @Override
  public boolean reopen(TypeResponse response) {
    if (response.hasSplice()) {
      // Another model may split the same text into other tokens.
      scores = new ShiftingScores();
      sentenceEnd = null;
      update(response, 0);
    }
    return response.hasSplice();
  }

  @Override
  public void apply(TypeRequest request, TypeResponse response) {
    if (request.hasTextEdit()) {
      text.apply(request.getTextEdit());
      update(response, TextBuffer.growth(request.getTextEdit()));
    }
  }

  private void update(TypeResponse response, int growth) {
    scores.splice(response.getSplice(), growth);
    for (int i = 0; i < response.getChangesCount(); i++) {
      Change change = response.getChanges(i);
      scores.set(change.getIndex(), change.getScore());
    }
    sentenceEnd = response.hasSentenceEnd() ? response.getSentenceEnd() : sentenceEnd;
  }

  @Override
  public TypeResponse withAllScores(TypeResponse response, int knownTokens) {
    return Mirror.listing(response, scores.toList(), sentenceEnd)
        .setSplice(Splice.newBuilder().setEnd(knownTokens).setCount(size()))
        .build();
  }

  @Override
  public int size() {
    return scores.size();
  }

  @Override
  public RawTextView view() {
    return new RawTextView(text.toString(), scores.toList(), sentenceEnd);
  }
}
