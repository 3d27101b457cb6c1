package dev.keygram.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.ModelReader;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.typing.Guess;
import dev.keygram.typing.Position;
import dev.keygram.typing.Span;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import dev.keygram.typing.keyboard.Suggestion;
import dev.keygram.typing.keyboard.Suggestions;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** A model that is trained on a few sentences, saved and opened again, to type at. */
record TrainedKeyboard(LanguageModel model, TextScorer scorer) {
  static final TypingOptions OPTIONS = TypingOptions.SENTENCE;

  static TrainedKeyboard of(String tag, String text) throws IOException {
    return of(new Trainer().locale(Locale.forLanguageTag(tag)), text);
  }

  static TrainedKeyboard of(Trainer trainer, String text) throws IOException {
    return of(trainer.train(List.of(InputSource.ofText("text", text))));
  }

  static TrainedKeyboard of(NgramTable table) throws IOException {
    LanguageModel model =
        new ModelReader()
            .open(TestModels.source(TestModels.bytes(new ModelCompiler().compile(table))));
    return new TrainedKeyboard(model, TextScorer.of(model));
  }

  Suggestions answer(String text, TypingOptions options) {
    return scorer.suggest(text, text.codePointCount(0, text.length()), List.of(), 3, options);
  }

  List<String> suggest(String text) {
    return suggest(text, OPTIONS);
  }

  List<String> suggest(String text, TypingOptions options) {
    return answer(text, options).suggestions().stream().map(Suggestion::text).toList();
  }

  /** Returns the text that a space would leave. */
  String commit(String text) {
    return commit(text, OPTIONS);
  }

  String commit(String text, TypingOptions options) {
    Suggestions answer = answer(text, options);
    return text.substring(0, text.offsetByCodePoints(0, answer.start())) + answer.onSpace();
  }

  /** Returns what {@link Cursor#predict} completes a prefix to, at a sentence's start. */
  List<String> predict(String prefix) {
    return scorer.newField(OPTIONS.normalized()).at(0, 0).predict(prefix, 3).stream()
        .map(Guess::text)
        .toList();
  }

  List<String> words(String text) {
    return scorer.scoreText(text, OPTIONS).spans().stream().map(Span::text).toList();
  }

  /** Checks that the model knows every word of a text, and scores another spelling of it alike. */
  void assertScoresAs(String typed, String plain) {
    assertThat(scorer.scoreText(typed, OPTIONS).positions())
        .isEqualTo(scorer.scoreText(plain, OPTIONS).positions())
        .isNotEmpty()
        .noneMatch(Position::oov);
  }
}
