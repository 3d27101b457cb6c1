package dev.keygram.typing.spi;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Floats;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.network.ContextNetwork;
import dev.keygram.typing.Span;
import dev.keygram.typing.internal.IndexedModel;
import dev.keygram.typing.internal.channel.KeyGeometry;
import dev.keygram.typing.internal.language.Feature;
import dev.keygram.typing.internal.language.Language;
import dev.keygram.typing.internal.language.LanguageFile;
import dev.keygram.typing.internal.spell.Speller;
import dev.keygram.typing.internal.spell.UserWords;
import dev.keygram.typing.internal.text.ContextFinder;
import dev.keygram.typing.internal.text.RecentScores;
import dev.keygram.typing.internal.text.Tokenizer;
import dev.keygram.typing.internal.text.Word;
import dev.keygram.typing.keyboard.Layout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Shows the speller's candidates for a word as feature vectors, so that its weights can be fitted.
 * The speller's log10 odds for a candidate are the dot product of that vector and the weights for
 * real words, or those for non-words. Any number of threads may share it.
 */
public final class SpellerFeatures {
  /**
   * Something that may have been meant.
   *
   * @param meant its folded words, or empty for a non-word that is none of the other candidates
   * @param realWord whether the model knows the typed word, which decides the set of weights
   * @param values the value of each feature, in the order of {@link #names}
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record CandidateFeatures(String meant, boolean realWord, float[] values) {}

  private final IndexedModel indexed;
  private final Tokenizer tokenizer;

  SpellerFeatures(IndexedModel indexed) {
    this.indexed = indexed;
    tokenizer = indexed.tokenizer();
  }

  /** Spells with a model and a language file, or with null by its locale. */
  public static SpellerFeatures of(LanguageModel model, @Nullable InputSource language)
      throws IOException {
    if (language == null) {
      return new SpellerFeatures(IndexedModel.of(model));
    }
    try (LineReader lines = LineReader.open(language)) {
      IndexedModel indexed = IndexedModel.of(model);
      return new SpellerFeatures(indexed.withLanguage(Language.read(lines, indexed.rules())));
    }
  }

  /**
   * Returns the error model and autocorrection of the same language, for examples that were typed
   * on a layout, or with null on the language's own keys.
   */
  public KeyboardFeatures keyboard(@Nullable Layout layout) {
    return new KeyboardFeatures(
        indexed, layout == null ? indexed.language().keys() : KeyGeometry.of(layout));
  }

  /** Returns the features' names, as in a language file. */
  public static List<String> names() {
    return Arrays.stream(Feature.values()).map(LanguageFile::nameOf).toList();
  }

  /** Returns the weights for real words or for non-words, in the order of {@link #names}. */
  public double[] weights(boolean realWord) {
    return Doubles.toArray(Floats.asList(indexed.language().weights(realWord)));
  }

  /** Returns the same speller with other weights, which also decide what candidates it keeps. */
  public SpellerFeatures withWeights(double[] realWord, double[] nonWord) {
    return new SpellerFeatures(
        indexed.withLanguage(indexed.language().withWeights(realWord, nonWord)));
  }

  /** Returns the text of a language file that gives this speller. */
  public String toLanguageFile() {
    return indexed.language().toFile();
  }

  /** Returns the two forms of the article that depends on the next word's sound, or nothing. */
  public List<String> articles() {
    return indexed.language().articles().forms();
  }

  /** Returns the same candidate as a model without a context network would give it. */
  public static CandidateFeatures withoutNetwork(CandidateFeatures candidate) {
    float[] values = candidate.values().clone();
    Feature.OF_NETWORK.forEach(feature -> values[feature.index()] = 0);
    return new CandidateFeatures(candidate.meant(), candidate.realWord(), values);
  }

  /** Returns whether the model has a context network. */
  public boolean hasNetwork() {
    return ContextNetwork.of(indexed.model().vocabulary()) != null;
  }

  /** Splits raw text into words and punctuation, as they were typed. */
  public List<Span> tokenize(String text) {
    return tokenizer.split(text).stream()
        .map(token -> new Span(token.text(), token.start(), token.end()))
        .toList();
  }

  /** Returns whether the model has a token, once that is normalized. */
  public boolean knows(String token) {
    return indexed.normalizer().knows(token);
  }

  /**
   * Returns a function from the index of one of some tokens to its candidates. A token that the
   * speller leaves alone has none. The function is not thread-safe.
   */
  public IntFunction<List<CandidateFeatures>> candidatesIn(List<String> tokens) {
    List<Word> words = tokens.stream().map(indexed.normalizer()::analyze).toList();
    Speller speller =
        indexed.newSpeller(
            ContextFinder.ofProse(words, indexed.model(), true, true),
            new RecentScores(indexed.model()),
            UserWords.NONE);
    return index -> {
      List<CandidateFeatures> found = new ArrayList<>();
      speller.setFeatureListener(
          (meant, realWord, values) -> found.add(new CandidateFeatures(meant, realWord, values)));
      speller.examine(index);
      return found;
    };
  }
}
