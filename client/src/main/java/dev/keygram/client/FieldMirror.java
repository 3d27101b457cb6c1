package dev.keygram.client;

import dev.keygram.v1.Change;
import dev.keygram.v1.Edit;
import dev.keygram.v1.TokenScore;
import dev.keygram.v1.TypeResponse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The client's copy of the server's field, kept by applying each edit with its response. */
final class FieldMirror {
  private final List<String> tokens = new ArrayList<>();
  private final List<TokenScore> scores = new ArrayList<>();
  private @Nullable TokenScore sentenceEnd;

  void apply(Edit edit, TypeResponse response) {
    replace(tokens, edit, edit.getTokensList());
    replace(
        scores, edit, Collections.nCopies(edit.getTokensCount(), TokenScore.getDefaultInstance()));
    for (Change change : response.getChangesList()) {
      scores.set(change.getIndex(), change.getScore());
    }
    if (response.hasSentenceEnd()) {
      sentenceEnd = response.getSentenceEnd();
    }
  }

  static <T> void replace(List<T> list, Edit edit, List<T> items) {
    list.subList(edit.getStart(), edit.getEnd()).clear();
    list.addAll(edit.getStart(), items);
  }

  FieldView view() {
    return new FieldView(tokens, scores, sentenceEnd);
  }
}
