package dev.keygram.typing.internal.suggest;

import dev.keygram.typing.internal.language.Language;
import dev.keygram.typing.internal.text.Segmenter;
import dev.keygram.typing.internal.text.TokenNormalizer;
import dev.keygram.typing.internal.text.Tokenizer;
import dev.keygram.typing.keyboard.Suggestions;
import dev.keygram.typing.keyboard.Touch;
import java.util.List;

/** Answers keystrokes with one model. It is immutable. */
public final class Suggester {
  /** The most code points on either side of the cursor that it looks at. */
  public static final int REACH = 256;

  /**
   * The most suggestions that it gives. Their list is made for a few, and would be slow with more.
   */
  private static final int MAX_COUNT = 1000;

  /**
   * Receives the features of each correction that a space might commit, so that their weights can
   * be fitted.
   */
  public interface FeatureListener {
    /**
     * Takes the correction, where the text that it replaces starts, and whether the model knows the
     * typed word.
     */
    void accept(String meant, int start, boolean realWord, float[] features);
  }

  private final ModelWords model;
  private final Tokenizer tokenizer;
  private final Segmenter segmenter;
  private final TokenNormalizer normalizer;
  private final Language language;
  private final SuggestionCache cache;

  public Suggester(
      ModelWords model,
      Tokenizer tokenizer,
      Segmenter segmenter,
      TokenNormalizer normalizer,
      Language language,
      SuggestionCache cache) {
    this.segmenter = segmenter;
    this.model = model;
    this.tokenizer = tokenizer;
    this.normalizer = normalizer;
    this.language = language;
    this.cache = cache;
  }

  /**
   * Says what to show at a cursor, and what a space would commit.
   *
   * @param cursor the number of code points before it
   * @param touches those of the last characters before it
   */
  public Suggestions suggest(
      String text, int cursor, List<Touch> touches, int count, Typist typist) {
    Keystroke keystroke = keystroke(text, cursor, typist);
    int most = Math.min(count, MAX_COUNT);
    if (keystroke.isUnspaced()) {
      return new UnspacedCompleter(
              model, segmenter, normalizer, language, typist.personal().index(normalizer.rules()))
          .complete(keystroke, cursor, most);
    }
    return cache.answer(
        new Query(
            model,
            language,
            cache,
            keystroke,
            keystroke.end == cursor ? touches : List.of(),
            most,
            typist),
        keystroke.end);
  }

  /** Tells a listener of the corrections that a space at the end of a text might commit. */
  public void describe(String text, List<Touch> touches, Typist typist, FeatureListener listener) {
    new Query(
            model,
            language,
            cache,
            keystroke(text, text.codePointCount(0, text.length()), typist),
            touches,
            0,
            typist)
        .describe(listener);
  }

  private Keystroke keystroke(String text, int cursor, Typist typist) {
    return new Keystroke(
        text, cursor, typist.sentenceStart(), model, tokenizer, normalizer, language);
  }
}
