package dev.keygram.typing.internal.spell;

import com.google.common.collect.Lists;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.DictionaryCoverage;
import dev.keygram.formats.spi.network.ContextNetwork;
import dev.keygram.typing.internal.blocked.BlockedIds;
import dev.keygram.typing.internal.language.Feature;
import dev.keygram.typing.internal.spell.FieldCandidates.Checked;
import dev.keygram.typing.internal.text.Casing;
import dev.keygram.typing.internal.text.ContextFinder;
import dev.keygram.typing.internal.text.RecentScores;
import dev.keygram.typing.internal.text.TokenNormalizer;
import dev.keygram.typing.internal.text.Word;
import dev.keygram.typing.internal.text.WordTrie;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Computes the odds that a word of one field is mistyped. {@link FieldCandidates} proposes what may
 * have been meant, each with a prior from the error model. A {@link ContextWindow} adds how much
 * better or worse each fits the context than the typed word. The sum of the candidates' odds, and
 * of the odds of {@link Gibberish}, is the word's {@link FlagOdds}, which {@link FlagConfidence}
 * turns into a confidence. It is not thread-safe.
 */
public final class Speller {
  static final int MAX_SUGGESTIONS = 5;
  private static final int MAX_LOG10_ODDS = 30;

  /** A candidate for a real word is dropped once its log10 odds are known to be below this. */
  static final double NEGLIGIBLE = -2.3;

  /** Any candidate is dropped once its log10 odds are known to be this far below another's. */
  private static final double BEAM = 3;

  /** What a capital takes from the log10 odds of gibberish, since names have odd letters too. */
  private static final double CAPITAL_GIBBERISH_COST = 1.5;

  /**
   * The least odds of a lower-case word that a complete dictionary lacks. They pass the default
   * threshold.
   */
  private static final double UNLISTED_ODDS = 0.25;

  /** Receives the features of each candidate, so that their weights can be fitted. */
  public interface FeatureListener {
    void accept(String meant, boolean realWord, float[] features);
  }

  private record ScoredCandidate(Candidate candidate, int tokens, double log10Odds) {}

  private final TokenNormalizer normalizer;

  private final SpellingIndex index;
  private final ContextFinder contexts;
  private final Casing casing;
  private final FieldCandidates candidates;
  private final NameSigns names;
  private final boolean completeDictionary;
  private final ContextWindow window;
  private final Screening screening;
  private final int networkReach;
  private final @Nullable RunSpeller runs;
  private final List<ScoredCandidate> scored = new ArrayList<>();
  private @Nullable FeatureListener featureListener;

  public Speller(
      LanguageModel model,
      SpellingIndex index,
      TokenNormalizer normalizer,
      Casing casing,
      BlockedIds blocked,
      ContextFinder contexts,
      RecentScores recent,
      UserWords user) {

    this.normalizer = normalizer;

    this.casing = casing;
    this.index = index;
    this.contexts = contexts;
    UserWords own = user.in(index.rules());
    candidates = new FieldCandidates(index, contexts, blocked, own);
    names = new NameSigns(contexts, index, casing);
    completeDictionary = DictionaryCoverage.isComplete(model.vocabulary());
    window = new ContextWindow(model, index, contexts, recent);
    screening = new Screening(index, candidates, names, window);
    networkReach = ContextNetwork.of(model.vocabulary()) == null ? 0 : ContextNetwork.SIDE;
    runs = index.hasUnspacedWords() ? new RunSpeller(model, index, contexts, blocked, own) : null;
  }

  Casing casing() {
    return casing;
  }

  /** Returns the same field's speller for scripts without spaces, or null if the model has none. */
  @Nullable RunSpeller runs() {
    return runs;
  }

  public void setFeatureListener(FeatureListener listener) {
    featureListener = listener;
  }

  /**
   * Returns whether a token and the next could be one word with a stray space. Its odds then depend
   * on one more token to the right than usual.
   */
  public boolean mayJoin(int at) {
    Checked word = candidates.checked(at);
    return word != null && candidates.joinedWordId(at, word) != WordTrie.NONE;
  }

  Screening screening() {
    return screening;
  }

  /**
   * Scores a token's candidates in their whole context, and returns the odds that it is mistyped.
   */
  @CanIgnoreReturnValue
  public FlagOdds examine(int at) {
    return examine(at, true);
  }

  private FlagOdds examine(int at, boolean mayJoin) {
    Checked word = candidates.checked(at);
    if (word == null || candidates.isValid(at, word)) {
      return FlagOdds.NONE;
    }
    scored.clear();
    scoreCandidates(at, 1, () -> index.typed(word.folded()), candidates.of(at, word));
    int joined = mayJoin ? candidates.joinedWordId(at, word) : WordTrie.NONE;
    if (joined != WordTrie.NONE) {
      TypedWord both = candidates.withNext(at, word);
      scoreCandidates(at, 2, () -> both, List.of(both.candidate(joined)));
    }
    return word.real() && scored.isEmpty() ? FlagOdds.NONE : sumOdds(at, word);
  }

  /** Does the same as {@link #examine}, but does not try to join the token to the next. */
  FlagOdds examineAlone(int at) {
    return examine(at, false);
  }

  /** Works something out as if one token were replaced by what may have been meant. */
  <T> T supposing(int at, String fix, Supplier<T> work) {
    Word typed = contexts.word(at);
    contexts.swap(at, normalizer.analyze(casing.respell(typed, typed, fix)));
    try {
      return work.get();
    } finally {
      contexts.swap(at, typed);
    }
  }

  /**
   * Returns how many tokens on each side of a word its odds may depend on, besides those that
   * n-grams reach.
   */
  int networkReach() {
    return networkReach;
  }

  private void scoreCandidates(int at, int tokens, Supplier<TypedWord> typed, List<Candidate> all) {
    boolean real = contexts.id(at) != Vocabulary.UNKNOWN;
    float[] weights = index.language().weights(real);
    if (!all.isEmpty()) {
      window.moveTo(at, at + tokens, weights, false);
    }
    double least = real && featureListener == null ? NEGLIGIBLE : Double.NEGATIVE_INFINITY;
    double usualSigns = names.weigh(at, tokens, null, new FeatureSum(weights, null));
    for (Candidate candidate : all) {
      if (candidates.isBlocked(candidate)) {
        continue;
      }
      float[] values = featureListener == null ? null : new float[Feature.COUNT];
      double base =
          candidate.prior()
              + (values == null && !names.dependOnCandidate(at)
                  ? usualSigns
                  : names.weigh(at, tokens, candidate, new FeatureSum(weights, values)));
      double log10Odds = base + window.log10Odds(candidate, least - base, values);
      if (log10Odds >= least) {
        log10Odds += names.weighCase(at, candidate, new FeatureSum(weights, values));
        scored.add(new ScoredCandidate(candidate, tokens, log10Odds));
        least = featureListener == null ? Math.max(least, log10Odds - BEAM) : least;
      }
      if (featureListener != null && values != null) {
        typed.get().describe(candidate, new FeatureSum(weights, values));
        featureListener.accept(index.folded(candidate), real, values);
      }
    }
  }

  static double odds(double log10Odds) {
    return Math.pow(10, Math.min(MAX_LOG10_ODDS, log10Odds));
  }

  /** Returns the odds that a non-word is a slip for some word that is no candidate. */
  private double noCandidateOdds(int at) {
    float[] values = new float[Feature.COUNT];
    FeatureSum features = new FeatureSum(index.language().weights(false), values);
    features.add(Feature.NO_CANDIDATE, 1);
    double log10Odds = names.weigh(at, 1, null, features);
    if (featureListener != null) {
      featureListener.accept("", false, values);
    }
    return odds(log10Odds);
  }

  private double gibberishOdds(int at, Checked word) {
    boolean capital = contexts.word(at).capitals() != Word.Capitals.NONE;
    return odds(candidates.unknown(word).gibberish() - (capital ? CAPITAL_GIBBERISH_COST : 0));
  }

  private FlagOdds sumOdds(int at, Checked word) {
    double gibberish = word.real() ? 0 : gibberishOdds(at, word);
    double odds = word.real() ? 0 : noCandidateOdds(at) + gibberish;
    scored.sort(Comparator.comparingDouble(ScoredCandidate::log10Odds).reversed());
    int tokens = scored.isEmpty() ? 1 : scored.get(0).tokens();
    List<Candidate> best = new ArrayList<>();
    for (ScoredCandidate one : scored) {
      odds += odds(one.log10Odds());
      if (one.tokens() == tokens && best.size() < MAX_SUGGESTIONS) {
        best.add(one.candidate());
      }
    }
    if (!word.real() && completeDictionary && contexts.word(at).capitals() == Word.Capitals.NONE) {
      odds = Math.max(odds, UNLISTED_ODDS);
    }
    boolean capitalNoun =
        (best.isEmpty() || gibberish > 1)
            ? index.rules().capitalizesNouns()
            : names.isCapitalNoun(best.get(0));
    int previous = at > 0 ? Math.max(Vocabulary.UNKNOWN, contexts.id(at - 1)) : Vocabulary.UNKNOWN;
    // Few words end up flagged, so the suggestions' text is built only when it is read.
    return new FlagOdds(
        odds,
        word.real(),
        names.isName(at, capitalNoun) && (best.isEmpty() || !best.get(0).onlyApostrophe()),
        tokens,
        Lists.transform(best, candidate -> word.elided() + candidate.text(previous, casing::usual)),
        false);
  }
}
