package dev.keygram.evaluation.internal.fit;

import dev.keygram.evaluation.internal.testset.Example;
import dev.keygram.evaluation.internal.testset.KeyboardCase;
import dev.keygram.typing.keyboard.Touch;
import dev.keygram.typing.spi.KeyboardFeatures;
import dev.keygram.typing.spi.SpellerFeatures.CandidateFeatures;
import java.util.ArrayList;
import java.util.List;

/**
 * Fits the error model to pairs of words and to keyboard cases, and autocorrection to the cases.
 */
public final class KeyboardFit {
  /**
   * A list of misspellings doesn't say how rare they are, so one word in this many is taken to be
   * wrong, as on a phone.
   */
  private static final int WORDS_PER_ERROR = 8;

  /** Beside keyboard cases, all pairs together count as this many errors for each of the cases'. */
  private static final double PAIRS_PER_CASE_ERROR =
      Double.parseDouble(System.getProperty("pairs", "0.33"));

  private KeyboardFit() {}

  /** Returns the keyboard with the costs of slips that some examples give. */
  public static KeyboardFeatures fitSlips(
      KeyboardFeatures start, List<Example> pairs, List<KeyboardCase> cases) {
    long caseErrors = cases.stream().filter(KeyboardCase::isMistyped).count();
    double pairWeight =
        caseErrors == 0
            ? 1
            : Math.min(1, PAIRS_PER_CASE_ERROR * caseErrors / Math.max(1, pairs.size()));
    KeyboardFeatures.SlipExamples examples = start.newSlipExamples();
    for (Example pair : pairs) {
      examples.add(pair.typed(), pair.meant(), List.of(), pairWeight);
      examples.add(pair.meant(), pair.meant(), List.of(), pairWeight * (WORDS_PER_ERROR - 1));
    }
    for (KeyboardCase word : cases) {
      examples.add(word.typed(), word.intended(), word.touches(), 1);
    }
    return examples.learn();
  }

  /**
   * Returns the keyboard with the weights for autocorrection that suit some cases, with and without
   * their touches.
   */
  public static KeyboardFeatures fitCommit(KeyboardFeatures start, List<KeyboardCase> cases) {
    List<Sample> samples = new ArrayList<>();
    for (KeyboardCase word : cases) {
      List<List<Touch>> ways =
          word.touches().isEmpty() ? List.of(List.of()) : List.of(List.of(), word.touches());
      for (List<Touch> touches : ways) {
        List<CandidateFeatures> found = start.corrections(word.context() + word.typed(), touches);
        String meant = word.isMistyped() ? word.context() + word.intended() : null;
        // Where no correction is right, neither making one nor leaving the word is.
        if (found.stream()
            .anyMatch(candidate -> meant == null || candidate.meant().equals(meant))) {
          samples.add(new Sample(found, meant, 1.0 / ways.size()));
        }
      }
    }
    LogisticRegression regression =
        LogisticRegression.fit(samples, start.weights(true), start.weights(false));
    return start.withWeights(regression.weights(true), regression.weights(false));
  }
}
