package dev.keygram.evaluation;

import com.google.common.base.Splitter;
import dev.keygram.evaluation.internal.testset.KeyboardCase;
import dev.keygram.typing.keyboard.Suggestions;
import dev.keygram.typing.keyboard.Touch;
import java.util.List;

/** Types keyboard cases key by key, and counts what a {@link KeyboardScore} reports. */
final class KeyboardMeasure {
  private static final int SHOWN = 3;
  private static final double BETA_SQUARED = 0.9 * 0.9;

  /** What answers a key, as {@link dev.keygram.typing.TextScorer#suggest} does. */
  interface Keyboard {
    Suggestions suggest(String text, int cursor, List<Touch> touches, int count);
  }

  /** A count of hits among tries. */
  private static final class Share {
    long hits;
    long tries;

    void add(boolean hit) {
      hits += hit ? 1 : 0;
      tries++;
    }

    double value() {
      return (double) hits / tries;
    }
  }

  private final Keyboard keyboard;
  private final boolean useTouches;
  private final Latencies.Timer timer = new Latencies.Timer();
  private final Share fixed = new Share();
  private final Share spoiled = new Share();
  private final Share completion = new Share();
  private final Share mistypedCompletion = new Share();
  private final Share nextWord = new Share();
  private final Share keysSaved = new Share();

  private KeyboardMeasure(Keyboard keyboard, boolean useTouches) {
    this.keyboard = keyboard;
    this.useTouches = useTouches;
  }

  static KeyboardScore measure(Keyboard keyboard, List<KeyboardCase> cases, boolean useTouches) {
    KeyboardMeasure measure = new KeyboardMeasure(keyboard, useTouches);
    for (int i = 0; i < cases.size(); i++) {
      measure.timer.startExample(i, cases.size());
      measure.typeAsRecorded(cases.get(i));
      measure.typeAsIntended(cases.get(i));
    }
    return measure.score();
  }

  private void typeAsRecorded(KeyboardCase word) {
    for (String start : word.typedStarts()) {
      String text = word.context() + start;
      List<Touch> touches = useTouches ? word.touchesOf(start) : List.of();
      Suggestions answer = timer.time(() -> suggest(text, touches));
      if (start.isEmpty()) {
        if (!word.context().isEmpty()) {
          nextWord.add(shows(answer, word.intended()));
        }
      } else if (start.equals(word.start())) {
        boolean shown = shows(answer, word.intended());
        completion.add(shown);
        if (!word.intended().startsWith(start)) {
          mistypedCompletion.add(shown);
        }
      }
      if (start.equals(word.typed())) {
        // The span may reach back into the context, so the whole texts are compared.
        String committed =
            text.substring(0, text.offsetByCodePoints(0, answer.start())) + answer.onSpace();
        boolean right = committed.equals(word.context() + word.intended());
        if (word.isMistyped()) {
          fixed.add(right);
        } else {
          spoiled.add(!right);
        }
      }
    }
  }

  /** Taking a suggestion costs the key that the word's space would, so only letters are saved. */
  private void typeAsIntended(KeyboardCase typed) {
    String context = typed.context();
    for (String word : Splitter.on(' ').omitEmptyStrings().split(typed.intended())) {
      boolean taken = false;
      for (int end = 0; end < word.length(); end = word.offsetByCodePoints(end, 1)) {
        taken = taken || shows(suggest(context + word.substring(0, end), List.of()), word);
        keysSaved.add(taken);
      }
      keysSaved.add(false);
      context += word + " ";
    }
  }

  private Suggestions suggest(String text, List<Touch> touches) {
    return keyboard.suggest(text, text.codePointCount(0, text.length()), touches, SHOWN);
  }

  private static boolean shows(Suggestions answer, String word) {
    return answer.suggestions().stream().anyMatch(shown -> shown.text().equals(word));
  }

  private KeyboardScore score() {
    long missed = fixed.tries - fixed.hits;
    // This form of the F-score is 0, and not 0 / 0, when no mistyped word is fixed.
    double weightedFixed = (1 + BETA_SQUARED) * fixed.hits;
    return new KeyboardScore(
        fixed.tries + spoiled.tries,
        fixed.tries,
        weightedFixed / (weightedFixed + BETA_SQUARED * missed + spoiled.hits),
        (double) fixed.hits / (fixed.hits + spoiled.hits),
        fixed.value(),
        1000 * spoiled.value(),
        completion.value(),
        mistypedCompletion.value(),
        nextWord.value(),
        keysSaved.value(),
        timer.result());
  }
}
