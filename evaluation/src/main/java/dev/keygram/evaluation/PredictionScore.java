package dev.keygram.evaluation;

import dev.keygram.evaluation.internal.testset.Example;
import dev.keygram.formats.model.InputException;
import dev.keygram.typing.TextField;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import dev.keygram.typing.spi.Words;
import java.util.List;

/**
 * How well a model predicts a text, for a keyboard that shows three words.
 *
 * @param top3Accuracy the share of the words that it shows before their first letter
 * @param keystrokesSaved the share of the keys, spaces included, that someone saves who takes each
 *     word with one key as soon as it shows
 * @param latencies of a request for five words, with or without a prefix
 */
public record PredictionScore(
    long words, double top3Accuracy, double keystrokesSaved, Latencies latencies) {
  private static final int SHOWN = 3;
  private static final int ASKED = 5;

  static PredictionScore measure(TextScorer scorer, List<Example> examples) throws InputException {
    Latencies.Timer timer = new Latencies.Timer();
    long words = 0;
    double hits = 0;
    long keys = 0;
    double saved = 0;
    int done = 0;
    for (Example example : examples) {
      timer.startExample(done++, examples.size());
      TextField field =
          scorer.newField(TypingOptions.SENTENCE.withMarkers(true, false).normalized());
      for (String token : scorer.tokenize(example.typed())) {
        if (Character.isLetterOrDigit(token.codePointAt(0))) {
          int[] letters = token.codePoints().toArray();
          int typed = 0;
          while (typed < letters.length
              && !shows(field, new String(letters, 0, typed), token, timer)) {
            typed++;
          }
          words++;
          hits += typed == 0 ? 1 : 0;
          keys += letters.length + 1;
          saved += letters.length - typed;
        }
        field.replace(field.size(), field.size(), List.of(token));
      }
    }
    if (words == 0) {
      throw new InputException(examples.get(0).place(), "the text has no words");
    }
    return new PredictionScore(words, hits / words, saved / keys, timer.result());
  }

  private static boolean shows(TextField field, String prefix, String word, Latencies.Timer timer) {
    return timer.time(() -> field.at(field.size(), field.size()).predict(prefix, ASKED)).stream()
        .limit(SHOWN)
        .anyMatch(guess -> Words.fold(guess.text()).equals(Words.fold(word)));
  }
}
