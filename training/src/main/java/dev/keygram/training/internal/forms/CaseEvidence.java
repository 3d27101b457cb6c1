package dev.keygram.training.internal.forms;

import dev.keygram.typing.spi.TrainingToken;
import java.util.Arrays;
import java.util.List;

/**
 * Decides how much each word of a line says about the way that the word is written. A capital says
 * nothing where any word would have one: at the start of a sentence or a quotation, in a heading,
 * or in shouting. A small letter says little from a writer who does not use capitals.
 */
final class CaseEvidence {
  /** The weight of one occurrence in a sentence that starts with a capital. */
  static final int FULL = 4;

  /** The weight in a sentence that starts with a small letter, if its line has any capital. */
  private static final int WEAK = 1;

  /** A heading may leave a word of up to this many letters in lower case, such as "of" or "the". */
  private static final int MAX_MINOR_WORD = 3;

  private static final int MAX_WORD = 64;

  /** How a token uses capitals. */
  private enum Shape {
    /** A sign, a number, or a word of a script without case. */
    CASELESS,
    LOWER,
    /** "London" or "I". */
    CAPITALIZED,
    /** "NASA", but not "I". */
    UPPER,
    /** "iPhone" or "McDonald". */
    INNER_CAPITAL;

    static Shape of(String token) {
      int capitals = 0;
      int small = 0;
      boolean inner = false;
      for (int at = 0; at < token.length(); ) {
        int letter = token.codePointAt(at);
        if (Character.isLowerCase(letter)) {
          small++;
        } else if (Character.isUpperCase(letter) || Character.isTitleCase(letter)) {
          inner |= capitals + small > 0;
          capitals++;
        }
        at += Character.charCount(letter);
      }
      if (capitals == 0) {
        return small == 0 ? CASELESS : LOWER;
      } else if (!inner) {
        return CAPITALIZED;
      }
      return small == 0 ? UPPER : INNER_CAPITAL;
    }

    boolean hasCapital() {
      return this != CASELESS && this != LOWER;
    }
  }

  private final List<TrainingToken> line;
  private final Shape[] shapes;
  private final int[] weights;

  private CaseEvidence(List<TrainingToken> line) {
    this.line = line;
    shapes = new Shape[line.size()];
    Arrays.setAll(shapes, i -> Shape.of(line.get(i).written()));
    weights = new int[shapes.length];
  }

  /** Returns each token's weight, from 0 to {@link #FULL}. */
  static int[] weigh(List<TrainingToken> line) {
    CaseEvidence evidence = new CaseEvidence(line);
    if (Arrays.stream(evidence.shapes).anyMatch(Shape::hasCapital)) {
      for (int from = 0, to = 1; to <= line.size(); to++) {
        if (to == line.size() || line.get(to - 1).endsSentence()) {
          evidence.weighSentence(from, to);
          from = to;
        }
      }
    }
    return evidence.weights;
  }

  private void weighSentence(int from, int to) {
    int first = from;
    while (first < to && shapes[first] == Shape.CASELESS) {
      first++;
    }
    if (first == to || isHeading(first, to)) {
      return;
    }
    int weight = shapes[first] == Shape.LOWER ? WEAK : FULL;
    for (int i = first; i < to; i++) {
      if (shapes[i] == Shape.CASELESS
          || line.get(i).written().length() > MAX_WORD
          || isShouted(i)) {
        continue;
      }
      if (i > first && continuesSentence(i)) {
        weights[i] = weight;
      } else if (shapes[i] == Shape.UPPER || shapes[i] == Shape.INNER_CAPITAL) {
        // The word's other spellings are not counted here, so this one must not count in full.
        weights[i] = WEAK;
      }
    }
  }

  /** Returns whether some tokens are in Title Case or in capitals. */
  private boolean isHeading(int from, int to) {
    int capitalized = 0;
    int minor = 0;
    for (int i = from; i < to; i++) {
      if (shapes[i] == Shape.LOWER && line.get(i).written().length() > MAX_MINOR_WORD) {
        return false;
      }
      capitalized += shapes[i].hasCapital() ? 1 : 0;
      minor += shapes[i] == Shape.LOWER ? 1 : 0;
    }
    // "Thanks, Tom." is a sentence, and "Getting Started" is not.
    return capitalized > minor
        && (capitalized > 2 || (capitalized == 2 && !line.get(to - 1).endsSentence()));
  }

  private boolean isShouted(int i) {
    return shapes[i] == Shape.UPPER
        && ((i > 0 && shapes[i - 1] == Shape.UPPER)
            || (i + 1 < shapes.length && shapes[i + 1] == Shape.UPPER));
  }

  /** Returns whether a token follows a word, a comma, a semicolon, or the hyphen of a compound. */
  private boolean continuesSentence(int i) {
    TrainingToken before = line.get(i - 1);
    return switch (before.written()) {
      case ",", ";" -> true;
      case "-" -> before.attached() && line.get(i).attached();
      default -> before.written().codePoints().anyMatch(Character::isLetterOrDigit);
    };
  }
}
