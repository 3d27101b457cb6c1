package dev.keygram.evaluation.internal.fit;

import dev.keygram.evaluation.internal.testset.Example;
import dev.keygram.evaluation.internal.testset.KeyboardCase;
import dev.keygram.evaluation.internal.testset.WordAlignment;
import dev.keygram.formats.model.InputException;
import dev.keygram.typing.Span;
import dev.keygram.typing.keyboard.Touch;
import dev.keygram.typing.spi.KeyboardFeatures;
import dev.keygram.typing.spi.SpellerFeatures;
import dev.keygram.typing.spi.SpellerFeatures.CandidateFeatures;
import dev.keygram.typing.spi.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Fits the weights by which a space decides to commit a correction. */
public final class CommitFit {
  /** A weight is expected to move by about 0.7, the size of a typical one. */
  private static final double RIDGE = 2;

  private CommitFit() {}

  /**
   * Returns the keyboard with the weights that suit some cases, with and without their touches.
   *
   * @param spellingFiles the lines of each spelling file, whose unknown words are examples too
   */
  public static KeyboardFeatures fit(
      KeyboardFeatures start, List<KeyboardCase> cases, List<List<Example>> spellingFiles)
      throws InputException {
    List<Sample> samples = new ArrayList<>();
    for (KeyboardCase word : cases) {
      List<List<Touch>> ways =
          word.touches().isEmpty() ? List.of(List.of()) : List.of(List.of(), word.touches());
      for (List<Touch> touches : ways) {
        add(
            start.corrections(word.context() + word.typed(), touches),
            word.isMistyped() ? word.context() + word.intended() : null,
            1.0 / ways.size(),
            samples);
      }
    }
    for (List<Example> lines : spellingFiles) {
      List<Sample> unknownWords = unknownWords(start, lines);
      // A file that marks only real-word errors may hold misspelled non-words that it does not
      // mark.
      if (unknownWords.stream().anyMatch(sample -> sample.meant() != null)) {
        samples.addAll(unknownWords);
      }
    }
    LogisticRegression regression =
        LogisticRegression.fit(samples, start.weights(true), start.weights(false), RIDGE);
    return start.withWeights(regression.weights(true), regression.weights(false));
  }

  /** Spelling files don't mark wrong capitals, so their words are compared without them. */
  private static List<Sample> unknownWords(KeyboardFeatures keyboard, List<Example> lines)
      throws InputException {
    List<Sample> samples = new ArrayList<>();
    SpellerFeatures speller = keyboard.speller();
    for (Example line : lines) {
      Map<Integer, String> errors = WordAlignment.errorsByStart(WordAlignment.align(line));
      for (Span token : speller.tokenize(line.typed())) {
        if (!speller.knows(token.text())) {
          String before =
              line.typed().substring(0, line.typed().offsetByCodePoints(0, token.start()));
          String meant = errors.get(token.start());
          List<CandidateFeatures> found =
              keyboard.corrections(before + token.text(), List.of()).stream()
                  .map(
                      one ->
                          new CandidateFeatures(
                              Words.fold(one.meant()), one.realWord(), one.values()))
                  .toList();
          add(found, meant == null ? null : Words.fold(before + meant), 1, samples);
        }
      }
    }
    return samples;
  }

  private static void add(
      List<CandidateFeatures> found, @Nullable String meant, double weight, List<Sample> samples) {
    // Where a word is wrong and no correction is right, nothing that could be done is.
    if (found.stream().anyMatch(candidate -> meant == null || candidate.meant().equals(meant))) {
      samples.add(new Sample(found, meant, weight));
    }
  }
}
