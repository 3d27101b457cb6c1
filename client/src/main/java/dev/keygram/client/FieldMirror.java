package dev.keygram.client;

import dev.keygram.v1.Change;
import dev.keygram.v1.Edit;
import dev.keygram.v1.TokenScore;
import dev.keygram.v1.TypeResponse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The client's copy of the server's field, kept by applying each edit with its response. It is not
 * thread-safe.
 */
final class FieldMirror {
  private final List<String> tokens = new ArrayList<>();
  private final List<TokenScore> scores = new ArrayList<>();
  private @Nullable TokenScore sentenceEnd;

  /** Whether a reopening changed results that no response has told the caller of. */
  private boolean hasUnreportedChanges;

  /**
   * Applies the first response of a reopened stream. Its scores differ from the old ones if the
   * model has been reloaded.
   */
  void reopen(TypeResponse response) {
    FieldView before = view();
    overwrite(response);
    hasUnreportedChanges |= !view().equals(before);
  }

  /**
   * Applies an edit and its response, and returns the response for the caller. After a reopening
   * that changed scores, that lists every position.
   */
  TypeResponse apply(Edit edit, TypeResponse response) {
    replace(tokens, edit, edit.getTokensList());
    replace(
        scores, edit, Collections.nCopies(edit.getTokensCount(), TokenScore.getDefaultInstance()));
    overwrite(response);
    if (!hasUnreportedChanges) {
      return response;
    }
    hasUnreportedChanges = false;
    TypeResponse.Builder withAllScores = response.toBuilder().clearChanges();
    for (int i = 0; i < scores.size(); i++) {
      withAllScores.addChanges(Change.newBuilder().setIndex(i).setScore(scores.get(i)));
    }
    return (sentenceEnd == null ? withAllScores : withAllScores.setSentenceEnd(sentenceEnd))
        .build();
  }

  private void overwrite(TypeResponse response) {
    for (int i = 0; i < response.getChangesCount(); i++) {
      scores.set(response.getChanges(i).getIndex(), response.getChanges(i).getScore());
    }
    if (response.hasSentenceEnd()) {
      sentenceEnd = response.getSentenceEnd();
    }
  }

  static <T> void replace(List<T> list, Edit edit, List<T> items) {
    if (edit.getStart() < edit.getEnd()) {
      list.subList(edit.getStart(), edit.getEnd()).clear();
    }
    list.addAll(edit.getStart(), items);
  }

  List<String> tokens() {
    return tokens;
  }

  FieldView view() {
    return new FieldView(tokens, scores, sentenceEnd);
  }
}
