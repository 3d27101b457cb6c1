package dev.keygram.evaluation;

import com.google.common.base.CharMatcher;
import dev.keygram.evaluation.internal.testset.Example;
import dev.keygram.evaluation.internal.testset.PinyinTypist;
import dev.keygram.typing.Cursor;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How well a model converts readings.
 *
 * @param exact the share of the phrases whose best conversion is the intended text
 * @param characters one less the edit distance from the intended texts, over their length
 * @param latencies of one request for five conversions
 */
public record ConversionScore(long phrases, double exact, double characters, Latencies latencies) {

  private static final int SHOWN = 5;

  /** With {@code keyByKey} it also converts after each letter, as a keyboard does. */
  static ConversionScore measure(
      TextScorer scorer,
      TypingOptions options,
      List<Example> examples,
      PinyinTypist typist,
      boolean keepApostrophes,
      boolean keyByKey) {
    Latencies.Timer timer = new Latencies.Timer();
    double exact = 0;
    double errors = 0;
    long length = 0;
    int done = 0;
    for (Example example : examples) {
      timer.startExample(done++, examples.size());
      String spelled = typist.type(example);
      String reading = keepApostrophes ? spelled : CharMatcher.anyOf("'\u2019").removeFrom(spelled);
      Cursor cursor = scorer.newField(options).at(0, 0);
      for (int end = 1; keyByKey && end < reading.length(); end++) {
        String typed = reading.substring(0, end);
        timer.time(() -> cursor.convert(typed, SHOWN, Cursor.DEFAULT_BEAM));
      }
      String best =
          String.join(
              "",
              timer
                  .time(() -> cursor.convert(reading, SHOWN, Cursor.DEFAULT_BEAM))
                  .get(0)
                  .tokens());
      int[] expected = example.meant().codePoints().toArray();
      int distance = distance(best.codePoints().toArray(), expected);
      exact += distance == 0 ? 1 : 0;
      errors += distance;
      length += expected.length;
    }
    return new ConversionScore(
        examples.size(), exact / examples.size(), 1 - errors / length, timer.result());
  }

  /** Returns the Levenshtein distance. */
  private static int distance(int[] first, int[] second) {
    int[] row = IntStream.rangeClosed(0, second.length).toArray();
    for (int letter : first) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int best =
            Math.min(
                diagonal + (letter == second[j - 1] ? 0 : 1), 1 + Math.min(row[j], row[j - 1]));
        diagonal = row[j];
        row[j] = best;
      }
    }
    return row[second.length];
  }
}
