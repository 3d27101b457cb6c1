package dev.keygram.typing.internal.spell;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.network.ContextNetwork;
import dev.keygram.typing.internal.language.Feature;
import dev.keygram.typing.internal.text.ContextFinder;
import dev.keygram.typing.internal.text.ContextScorer;
import dev.keygram.typing.internal.text.VocabularyIndex;
import dev.keygram.typing.internal.text.Word;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Measures how well a candidate fits the context of one or two typed tokens, compared with those
 * tokens. It scores both with the n-grams and any context network, and sums the context {@link
 * Feature features}. It is not thread-safe.
 */
final class ContextWindow {
  /** About the most that a next word can gain, in log10, over its unigram. */
  private static final double BEST_RIGHT = 2;

  /** About the most that a word can gain, in log10, over its unigram by the words before it. */
  private static final double BEST_LEFT = 3.5;

  /** About the most that all else on the right can add to the log10 odds. */
  private static final double BEST_REST = 0.7;

  /**
   * How well the typed words or a candidate scores. A gain is a log10 probability in context minus
   * the unigram's: {@code left} for the words themselves, {@code right} for the next word, and
   * {@code later} summed over those after it. The orders are the matched n-gram lengths.
   */
  private static final class ContextScores {
    double left;
    double right;
    double later;
    int leftOrder;
    int rightOrder;
    int laterOrder;

    /** The id of the last of the words. */
    int last;
  }

  private final SpellingIndex index;
  private final ContextFinder contexts;
  private final ContextScorer scorer;
  private final @Nullable FalsePositiveFilter falsePositives;
  private final @Nullable NetworkWindow network;
  private final ContextScores typed = new ContextScores();
  private final ContextScores meant = new ContextScores();

  private IntArrayList before = new IntArrayList(0);
  private IntArrayList after = before;
  private float[] weights = new float[0];
  private boolean looseLeft;
  private boolean looseRight;
  private int typedId;
  private boolean oneToken;

  /** The articles that do and do not suit the next word, if that is known. */
  private ArticleRule.@Nullable Choice article;

  ContextWindow(LanguageModel model, SpellingIndex index, ContextFinder contexts) {
    this.index = index;
    this.contexts = contexts;
    scorer = new ContextScorer(model);
    falsePositives = model.info().falsePositiveRate() > 0 ? new FalsePositiveFilter(model) : null;
    ContextNetwork stored = ContextNetwork.of(model.vocabulary());
    network = stored == null ? null : new NetworkWindow(stored, contexts, index.rules());
  }

  /**
   * Moves to the one or two tokens {@code [from, to)}. With {@code near}, it sees only one word to
   * the right.
   */
  void moveTo(int from, int to, float[] featureWeights, boolean near) {
    weights = featureWeights;
    before = contexts.before(from);
    after = contexts.after(from, to);
    // Models differ in what they give an unknown word, and it tells nothing.
    int unknown = after.indexOf(Vocabulary.UNKNOWN);
    after.size(Math.min(unknown < 0 ? after.size() : unknown, near ? 1 : Integer.MAX_VALUE));
    looseLeft =
        from == 0
            || contexts.word(from).opens()
            || contexts.word(from - 1).closes()
            || contexts.id(from - 1) == Word.PUNCTUATION;
    looseRight =
        to == contexts.size()
            || contexts.word(to - 1).closes()
            || contexts.word(to).opens()
            || contexts.id(to) == Word.PUNCTUATION;
    typedId = contexts.id(from);
    oneToken = to - from == 1;
    article = looseRight ? null : index.articles().before(contexts.word(to));
    if (network != null) {
      network.moveTo(from);
    }
    scorer.start(before);
    scoreLeft(contexts.id(from), to - from == 2 ? contexts.id(from + 1) : Candidate.NO_WORD, typed);
    scoreRight(typed);
  }

  private double gain(int id) {
    float log10Prob = Math.max(VocabularyIndex.FLOOR, scorer.add(id));
    return id == Vocabulary.UNKNOWN ? 0 : log10Prob - index.unigram(id);
  }

  private void scoreLeft(int first, int second, ContextScores scores) {
    scorer.rewind();
    scores.left = gain(first);
    scores.leftOrder = scorer.state().matchedOrder();
    scores.last = second == Candidate.NO_WORD ? first : second;
    scores.left += second == Candidate.NO_WORD ? 0 : gain(second);
  }

  private void scoreRight(ContextScores scores) {
    scores.right = after.isEmpty() ? 0 : gain(after.getInt(0));
    scores.rightOrder = after.isEmpty() ? 0 : scorer.state().matchedOrder();
    scores.later = 0;
    scores.laterOrder = 0;
    for (int i = 1; i < after.size(); i++) {
      scores.later += gain(after.getInt(i));
      scores.laterOrder += scorer.state().matchedOrder();
    }
  }

  /**
   * Returns about the most that the left context and one word on the right can add to the log10
   * odds of a word with this unigram.
   */
  double upperBound(float unigram) {
    meant.left = before.isEmpty() ? 0 : Math.min(BEST_LEFT, -unigram);
    meant.leftOrder = typed.leftOrder;
    meant.last = article == null ? Vocabulary.UNKNOWN : article.right();
    assumeBestRight();
    return sumFeatures(null);
  }

  private void assumeBestRight() {
    meant.right = after.isEmpty() ? 0 : Math.min(BEST_RIGHT, -index.unigram(after.getInt(0)));
    meant.rightOrder = typed.rightOrder;
    meant.later = typed.later;
    meant.laterOrder = typed.laterOrder;
  }

  /**
   * Returns whether the left context and one word on the right add at least this much to a
   * candidate's log10 odds, with as few lookups as it can.
   */
  boolean reaches(Candidate candidate, double needed) {
    if (candidate.second() == Candidate.NO_WORD
        && upperBound(index.unigram(candidate.first())) < needed) {
      return false;
    }
    scoreLeft(candidate.first(), candidate.second(), meant);
    assumeBestRight();
    if (sumFeatures(null) < needed) {
      return false;
    }
    scoreRight(meant);
    return sumFeatures(null) >= needed;
  }

  /**
   * Returns what the context adds to a candidate's log10 odds. It gives up, with minus infinity,
   * once that is unlikely to reach {@code needed}.
   *
   * @param values receives the features, unless it is null
   */
  double log10Odds(Candidate candidate, double needed, float @Nullable [] values) {
    scoreLeft(candidate.first(), candidate.second(), meant);
    assumeBestRight();
    if (sumFeatures(null) + BEST_REST < needed) {
      return Double.NEGATIVE_INFINITY;
    }
    scoreRight(meant);
    if (falsePositives != null && sumFeatures(null) >= needed) {
      discountFalsePositives(falsePositives, candidate);
    }
    double log10Odds = sumFeatures(values);
    return log10Odds < needed ? log10Odds : log10Odds + sumNetworkFeatures(candidate, values);
  }

  /**
   * The network is dearer than n-grams, so it is asked only about the candidates that they leave.
   */
  private double sumNetworkFeatures(Candidate candidate, float @Nullable [] values) {
    if (network == null || !oneToken || candidate.second() != Candidate.NO_WORD) {
      return 0;
    }
    FeatureSum sum = new FeatureSum(weights, values);
    sum.add(Feature.NETWORK_BIAS, 1);
    sum.add(Feature.NETWORK_MEANT, network.gain(index.folded(candidate)));
    sum.add(Feature.NETWORK_TYPED, network.typedGain());
    sum.add(Feature.NETWORK_FREQUENCY, index.unigram(candidate.first()) - index.unigram(typedId));
    sum.add(Feature.NETWORK_LEFT, meant.left - typed.left);
    sum.add(Feature.NETWORK_RIGHT, meant.right - typed.right);
    sum.add(Feature.NETWORK_LATER, meant.later - typed.later);
    return sum.log10Odds();
  }

  /** Takes from a candidate what it owes to n-grams that may be false positives. */
  private void discountFalsePositives(FalsePositiveFilter filter, Candidate candidate) {
    IntArrayList ids = new IntArrayList(before);
    ids.add(candidate.first());
    if (candidate.second() != Candidate.NO_WORD) {
      ids.add(candidate.second());
    }
    int next = ids.size();
    ids.addAll(after);
    for (int i = before.size(); i < ids.size(); i++) {
      double excess = filter.excess(ids, i);
      int fewer = excess > 0 ? 1 : 0;
      if (i < next) {
        meant.left -= excess;
        meant.leftOrder -= fewer;
      } else if (i == next) {
        meant.right -= excess;
        meant.rightOrder -= fewer;
      } else {
        meant.later -= excess;
        meant.laterOrder -= fewer;
      }
    }
  }

  private double sumFeatures(float @Nullable [] values) {
    FeatureSum sum = new FeatureSum(weights, values);
    sum.add(Feature.MEANT_LEFT, meant.left);
    sum.add(Feature.TYPED_LEFT, typed.left);
    sum.add(Feature.MEANT_RIGHT, meant.right);
    sum.add(Feature.TYPED_RIGHT, typed.right);
    sum.add(Feature.MEANT_WORSE_SIDE, meant.left < meant.right ? meant.left : meant.right);
    sum.add(Feature.TYPED_WORSE_SIDE, typed.left < typed.right ? typed.left : typed.right);
    sum.add(Feature.LATER_GAIN, meant.later - typed.later);
    sum.add(Feature.LOOSE_LEFT_GAIN, looseLeft ? meant.left - typed.left : 0);
    sum.add(Feature.LOOSE_RIGHT_GAIN, looseRight ? meant.right - typed.right : 0);
    sum.add(Feature.LEFT_ORDER, meant.leftOrder - typed.leftOrder);
    sum.add(Feature.RIGHT_ORDER, meant.rightOrder - typed.rightOrder);
    sum.add(Feature.LATER_ORDER, meant.laterOrder - typed.laterOrder);
    if (article != null) {
      sum.add(
          Feature.FIXES_ARTICLE, typed.last == article.wrong() && meant.last == article.right());
      sum.add(Feature.WRONG_ARTICLE, meant.last == article.wrong());
    }
    return sum.log10Odds();
  }
}
