package dev.keygram.evaluation.internal.fit;

import dev.keygram.evaluation.internal.testset.Example;
import dev.keygram.evaluation.internal.testset.KeyboardCase;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.typing.keyboard.Touch;
import dev.keygram.typing.spi.KeyboardFeatures;
import java.util.List;

/** Fits the error model to pairs of words and to keyboard cases. */
public final class SlipFit {
  /**
   * A list of misspellings doesn't say how rare they are, so one word in this many is taken to be
   * wrong, as on a phone.
   */
  private static final int WORDS_PER_ERROR = 8;

  private SlipFit() {}

  /**
   * Returns the keyboard with the costs that some examples give. All pairs together count no more
   * than the errors of the cases, if those have any.
   */
  public static KeyboardFeatures fit(
      KeyboardFeatures start,
      List<Example> pairs,
      List<KeyboardCase> cases,
      ProgressListener listener) {
    double caseErrors = cases.stream().filter(KeyboardCase::isMistyped).count();
    double pairWeight = caseErrors == 0 ? 1 : Math.min(1, caseErrors / pairs.size());
    KeyboardFeatures.SlipExamples examples = start.newSlipExamples();
    for (Example pair : pairs) {
      examples.add(pair.typed(), pair.meant(), List.of(), pairWeight);
      examples.add(pair.meant(), pair.meant(), List.of(), pairWeight * (WORDS_PER_ERROR - 1));
    }
    long touches = 0;
    for (KeyboardCase word : cases) {
      examples.add(word.typed(), word.intended(), word.touches(), 1);
      touches += word.touches().stream().filter(touch -> !touch.equals(Touch.NONE)).count();
    }
    if (2 * examples.usedTouches() < touches) {
      listener.warning(
          "most touches are far from their keys, and were ignored; give the layout that the cases"
              + " were typed on");
    }
    return examples.learn();
  }
}
