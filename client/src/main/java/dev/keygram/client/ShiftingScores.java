package dev.keygram.client;

import com.google.common.collect.Lists;
import dev.keygram.v1.Splice;
import dev.keygram.v1.TokenScore;
import java.util.ArrayList;
import java.util.List;

/**
 * The scores of a raw text, whose offsets move when the text before them is edited. It is a gap
 * buffer: the scores after the last splice share one shift, so a splice takes time for its own size
 * and its distance from the last one. It is not thread-safe.
 */
final class ShiftingScores {
  /** A score after the gap, whose offsets were right when the shift was {@code shiftThen}. */
  private record Later(TokenScore score, int shiftThen) {}

  private final List<TokenScore> before = new ArrayList<>();

  /** The text's last score comes first. */
  private final List<Later> after = new ArrayList<>();

  private int shift;

  int size() {
    return before.size() + after.size();
  }

  /** Puts empty scores in a splice's place, and moves the later ones by so many code points. */
  void splice(Splice splice, int growth) {
    while (before.size() > splice.getEnd()) {
      after.add(new Later(before.remove(before.size() - 1), shift));
    }
    while (before.size() < splice.getEnd()) {
      before.add(shifted(after.remove(after.size() - 1)));
    }
    Splicing.blank(before, splice.getStart(), splice.getEnd(), splice.getCount());
    shift += growth;
  }

  void set(int index, TokenScore score) {
    if (index < before.size()) {
      before.set(index, score);
    } else {
      after.set(size() - 1 - index, new Later(score, shift));
    }
  }

  List<TokenScore> toList() {
    List<TokenScore> scores = new ArrayList<>(before);
    Lists.reverse(after).forEach(later -> scores.add(shifted(later)));
    return scores;
  }

  private TokenScore shifted(Later later) {
    TokenScore score = later.score();
    int by = shift - later.shiftThen();
    return by == 0
        ? score
        : score.toBuilder().setStart(score.getStart() + by).setEnd(score.getEnd() + by).build();
  }
}
