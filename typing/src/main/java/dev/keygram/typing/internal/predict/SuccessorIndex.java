package dev.keygram.typing.internal.predict;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.ListableModel;
import dev.keygram.typing.internal.text.ContextScorer;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The words that one model stores after each context, in alphabetical order. Any number of threads
 * may share it.
 *
 * <p>A word's probability comes from the longest suffix of the context that has it, plus the
 * back-offs of the longer ones. So the suffixes' lists together bound every word. Long lists are
 * kept, up to 20 MB of them, and short ones are read from the model each time.
 *
 * <p>A hashed model can't list its n-grams. It either scores its {@link #SHORTLIST} commonest words
 * of a range, or assumes that context raises no word by more than {@link #ASSUMED_GAIN}.
 */
public final class SuccessorIndex {
  /** The words that a model tries if it can't list its n-grams. */
  public static final int SHORTLIST = 1000;

  /** In log10, over a word's unigram. */
  private static final float ASSUMED_GAIN = 2;

  /** A list of at most this many words is not kept. */
  private static final int SHORT = 6;

  private static final int KEPT_WORDS = 4_000_000;

  /** What a kept list takes besides its words, counted in words. */
  private static final int LIST_OVERHEAD = 48;

  /** {@link #prepare} lists the contexts with at least this log10 probability. */
  private static final float COMMON_CONTEXT = -5.5f;

  private final LanguageModel model;
  private final IntUnaryOperator rankOfId;
  private final int rankCount;
  private final ListableModel.@Nullable Listing listing;
  private final ScoredRanks unigrams;
  private final AtomicBoolean prepared = new AtomicBoolean();
  private final Cache<IntList, ScoredRanks> kept =
      Caffeine.newBuilder()
          .maximumWeight(KEPT_WORDS)
          .<IntList, ScoredRanks>weigher((context, list) -> LIST_OVERHEAD + list.size())
          .executor(Runnable::run)
          .build();

  /**
   * Indexes a model by the alphabetical order of its own vocabulary or of a mixture's.
   *
   * @param rankOfId gives each of the model's words its place in that order, or -1
   */
  public SuccessorIndex(LanguageModel model, IntUnaryOperator rankOfId, int rankCount) {
    this.model = model;
    this.rankOfId = rankOfId;
    this.rankCount = rankCount;
    listing =
        model instanceof ListableModel stored && model.info().listable()
            ? stored.listNgrams()
            : null;
    unigrams =
        score(
            IntArrayList.toList(IntStream.range(0, vocabulary().size())), new ContextScorer(model));
  }

  Vocabulary vocabulary() {
    return model.vocabulary();
  }

  /** Adds lists that bound every word after a context. */
  void addBounds(IntList context, WordBounds bounds) {
    if (listing == null) {
      if (unigrams.size() <= SHORTLIST) {
        addShortlist(context, 0, rankCount, bounds);
      } else {
        bounds.add(unigrams, ASSUMED_GAIN);
      }
      return;
    }
    ContextScorer scorer = new ContextScorer(model);
    scorer.start(context);
    float backoffs = 0;
    for (int length = Math.min(context.size(), model.info().order() - 1); length >= 1; length--) {
      ScoredRanks list =
          storedAfter(
              context.subList(context.size() - length, context.size()), scorer.state(), listing);
      if (list != null) {
        bounds.add(list, backoffs);
      }
      backoffs += listing.backoff(scorer.state(), length);
    }
    bounds.add(unigrams, backoffs);
  }

  /**
   * Adds lists that bound the words with ranks in {@code [from, to)}, or for a hashed model the
   * commonest of them.
   */
  void addBounds(IntList context, int from, int to, WordBounds bounds) {
    if (listing == null) {
      addShortlist(context, from, to, bounds);
    } else {
      addBounds(context, bounds);
    }
  }

  private void addShortlist(IntList context, int from, int to, WordBounds bounds) {
    Supplier<ScoredRanks> shortlist =
        () -> {
          IntList words = new IntArrayList();
          for (int id = 0;
              id < vocabulary().size() && words.size() < Math.min(SHORTLIST, to - from);
              id++) {
            int rank = rankOfId.applyAsInt(id);
            if (rank >= from && rank < to) {
              words.add(id);
            }
          }
          ContextScorer scorer = new ContextScorer(model);
          scorer.start(context);
          return score(words, scorer);
        };
    bounds.add(
        to - from == rankCount
            ? kept.get(new IntArrayList(context), unused -> shortlist.get())
            : shortlist.get(),
        0);
  }

  /**
   * Returns the words stored after the suffix of a context that has led to a state, or null if
   * there are none.
   */
  private @Nullable ScoredRanks storedAfter(
      IntList suffix, State state, ListableModel.Listing ngrams) {
    IntList key = new IntArrayList(suffix);
    ScoredRanks list = kept.getIfPresent(key);
    if (list == null) {
      IntList words = ngrams.wordsAfter(state, suffix.size());
      if (words.isEmpty()) {
        return null;
      }
      ContextScorer scorer = new ContextScorer(model);
      scorer.start(key);
      list = score(words, scorer);
      if (list.size() > SHORT) {
        kept.put(key, list);
      }
    }
    return list;
  }

  private ScoredRanks score(IntList words, ContextScorer scorer) {
    int[] ranks = new int[words.size()];
    float[] log10Probs = new float[words.size()];
    int count = 0;
    for (int i = 0; i < words.size(); i++) {
      ranks[count] = rankOfId.applyAsInt(words.getInt(i));
      if (ranks[count] >= 0) {
        scorer.rewind();
        log10Probs[count++] = scorer.add(words.getInt(i));
      }
    }
    return new ScoredRanks(ranks, log10Probs, count, rankCount);
  }

  /**
   * Makes the lists of the common contexts, which are the long ones, so that no key waits for one.
   */
  public void prepare() {
    if (!prepared.getAndSet(true) && listing != null && model.info().order() > 1) {
      ContextScorer unigram = new ContextScorer(model);
      long room = KEPT_WORDS / 2;
      for (int id = 1; id < vocabulary().size() && room > 0; id++) {
        unigram.rewind();
        // A sentence's start is common, although its stored probability is only a placeholder.
        room -=
            prepare(
                IntList.of(id), id == vocabulary().sentenceStart() ? -1 : unigram.add(id), listing);
      }
    }
  }

  /**
   * Makes the lists of a context and of the longer ones that start with it. Returns how many words
   * they hold.
   */
  private long prepare(IntList context, float log10Prob, ListableModel.Listing ngrams) {
    if (log10Prob < COMMON_CONTEXT) {
      return 0;
    }
    ContextScorer scorer = new ContextScorer(model);
    scorer.start(context);
    ScoredRanks list = storedAfter(context, scorer.state(), ngrams);
    long words = list == null ? 0 : list.size();
    if (context.size() + 1 < model.info().order()) {
      for (int word : ngrams.wordsAfter(scorer.state(), context.size())) {
        IntList longer = new IntArrayList(context);
        longer.add(word);
        scorer.rewind();
        words += prepare(longer, log10Prob + scorer.add(word), ngrams);
      }
    }
    return words;
  }
}
