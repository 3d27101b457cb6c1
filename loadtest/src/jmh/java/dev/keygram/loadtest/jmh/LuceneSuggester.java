package dev.keygram.loadtest.jmh;

import com.google.common.collect.Lists;
import dev.keygram.evaluation.spi.measure.Keystroke;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.loadtest.spi.KeyBenchmark;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.search.suggest.InputIterator;
import org.apache.lucene.search.suggest.analyzing.FuzzySuggester;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Lucene's {@link FuzzySuggester} over a model's words in lower case, weighted by their unigram
 * probabilities. It sees only the word being typed, and no context or touches.
 *
 * <p>It allows two edits, of which a swap of neighbours is one. Apart from that and {@code
 * nonFuzzyPrefix}, its settings are Lucene's defaults: no edits in a word of under three letters,
 * edits counted in bytes, and an exact match first. Its analyzer is the cheapest, which passes a
 * word on as it is.
 */
final class LuceneSuggester implements KeyBenchmark.Suggester {
  private static final int MAX_EDITS = 2;
  private static final int DEFAULT_SURFACE_FORMS = 256;
  private static final int ANY_NUMBER_OF_EXPANSIONS = -1;

  private final FuzzySuggester suggester;

  /** Takes the first {@code nonFuzzyPrefix} letters of a word as typed rightly. */
  LuceneSuggester(LanguageModel model, int nonFuzzyPrefix) {
    Analyzer analyzer = new KeywordAnalyzer();
    try (Directory scratch = new ByteBuffersDirectory()) {
      suggester =
          new FuzzySuggester(
              scratch,
              "words",
              analyzer,
              analyzer,
              FuzzySuggester.EXACT_FIRST | FuzzySuggester.PRESERVE_SEP,
              DEFAULT_SURFACE_FORMS,
              ANY_NUMBER_OF_EXPANSIONS,
              /* preservePositionIncrements= */ true,
              MAX_EDITS,
              /* transpositions= */ true,
              nonFuzzyPrefix,
              FuzzySuggester.DEFAULT_MIN_FUZZY_LENGTH,
              FuzzySuggester.DEFAULT_UNICODE_AWARE);
      suggester.build(new WeightedWords(model));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public List<String> suggest(Keystroke key) {
    return Lists.transform(
        suggester.lookup(key.word().toLowerCase(Locale.ROOT), null, false, KeyBenchmark.SHOWN),
        result -> result.key.toString());
  }

  /**
   * A model's words but its markers, with probabilities scaled to the integers that Lucene takes.
   */
  private static final class WeightedWords implements InputIterator {
    private final LanguageModel model;
    private final Vocabulary vocabulary;
    private final State noContext;
    private final State after;
    private int id = Vocabulary.UNKNOWN;

    WeightedWords(LanguageModel model) {
      this.model = model;
      vocabulary = model.vocabulary();
      noContext = model.newState();
      after = model.newState();
    }

    @Override
    public @Nullable BytesRef next() {
      do {
        id++;
      } while (id == vocabulary.sentenceStart() || id == vocabulary.sentenceEnd());
      return id < vocabulary.size()
          ? new BytesRef(vocabulary.word(id).toLowerCase(Locale.ROOT))
          : null;
    }

    @Override
    public long weight() {
      return Math.round(
          Integer.MAX_VALUE * Math.pow(10, Math.min(0, model.score(noContext, id, after))));
    }

    @Override
    public @Nullable BytesRef payload() {
      return null;
    }

    @Override
    public boolean hasPayloads() {
      return false;
    }

    @Override
    public @Nullable Set<BytesRef> contexts() {
      return null;
    }

    @Override
    public boolean hasContexts() {
      return false;
    }
  }
}
