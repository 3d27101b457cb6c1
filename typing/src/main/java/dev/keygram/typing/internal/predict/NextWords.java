package dev.keygram.typing.internal.predict;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.collect.AbstractIterator;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.ForwardingModel;
import dev.keygram.formats.spi.model.ListableModel;
import dev.keygram.typing.internal.text.ContextScorer;
import dev.keygram.typing.internal.text.SortedVocabulary;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives one model's next words, likeliest first. Any number of threads may share it.
 *
 * <p>Each suffix of the context has a sorted list of the words stored after it, which back-offs
 * shift as a whole. Merging those lists, and passing over a word that a longer suffix has, is
 * exact. A model that can't list its n-grams scores its {@link #SHORTLIST} likeliest fitting words
 * instead.
 */
public final class NextWords {
  /** The words that a model tries if it can't list its n-grams. */
  public static final int SHORTLIST = 1000;

  /**
   * If at most this many words fit the prefix, scoring them all is faster than merging the lists.
   */
  private static final int FEW = 48;

  private static final int CACHED_WORDS = 2_000_000;

  private final LanguageModel model;
  private final SortedVocabulary sorted;
  private final ListableModel.@Nullable Listing listing;
  private final RankedWords unigrams;
  private final Cache<IntList, RankedWords> rankings =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_WORDS)
          .<IntList, RankedWords>weigher((context, ranking) -> 20 + ranking.size())
          .executor(Runnable::run)
          .build();

  public NextWords(LanguageModel hosted, SortedVocabulary sorted) {
    model = hosted instanceof ForwardingModel wrapper ? wrapper.delegate() : hosted;
    this.sorted = sorted;
    listing =
        model instanceof ListableModel stored && model.info().listable()
            ? stored.listNgrams()
            : null;
    unigrams =
        RankedWords.of(
            IntArrayList.toList(IntStream.range(0, sorted.size()).map(sorted::id)),
            new ContextScorer(model),
            1);
  }

  Vocabulary vocabulary() {
    return model.vocabulary();
  }

  /**
   * Returns the words that start with a prefix in any case, or with {@code exactCase} in its own.
   */
  Iterator<Prediction> after(IntList context, String prefix, boolean exactCase) {
    SortedVocabulary.Range range = sorted.startingWith(prefix);
    IntPredicate fits =
        id ->
            sorted.holds(range, id)
                && (!exactCase || prefix.isEmpty() || vocabulary().word(id).startsWith(prefix));
    ContextScorer scorer = new ContextScorer(model);
    scorer.start(context);
    int fitting = range.to() - range.from();
    if (fitting <= (listing == null ? SHORTLIST : FEW)) {
      return new MergingIterator(
          List.of(
              RankedWords.of(
                  IntArrayList.toList(IntStream.range(range.from(), range.to()).map(sorted::id)),
                  scorer,
                  1)),
          null,
          fits);
    } else if (listing == null) {
      Supplier<RankedWords> shortlist =
          () ->
              RankedWords.of(
                  IntArrayList.toList(
                      IntStream.range(0, unigrams.size())
                          .map(unigrams::word)
                          .filter(fits)
                          .limit(SHORTLIST)),
                  scorer,
                  1);
      return new MergingIterator(
          List.of(
              prefix.isEmpty()
                  ? rankings.get(new IntArrayList(context), unused -> shortlist.get())
                  : shortlist.get()),
          null,
          fits);
    }
    List<RankedWords> lists = new ArrayList<>(List.of(unigrams));
    for (int length = 1; length <= Math.min(context.size(), model.info().order() - 1); length++) {
      lists.add(
          storedAfter(
              new IntArrayList(context.subList(context.size() - length, context.size())), listing));
    }
    return new MergingIterator(lists, scorer, fits);
  }

  private RankedWords storedAfter(IntList suffix, ListableModel.Listing ngrams) {
    RankedWords ranking = rankings.getIfPresent(suffix);
    if (ranking == null) {
      ContextScorer scorer = new ContextScorer(model);
      scorer.start(suffix);
      IntList words = ngrams.wordsAfter(scorer.state(), suffix.size());
      if (words.isEmpty()) {
        return RankedWords.EMPTY;
      }
      ranking = RankedWords.of(words, scorer, suffix.size() + 1);
      if (ranking.size() > FEW / 4) {
        rankings.put(suffix, ranking);
      }
    }
    return ranking;
  }

  /**
   * Merges the lists of each suffix length. With no scorer, it reads one list that is scored
   * already.
   */
  private final class MergingIterator extends AbstractIterator<Prediction> {
    private final List<RankedWords> lists;
    private final @Nullable ContextScorer scorer;
    private final IntPredicate fits;
    private final int[] heads;
    private final float[] backoffs;

    MergingIterator(List<RankedWords> lists, @Nullable ContextScorer scorer, IntPredicate fits) {
      this.lists = lists;
      this.scorer = scorer;
      this.fits = fits;
      heads = new int[lists.size()];
      backoffs = new float[lists.size()];
      for (int length = 1; scorer != null && length < backoffs.length; length++) {
        backoffs[length] = requireNonNull(listing).backoff(scorer.state(), length);
      }
    }

    @Override
    protected @Nullable Prediction computeNext() {
      for (int length = bestList(); length >= 0; length = bestList()) {
        float log10Prob = headProb(length);
        int word = lists.get(length).word(heads[length]++);
        if (scorer != null) {
          scorer.rewind();
          log10Prob = scorer.add(word);
        }
        if (scorer == null || scorer.state().matchedOrder() == length + 1) {
          return new Prediction(vocabulary().word(word), log10Prob);
        }
      }
      return endOfData();
    }

    /** Moves each list to a word that fits, and returns the list whose word comes first, or -1. */
    private int bestList() {
      int best = -1;
      for (int length = 0; length < heads.length; length++) {
        RankedWords list = lists.get(length);
        while (heads[length] < list.size() && !fits.test(list.word(heads[length]))) {
          heads[length]++;
        }
        if (heads[length] < list.size()
            && (best < 0
                || headProb(length) > headProb(best)
                || (headProb(length) == headProb(best)
                    && list.word(heads[length]) < lists.get(best).word(heads[best])))) {
          best = length;
        }
      }
      return best;
    }

    private float headProb(int length) {
      float log10Prob = lists.get(length).log10Prob(heads[length]);
      for (int longer = length + 1; longer < backoffs.length; longer++) {
        log10Prob += backoffs[longer];
      }
      return log10Prob;
    }
  }
}
