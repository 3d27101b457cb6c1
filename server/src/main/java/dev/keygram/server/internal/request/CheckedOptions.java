package dev.keygram.server.internal.request;

import com.google.common.collect.Lists;
import dev.keygram.server.Limit;
import dev.keygram.server.internal.catalogue.Catalogue;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import dev.keygram.v1.ModelWeight;
import dev.keygram.v1.ScoreOptions;
import dev.keygram.v1.Tokens;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A request's models and options, checked against the limits. It keeps the versions of the models
 * that were current when the request arrived.
 */
final class CheckedOptions {
  private static final int USER_WORD_BYTES = 300;

  private final Catalogue.Selection selection;
  private final List<Double> weights = new ArrayList<>(1);
  private final ScoreOptions options;
  private final int userWords;
  private final TypingOptions withFuzzyPairs;

  // Made when a job first needs them. One job at a time uses this object.
  private @Nullable TextScorer scorer;
  private @Nullable TypingOptions typingOptions;

  CheckedOptions(String model, ScoreOptions options, Catalogue catalogue, Limits limits) {
    this.options = options;
    if (!(options.getMinConfidence() >= 0 && options.getMinConfidence() <= 1)) {
      throw Statuses.invalid(
          "min_confidence must be from 0 to 1, not " + options.getMinConfidence());
    }
    userWords =
        limits.checkTokens(options.getUserWordsList())
            + options.getConfusionSetsList().stream()
                .mapToInt(set -> Math.max(1, limits.checkTokens(set.getTokensList())))
                .sum();
    limits.check(Limit.USER_WORDS, userWords);
    withFuzzyPairs = checkFuzzyPairs(options.getFuzzyPairsList(), limits);
    limits.check(Limit.MIX_MODELS, 1L + options.getMixCount());
    List<String> names = new ArrayList<>(List.of(model));
    weights.add(1.0);
    for (ModelWeight part : options.getMixList()) {
      names.add(part.getModel());
      weights.add(part.getWeight());
      weights.set(0, weights.get(0) - part.getWeight());
    }
    if (!weights.stream().allMatch(weight -> weight > 0)) {
      throw Statuses.invalid(
          "each weight in a mix must be above 0, and together they must leave some of 1 for the"
              + " named model");
    }
    selection =
        catalogue
            .select(names, limits.get(Limit.MIXES))
            .orElseThrow(() -> limits.exceeded(Limit.MIXES));
  }

  private static TypingOptions checkFuzzyPairs(List<String> pairs, Limits limits) {
    limits.check(Limit.FUZZY_PAIRS, limits.checkTokens(pairs));
    return pairs.isEmpty()
        ? TypingOptions.SENTENCE
        : Statuses.checked("fuzzy_pairs", () -> TypingOptions.SENTENCE.withFuzzyPairs(pairs));
  }

  Catalogue.Selection selection() {
    return selection;
  }

  boolean flags() {
    return options.getFlags();
  }

  /**
   * Returns the cost of {@link #scorer}, which is high only when it must build a new mix's indexes.
   */
  Job.Cost cost() {
    return selection.isReady() ? Job.Cost.INLINE : Job.Cost.BATCH;
  }

  /** Returns about how much heap the options take. */
  long estimatedBytes() {
    return (long) USER_WORD_BYTES * userWords + 4L * options.getSerializedSize();
  }

  TextScorer scorer() {
    if (scorer == null) {
      scorer = weights.size() == 1 ? selection.scorer() : selection.scorer().withWeights(weights);
    }
    return scorer;
  }

  TypingOptions typingOptionsWithoutFlags() {
    TypingOptions marked =
        withFuzzyPairs.withMarkers(!options.getOmitSentenceStart(), !options.getOmitSentenceEnd());
    TypingOptions fitted = options.getNormalize() ? marked.normalized() : marked;
    return options.getOfferBlockedWords() ? fitted.offeringBlockedWords() : fitted;
  }

  TypingOptions typingOptions() {
    if (typingOptions == null) {
      typingOptions = withUserWords(withFlags(typingOptionsWithoutFlags()));
    }
    return typingOptions;
  }

  private TypingOptions withFlags(TypingOptions plain) {
    if (!flags()) {
      return plain;
    }
    return options.hasMinConfidence()
        ? plain.withFlags(options.getMinConfidence())
        : plain.withFlags();
  }

  private TypingOptions withUserWords(TypingOptions plain) {
    return userWords == 0
        ? plain
        : plain
            .withConfusionSets(
                Lists.transform(options.getConfusionSetsList(), Tokens::getTokensList))
            .withUserWords(options.getUserWordsList());
  }
}
