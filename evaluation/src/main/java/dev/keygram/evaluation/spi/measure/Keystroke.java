package dev.keygram.evaluation.spi.measure;

import dev.keygram.evaluation.internal.testset.KeyboardCase;
import dev.keygram.evaluation.internal.testset.KeyboardSentence;
import dev.keygram.formats.io.InputSource;
import dev.keygram.typing.keyboard.Touch;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a keyboard asks about at one key.
 *
 * @param text the sentence so far
 * @param cursor the end of that text, in code points
 * @param word the end of that text that belongs to the word being typed, which is empty before its
 *     first letter
 * @param touches one for each code point of that word, or none
 * @param intended the whole word that is meant
 */
public record Keystroke(
    String text, int cursor, String word, List<Touch> touches, String intended) {
  /** Reads a file of keyboard cases, and returns each sentence's keys in the order of typing. */
  public static List<List<Keystroke>> readSentences(InputSource input) throws IOException {
    return KeyboardSentence.readAll(input).stream()
        .map(sentence -> sentence.cases().stream().flatMap(Keystroke::keysOf).toList())
        .toList();
  }

  private static Stream<Keystroke> keysOf(KeyboardCase word) {
    return word.typedStarts().stream()
        .map(
            start -> {
              String text = word.context() + start;
              return new Keystroke(
                  text,
                  text.codePointCount(0, text.length()),
                  start,
                  word.touchesOf(start),
                  word.intended());
            });
  }
}
