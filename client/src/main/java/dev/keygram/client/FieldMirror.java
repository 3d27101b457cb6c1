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
   * Takes the results of opening another stream with the same tokens, perhaps on another version of
   * the model.
   */
  void reopen(TypeResponse response) {
    FieldView before = view();
    overwrite(response);
    hasUnreportedChanges |= !view().equals(before);
  }

  /** Returns the response as the caller should see it. */
  TypeResponse apply(Edit edit, TypeResponse response) {
    replace(tokens, edit, edit.getTokensList());
    replace(
        scores, edit, Collections.nCopies(edit.getTokensCount(), TokenScore.getDefaultInstance()));
    overwrite(response);
    if (!hasUnreportedChanges) {
      return response;
    }
    hasUnreportedChanges = false;
    TypeResponse.Builder whole = response.toBuilder().clearChanges();
    for (int i = 0; i < scores.size(); i++) {
      whole.addChanges(Change.newBuilder().setIndex(i).setScore(scores.get(i)));
    }
    return (sentenceEnd == null ? whole : whole.setSentenceEnd(sentenceEnd)).build();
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
