package dev.keygram.typing.internal.predict;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.collect.AbstractIterator;
import dev.keygram.formats.internal.engine.BackoffModel;
import dev.keygram.formats.internal.engine.BackoffState;
import dev.keygram.formats.internal.engine.OrderIndex;
import dev.keygram.formats.internal.engine.Successors;
import dev.keygram.formats.internal.engine.Wrapper;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.typing.Guess;
import dev.keygram.typing.internal.text.Chain;
import dev.keygram.typing.internal.text.Spellings;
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
public final class Continuations {
  /** The words that a model tries if it can't list its n-grams. */
  public static final int SHORTLIST = 1000;

  /** So few words are scored sooner than they are found in the lists. */
  private static final int FEW = 48;

  private static final int CACHED_WORDS = 2_000_000;

  private final LanguageModel model;
  private final Spellings spellings;
  private final @Nullable List<Successors> successors;
  private final Ranking unigrams;
  private final Cache<IntList, Ranking> rankings =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_WORDS)
          .<IntList, Ranking>weigher((context, ranking) -> 20 + ranking.size())
          .executor(Runnable::run)
          .build();

  public Continuations(LanguageModel hosted, Spellings spellings) {
    model = hosted instanceof Wrapper wrapper ? wrapper.wrapped() : hosted;
    this.spellings = spellings;
    successors =
        model instanceof BackoffModel stored && model.info().listable()
            ? stored.successors()
            : null;
    unigrams =
        Ranking.of(
            IntArrayList.toList(IntStream.range(0, spellings.size()).map(spellings::id)),
            new Chain(model),
            1);
  }

  Vocabulary vocabulary() {
    return model.vocabulary();
  }

  /**
   * Returns the words that start with a prefix in any case, or with {@code exactCase} in its own.
   */
  Iterator<Guess> after(IntList context, String prefix, boolean exactCase) {
    Spellings.Stretch stretch = spellings.startingWith(prefix);
    IntPredicate fits =
        id ->
            spellings.holds(stretch, id)
                && (!exactCase || prefix.isEmpty() || vocabulary().word(id).startsWith(prefix));
    Chain chain = new Chain(model);
    chain.start(context);
    int fitting = stretch.to() - stretch.from();
    if (fitting <= (successors == null ? SHORTLIST : FEW)) {
      return new Merge(
          List.of(
              Ranking.of(
                  IntArrayList.toList(
                      IntStream.range(stretch.from(), stretch.to()).map(spellings::id)),
                  chain,
                  1)),
          null,
          fits);
    } else if (successors == null) {
      Supplier<Ranking> shortlist =
          () ->
              Ranking.of(
                  IntArrayList.toList(
                      IntStream.range(0, unigrams.size())
                          .map(unigrams::word)
                          .filter(fits)
                          .limit(SHORTLIST)),
                  chain,
                  1);
      return new Merge(
          List.of(
              prefix.isEmpty()
                  ? rankings.get(new IntArrayList(context), unused -> shortlist.get())
                  : shortlist.get()),
          null,
          fits);
    }
    List<Ranking> lists = new ArrayList<>(List.of(unigrams));
    for (int length = 1; length <= Math.min(context.size(), successors.size()); length++) {
      lists.add(
          storedAfter(
              new IntArrayList(context.subList(context.size() - length, context.size())),
              successors.get(length - 1)));
    }
    return new Merge(lists, chain, fits);
  }

  private Ranking storedAfter(IntList suffix, Successors order) {
    Ranking ranking = rankings.getIfPresent(suffix);
    if (ranking == null) {
      Chain chain = new Chain(model);
      chain.start(suffix);
      BackoffState state = (BackoffState) chain.state();
      if (state.node(suffix.size()) == OrderIndex.NO_NODE) {
        return Ranking.EMPTY;
      }
      IntArrayList words = new IntArrayList();
      order.list(state, suffix.size(), words);
      ranking = Ranking.of(words, chain, suffix.size() + 1);
      if (ranking.size() > FEW / 4) {
        rankings.put(suffix, ranking);
      }
    }
    return ranking;
  }

  /**
   * Merges the lists of each suffix length. With no chain, it reads one list that is scored
   * already.
   */
  private final class Merge extends AbstractIterator<Guess> {
    private final List<Ranking> lists;
    private final @Nullable Chain chain;
    private final IntPredicate fits;
    private final int[] heads;
    private final float[] backoffs;

    Merge(List<Ranking> lists, @Nullable Chain chain, IntPredicate fits) {
      this.lists = lists;
      this.chain = chain;
      this.fits = fits;
      heads = new int[lists.size()];
      backoffs = new float[lists.size()];
      for (int length = 1; chain != null && length < backoffs.length; length++) {
        backoffs[length] = ((BackoffState) chain.state()).backoff(length);
      }
    }

    @Override
    protected @Nullable Guess computeNext() {
      for (int length = bestList(); length >= 0; length = bestList()) {
        float log10Prob = headProb(length);
        int word = lists.get(length).word(heads[length]++);
        if (chain != null) {
          chain.rewind();
          log10Prob = chain.add(word);
        }
        if (chain == null || chain.state().matchedOrder() == length + 1) {
          return new Guess(vocabulary().word(word), log10Prob);
        }
      }
      return endOfData();
    }

    /** Moves each list to a word that fits, and returns the list whose word comes first, or -1. */
    private int bestList() {
      int best = -1;
      for (int length = 0; length < heads.length; length++) {
        Ranking list = lists.get(length);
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
