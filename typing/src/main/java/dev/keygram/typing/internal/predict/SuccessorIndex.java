package dev.keygram.typing.internal.predict;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.ListableModel;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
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
 * kept, up to 30 MB of them, and short ones are read from the model each time.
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
  private final Cache<Suffix, ScoredRanks> kept =
      Caffeine.newBuilder()
          .maximumWeight(KEPT_WORDS)
          .<Suffix, ScoredRanks>weigher((context, list) -> LIST_OVERHEAD + list.size())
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
        score(IntArrayList.toList(IntStream.range(0, vocabulary().size())), after(IntList.of()));
  }

  ScoredContext after(IntList context) {
    return new ScoredContext(model, context.toIntArray());
  }

  /**
   * Returns whether its bounds are sure to hold, as they are not if it must assume what context
   * adds.
   */
  boolean hasTrueBounds() {
    return listing != null;
  }

  /**
   * Returns a log10 probability that no word with a rank in {@code [from, to)} exceeds with no
   * context.
   */
  float highestUnigram(int from, int to) {
    int entry = unigrams.best(from, to, Float.NEGATIVE_INFINITY);
    return entry == ScoredRanks.NO_ENTRY ? Float.NEGATIVE_INFINITY : unigrams.log10Prob(entry);
  }

  Vocabulary vocabulary() {
    return model.vocabulary();
  }

  /** Adds lists that bound every word after a context. */
  void addBounds(ScoredContext context, WordBounds bounds) {
    if (listing == null) {
      if (unigrams.size() <= SHORTLIST) {
        addShortlist(context, 0, rankCount, bounds);
      } else {
        bounds.add(unigrams, ASSUMED_GAIN);
      }
      return;
    }
    float backoffs = 0;
    for (int length = Math.min(context.ids().size(), model.info().order() - 1);
        length >= 1;
        length--) {
      addStored(context, length, backoffs, listing, bounds);
      backoffs += listing.backoff(context.state(), length);
    }
    bounds.addUnigrams(unigrams, backoffs);
  }

  /**
   * Adds lists that bound the words with ranks in {@code [from, to)}, or for a hashed model the
   * commonest of them.
   */
  void addBounds(ScoredContext context, int from, int to, WordBounds bounds) {
    if (listing == null) {
      addShortlist(context, from, to, bounds);
    } else {
      addBounds(context, bounds);
    }
  }

  private void addShortlist(ScoredContext context, int from, int to, WordBounds bounds) {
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
          return score(words, context);
        };
    bounds.add(
        to - from == rankCount
            ? kept.get(Suffix.of(context, context.ids().size()), unused -> shortlist.get())
            : shortlist.get(),
        0);
  }

  /**
   * Adds the words that are stored after the last words of a context, given the back-offs of its
   * longer suffixes.
   */
  private void addStored(
      ScoredContext context,
      int length,
      float backoffs,
      ListableModel.Listing ngrams,
      WordBounds bounds) {
    Suffix suffix = Suffix.of(context, length);
    ScoredRanks list = kept.getIfPresent(suffix);
    if (list != null) {
      bounds.add(list, backoffs);
      return;
    }
    IntList words = ngrams.wordsAfter(context.state(), length);
    if (words.size() > SHORT) {
      list = score(words, after(IntList.of(suffix.ids)));
      kept.put(suffix, list);
      bounds.add(list, backoffs);
    } else if (!words.isEmpty()) {
      bounds.add(score(words, context), 0);
    }
  }

  private ScoredRanks score(IntList words, ScoredContext context) {
    int[] ranks = new int[words.size()];
    float[] log10Probs = new float[words.size()];
    int count = 0;
    State spare = model.newState();
    for (int i = 0; i < words.size(); i++) {
      ranks[count] = rankOfId.applyAsInt(words.getInt(i));
      if (ranks[count] >= 0) {
        log10Probs[count++] = context.log10Prob(words.getInt(i), spare);
      }
    }
    return new ScoredRanks(ranks, log10Probs, count, rankCount);
  }

  /**
   * Makes the lists of the common contexts, which are the long ones, so that no key waits for one.
   */
  public void prepare() {
    if (!prepared.getAndSet(true) && listing != null && model.info().order() > 1) {
      ScoredContext none = after(IntList.of());
      State spare = model.newState();
      long room = KEPT_WORDS / 2;
      for (int id = 1; id < vocabulary().size() && room > 0; id++) {
        // A sentence's start is common, although its stored probability is only a placeholder.
        float log10Prob = id == vocabulary().sentenceStart() ? -1 : none.log10Prob(id, spare);
        room -=
            log10Prob < COMMON_CONTEXT ? 0 : prepare(after(IntList.of(id)), 1, log10Prob, listing);
      }
    }
  }

  /**
   * Makes the lists of a common context of some length, and of the common ones that start with it.
   * Returns how many words they hold.
   */
  private long prepare(
      ScoredContext context, int length, float log10Prob, ListableModel.Listing ngrams) {
    IntList words = ngrams.wordsAfter(context.state(), length);
    if (words.size() > SHORT) {
      kept.put(Suffix.of(context, length), score(words, context));
    }
    long count = words.size();
    State spare = model.newState();
    for (int i = 0; i < words.size() && length + 1 < model.info().order(); i++) {
      float longer = log10Prob + context.log10Prob(words.getInt(i), spare);
      count +=
          longer < COMMON_CONTEXT
              ? 0
              : prepare(after(context.idsWith(words.getInt(i))), length + 1, longer, ngrams);
    }
    return count;
  }

  /** The last words of a context, as a key. */
  private static final class Suffix {
    private final int[] ids;

    private Suffix(int[] ids) {
      this.ids = ids;
    }

    static Suffix of(ScoredContext context, int length) {
      int[] ids = new int[length];
      context.ids().getElements(context.ids().size() - length, ids, 0, length);
      return new Suffix(ids);
    }

    @Override
    public boolean equals(@Nullable Object object) {
      return object instanceof Suffix other && Arrays.equals(ids, other.ids);
    }

    @Override
    public int hashCode() {
      return RecentContexts.hash(ids);
    }
  }
}
