package dev.keygram.typing.internal.spell;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.network.ContextNetwork;
import dev.keygram.typing.internal.language.Feature;
import dev.keygram.typing.internal.text.ContextFinder;
import dev.keygram.typing.internal.text.ContextScorer;
import dev.keygram.typing.internal.text.RecentScores;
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
  /**
   * It reads up to this many words on the right. One more seldom changes a score, and a suspect is
   * judged again for each.
   */
  static final int RIGHT_WORDS = 2;

  /**
   * The most that screening expects a candidate to make the next word gain, in log10. A higher
   * bound costs lookups for every word, and finds few more errors.
   */
  private static final double USUAL_RIGHT = 1.5;

  /** The same for that gain and the candidate's own together. */
  private static final double USUAL_BOTH = 2.3;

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

    void clear() {
      left = 0;
      right = 0;
      later = 0;
      leftOrder = 0;
      rightOrder = 0;
      laterOrder = 0;
    }
  }

  private final SpellingIndex index;
  private final ContextFinder contexts;
  private final ContextScorer scorer;
  private final @Nullable FalsePositiveFilter falsePositives;
  private final @Nullable NetworkWindow network;
  private final ContextScores typed = new ContextScores();
  private final ContextScores meant = new ContextScores();

  private final RecentScores recent;

  /** The state after the typed words and the next, if later words follow. */
  private final State afterNext;

  /**
   * The ids before the typed words, from {@link #own} on theirs, and from {@link #next} on those
   * after them.
   */
  private IntArrayList ids = new IntArrayList(0);

  private int own;
  private int next;

  /** The tokens {@code [from, to)} that are judged. */
  private int from;

  private int to;
  private boolean near;

  /** Whether {@link #scorer} has the left context, which it gets only once a candidate needs it. */
  private boolean started;

  private float[] weights = new float[0];
  private boolean looseLeft;
  private boolean looseRight;

  ContextWindow(
      LanguageModel model, SpellingIndex index, ContextFinder contexts, RecentScores recent) {
    this.index = index;
    this.recent = recent;
    afterNext = model.newState();
    this.contexts = contexts;
    scorer = new ContextScorer(model);
    falsePositives = model.info().falsePositiveRate() > 0 ? new FalsePositiveFilter(model) : null;
    ContextNetwork stored = ContextNetwork.of(model.vocabulary());
    network = stored == null ? null : new NetworkWindow(stored, contexts, index);
  }

  /**
   * Moves to the one or two tokens {@code [from, to)}. With {@code near}, which is for screening,
   * it sees only one word to the right, and its bounds are the usual gains.
   */
  void moveTo(int from, int to, float[] featureWeights, boolean near) {
    this.from = from;
    this.to = to;
    this.near = near;
    weights = featureWeights;
    ids = contexts.before(from);
    own = ids.size();
    for (int i = from; i < to; i++) {
      ids.add(contexts.id(i));
    }
    next = ids.size();
    contexts.addAfter(from, to, near ? 1 : RIGHT_WORDS, ids);
    // Models differ in what they give an unknown word, and it tells nothing.
    for (int i = next; i < ids.size(); i++) {
      if (ids.getInt(i) == Vocabulary.UNKNOWN) {
        ids.size(i);
      }
    }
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
    if (network != null) {
      network.moveTo(from);
    }
    started = false;
    scoreTyped();
  }

  private void scoreTyped() {
    typed.clear();
    typed.last = ids.getInt(next - 1);
    for (int i = own; i < ids.size(); i++) {
      double gain = gain(ids.getInt(i), recent.score(ids.elements(), i, from + i - own));
      int order = recent.state().matchedOrder();
      if (i < next) {
        typed.left += gain;
        typed.leftOrder = i == own ? order : typed.leftOrder;
      } else if (i == next) {
        typed.right = gain;
        typed.rightOrder = order;
        if (next + 1 < ids.size()) {
          afterNext.copyFrom(recent.state());
        }
      } else {
        typed.later += gain;
        typed.laterOrder += order;
      }
    }
  }

  private double gain(int id, float log10Prob) {
    return id == Vocabulary.UNKNOWN
        ? 0
        : Math.max(VocabularyIndex.FLOOR, log10Prob) - index.unigram(id);
  }

  private double gain(int id) {
    return gain(id, scorer.add(id));
  }

  private void scoreLeft(Candidate candidate) {
    if (!started) {
      scorer.start(recent.stateBefore(ids.elements(), own, from));
      started = true;
    }
    scorer.rewind();
    meant.left = gain(candidate.first());
    meant.leftOrder = scorer.state().matchedOrder();
    meant.last = candidate.first();
    if (candidate.second() != Candidate.NO_WORD) {
      meant.left += gain(candidate.second());
      meant.last = candidate.second();
    }
  }

  private void scoreRight() {
    if (next == ids.size()) {
      return;
    }
    meant.right = gain(ids.getInt(next));
    meant.rightOrder = scorer.state().matchedOrder();
    // From equal states, the later words score as they do after the typed ones.
    if (next + 1 < ids.size() && !scorer.state().equals(afterNext)) {
      meant.later = 0;
      meant.laterOrder = 0;
      for (int i = next + 1; i < ids.size(); i++) {
        meant.later += gain(ids.getInt(i));
        meant.laterOrder += scorer.state().matchedOrder();
      }
    }
  }

  /**
   * Returns about the most that the left context and one word on the right can add to the log10
   * odds of a word with this unigram.
   */
  double upperBound(float unigram) {
    assumeBestRight();
    meant.left = own == 0 ? 0 : Math.min(near ? USUAL_BOTH - meant.right : BEST_LEFT, -unigram);
    meant.leftOrder = typed.leftOrder;
    ArticleRule.Choice article = articleFor(typed.last);
    meant.last = article == null ? Vocabulary.UNKNOWN : article.right();
    return sumFeatures(null);
  }

  /**
   * Returns the articles that do and do not suit the next word, if a word is one and that is known.
   */
  private ArticleRule.@Nullable Choice articleFor(int word) {
    return looseRight || !index.articles().isArticle(word)
        ? null
        : index.articles().before(contexts.word(to));
  }

  private void assumeBestRight() {
    meant.right =
        next == ids.size()
            ? 0
            : Math.min(near ? USUAL_RIGHT : BEST_RIGHT, -index.unigram(ids.getInt(next)));
    meant.rightOrder = typed.rightOrder;
    meant.later = typed.later;
    meant.laterOrder = typed.laterOrder;
  }

  /**
   * Returns whether the left context and one word on the right may add this much to a candidate's
   * log10 odds. It stops before each lookup once they can't, and otherwise leaves the candidate's
   * scores in {@link #meant}.
   */
  private boolean mayReach(Candidate candidate, double needed) {
    if (candidate.second() == Candidate.NO_WORD
        && upperBound(index.unigram(candidate.first())) < needed) {
      return false;
    }
    scoreLeft(candidate);
    assumeBestRight();
    if (sumFeatures(null) < needed) {
      return false;
    }
    scoreRight();
    return true;
  }

  /** Returns whether the n-grams add at least this much to a candidate's log10 odds. */
  boolean reaches(Candidate candidate, double needed) {
    return mayReach(candidate, needed) && sumFeatures(null) >= needed;
  }

  /**
   * Returns what the context adds to a candidate's log10 odds. It gives up, with minus infinity,
   * once that is unlikely to reach {@code needed}.
   *
   * @param values receives the features, unless it is null
   */
  double log10Odds(Candidate candidate, double needed, float @Nullable [] values) {
    if (!mayReach(candidate, needed - BEST_REST)) {
      return Double.NEGATIVE_INFINITY;
    }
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
    if (network == null || to - from > 1 || candidate.second() != Candidate.NO_WORD) {
      return 0;
    }
    FeatureSum sum = new FeatureSum(weights, values);
    sum.add(Feature.NETWORK_BIAS, 1);
    sum.add(Feature.NETWORK_MEANT, network.gain(candidate));
    sum.add(Feature.NETWORK_TYPED, network.typedGain());
    sum.add(
        Feature.NETWORK_FREQUENCY, index.unigram(candidate.first()) - index.unigram(typed.last));
    sum.add(Feature.NETWORK_LEFT, meant.left - typed.left);
    sum.add(Feature.NETWORK_RIGHT, meant.right - typed.right);
    sum.add(Feature.NETWORK_LATER, meant.later - typed.later);
    return sum.log10Odds();
  }

  /** Takes from a candidate what it owes to n-grams that may be false positives. */
  private void discountFalsePositives(FalsePositiveFilter filter, Candidate candidate) {
    IntArrayList fixed = new IntArrayList(ids.subList(0, own));
    fixed.add(candidate.first());
    if (candidate.second() != Candidate.NO_WORD) {
      fixed.add(candidate.second());
    }
    int after = fixed.size();
    fixed.addAll(ids.subList(next, ids.size()));
    for (int i = own; i < fixed.size(); i++) {
      double excess = filter.excess(fixed, i);
      int fewer = excess > 0 ? 1 : 0;
      if (i < after) {
        meant.left -= excess;
        meant.leftOrder -= fewer;
      } else if (i == after) {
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
    ArticleRule.Choice article = articleFor(meant.last);
    if (article != null) {
      sum.add(
          Feature.FIXES_ARTICLE, typed.last == article.wrong() && meant.last == article.right());
      sum.add(Feature.WRONG_ARTICLE, meant.last == article.wrong());
    }
    return sum.log10Odds();
  }
}
