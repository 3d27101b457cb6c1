package dev.keygram.typing.internal.spell;

import com.google.common.collect.Lists;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.typing.internal.blocked.BlockedIds;
import dev.keygram.typing.internal.language.Feature;
import dev.keygram.typing.internal.text.Casing;
import dev.keygram.typing.internal.text.ContextFinder;
import dev.keygram.typing.internal.text.VocabularyIndex;
import dev.keygram.typing.internal.text.Word;
import dev.keygram.typing.internal.text.WordTrie;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Computes the odds that a word of one field is mistyped. The {@link SpellingIndex} proposes
 * candidates for what was meant, each with a prior from the error model. A {@link ContextWindow}
 * adds how much better or worse each fits the context than the typed word. The sum of the
 * candidates' odds is the word's {@link FlagOdds}, which {@link FlagConfidence} turns into a
 * confidence. It is not thread-safe.
 */
public final class Speller {
  private static final int MAX_SUGGESTIONS = 5;
  private static final int MAX_LOG10_ODDS = 30;

  /** A candidate for a real word is dropped once its log10 odds are known to be below this. */
  private static final double NEGLIGIBLE = -2.3;

  /**
   * How far below the threshold, in log10 odds, a candidate may be and still pass {@link #screen}.
   * It allows for what the words further right may add.
   */
  private static final double SCREEN_MARGIN = 1.3;

  /** The log10 chance that one member of a user's confusion set is typed for another. */
  private static final double CONFUSION = -1.3;

  /** Receives the features of each candidate, so that their weights can be fitted. */
  public interface FeatureListener {
    void accept(String meant, boolean realWord, float[] features);
  }

  private record ScoredCandidate(Candidate candidate, int tokens, double log10Odds) {}

  private final SpellingIndex index;
  private final ContextFinder contexts;
  private final UserWords user;
  private final Casing casing;
  private final BlockedIds blocked;
  private final ContextWindow window;
  private final List<ScoredCandidate> scored = new ArrayList<>();
  private @Nullable FeatureListener featureListener;

  public Speller(
      LanguageModel model,
      SpellingIndex index,
      Casing casing,
      BlockedIds blocked,
      ContextFinder contexts,
      UserWords user) {
    this.casing = casing;
    this.blocked = blocked;
    this.index = index;
    this.contexts = contexts;
    this.user = user.in(index.rules());

    window = new ContextWindow(model, index, contexts);
  }

  Casing casing() {
    return casing;
  }

  public void setFeatureListener(FeatureListener listener) {
    featureListener = listener;
  }

  /**
   * Returns a token's folded word, or null for what is left alone: numbers, addresses, code,
   * blocked words, the user's words.
   */
  private @Nullable String checkableWord(int at) {
    if (at >= contexts.size() || contexts.id(at) == Word.PUNCTUATION) {
      return null;
    }
    Word word = contexts.word(at);
    String folded = index.rules().fold(word.normalized());
    return VocabularyIndex.isCheckable(folded)
            && word.capitals() != Word.Capitals.SOME
            && !word.isTagged()
            && !user.contains(folded)
            && !blocked.contains(folded, contexts.id(at))
        ? folded
        : null;
  }

  /** Returns the id of the word that a token and the next would make, or {@link WordTrie#NONE}. */
  private int joinedWordId(int at, String typed) {
    String next = checkableWord(at + 1);
    int id =
        next == null
                || contexts.word(at).closes()
                || contexts.word(at + 1).opens()
                || contexts.word(at + 1).capitals() != Word.Capitals.NONE
            ? WordTrie.NONE
            : index.find(typed, next);
    return id == WordTrie.NONE || blocked.contains(id) ? WordTrie.NONE : id;
  }

  /**
   * Returns whether a token and the next could be one word with a stray space. Its odds then depend
   * on one more token to the right than usual.
   */
  public boolean mayJoin(int at) {
    String typed = checkableWord(at);
    return typed != null && joinedWordId(at, typed) != WordTrie.NONE;
  }

  /**
   * Returns what {@link #examine} would, or {@link FlagOdds#CLEARED} for a real word whose nearest
   * context shows that its confidence is well below the threshold. Nearly every word is cleared, at
   * a fraction of the lookups.
   */
  public FlagOdds screen(int at, double threshold) {
    double least = Math.log10(threshold / (1 - threshold)) - SCREEN_MARGIN;
    String typed = checkableWord(at);
    if (typed == null
        || least <= NEGLIGIBLE
        || contexts.id(at) == Vocabulary.UNKNOWN
        || joinedWordId(at, typed) != WordTrie.NONE) {
      return examine(at);
    }
    List<Candidate> candidates = candidates(typed, true);
    if (candidates.isEmpty()) {
      return FlagOdds.CLEARED;
    }
    float[] weights = index.language().weights(true);
    window.moveTo(at, at + 1, weights, true);
    double needed = Math.min(least, 0) - nameEvidence(at, 1, false, new FeatureSum(weights, null));
    double best = window.upperBound(VocabularyIndex.FLOOR);
    for (int i = 0; i < candidates.size(); i++) {
      Candidate candidate = candidates.get(i);
      double own =
          (candidate.onlyApostrophe()
                  ? Math.min(least, 0) - nameEvidence(at, 1, true, new FeatureSum(weights, null))
                  : needed)
              - candidate.prior();
      if (own <= best && window.reaches(candidate, own)) {
        return examine(at);
      }
    }
    return FlagOdds.CLEARED;
  }

  /**
   * Scores a token's candidates in their whole context, and returns the odds that it is mistyped.
   */
  @CanIgnoreReturnValue
  public FlagOdds examine(int at) {
    String typed = checkableWord(at);
    if (typed == null) {
      return FlagOdds.NONE;
    }
    boolean real = contexts.id(at) != Vocabulary.UNKNOWN;
    if (!real && !index.isNonWord(typed, contexts.word(at).normalized())) {
      return FlagOdds.NONE;
    }
    scored.clear();
    scoreCandidates(at, 1, typed, candidates(typed, real));
    int joined = joinedWordId(at, typed);
    if (joined != WordTrie.NONE) {
      String both = typed + " " + checkableWord(at + 1);
      scoreCandidates(
          at, 2, both, List.of(index.typed(both).candidate(joined, Candidate.NO_WORD, null)));
    }
    return sumOdds(at, real);
  }

  private List<Candidate> candidates(String typed, boolean real) {
    List<Candidate> all = allCandidates(typed, real);
    for (int i = 0; i < all.size(); i++) {
      if (isBlocked(all.get(i))) {
        return all.stream().filter(candidate -> !isBlocked(candidate)).toList();
      }
    }
    return all;
  }

  private boolean isBlocked(Candidate candidate) {
    return candidate.unlisted() != null
        ? blocked.contains(index.folded(candidate))
        : blocked.contains(candidate.first())
            || (candidate.second() != Candidate.NO_WORD && blocked.contains(candidate.second()));
  }

  private List<Candidate> allCandidates(String typed, boolean real) {
    List<Candidate> general = index.candidates(typed);
    List<String> own = real ? List.of() : user.near(typed);
    if (own.isEmpty() && user.confusedWith(typed).isEmpty()) {
      return general;
    }
    List<Candidate> all = new ArrayList<>(general);
    for (String word : own) {
      if (index.find(index.rules().fold(word)) == WordTrie.NONE) {
        all.add(index.typed(typed).candidate(Vocabulary.UNKNOWN, Candidate.NO_WORD, word));
      }
    }
    for (String word : user.confusedWith(typed)) {
      int id = index.find(word);
      if (id != WordTrie.NONE && !word.equals(typed)) {
        double prior =
            CONFUSION
                + index.unigram(id)
                - (real ? index.unigram(index.find(typed)) : VocabularyIndex.FLOOR / 2);
        Predicate<Candidate> same =
            other -> other.first() == id && other.second() == Candidate.NO_WORD;
        all.removeIf(same.and(other -> other.prior() < prior));
        if (all.stream().noneMatch(same)) {
          all.add(new Candidate(id, Candidate.NO_WORD, null, (float) prior, false));
        }
      }
    }
    return all;
  }

  private void scoreCandidates(int at, int tokens, String typed, List<Candidate> candidates) {
    boolean real = contexts.id(at) != Vocabulary.UNKNOWN;
    float[] weights = index.language().weights(real);
    if (!candidates.isEmpty()) {
      window.moveTo(at, at + tokens, weights, false);
    }
    double least = real && featureListener == null ? NEGLIGIBLE : Double.NEGATIVE_INFINITY;
    double usualNameEvidence = nameEvidence(at, tokens, false, new FeatureSum(weights, null));
    for (Candidate candidate : candidates) {
      float[] values = featureListener == null ? null : new float[Feature.COUNT];
      double base =
          candidate.prior()
              + (values == null && !candidate.onlyApostrophe()
                  ? usualNameEvidence
                  : nameEvidence(
                      at, tokens, candidate.onlyApostrophe(), new FeatureSum(weights, values)));
      double log10Odds = base + window.log10Odds(candidate, least - base, values);
      if (log10Odds >= least) {
        scored.add(new ScoredCandidate(candidate, tokens, Math.min(MAX_LOG10_ODDS, log10Odds)));
      }
      if (featureListener != null && values != null) {
        index.typed(typed).describe(candidate, new FeatureSum(weights, values));
        featureListener.accept(index.folded(candidate), real, values);
      }
    }
  }

  /** Weighs the signs that a token is a name or jargon. */
  private double nameEvidence(int at, int tokens, boolean onlyApostrophe, FeatureSum features) {
    Word.Capitals capitals = contexts.word(at).capitals();
    if (capitals == Word.Capitals.ALL) {
      features.add(Feature.ALL_CAPITALS, 1);
    } else if (capitals == Word.Capitals.FIRST) {
      features.add(
          contexts.startsSentence(at) ? Feature.CAPITAL_AT_START : Feature.CAPITAL_INSIDE, 1);
    }
    features.add(Feature.CAPITAL_APOSTROPHE, onlyApostrophe && capitals != Word.Capitals.NONE);
    features.add(
        Feature.ODD_NEIGHBOURS,
        (isUnknownOrName(at - 1) ? 1 : 0) + (isUnknownOrName(at + tokens) ? 1 : 0));
    return features.log10Odds();
  }

  private boolean isUnknownOrName(int at) {
    return at >= 0 && at < contexts.size() && (contexts.id(at) == Vocabulary.UNKNOWN || isName(at));
  }

  private boolean isName(int at) {
    Word word = contexts.word(at);
    return switch (word.capitals()) {
      case NONE -> false;
      case FIRST -> word.normalized().length() > 1 && !contexts.startsSentence(at);
      case ALL, SOME -> true;
    };
  }

  private FlagOdds sumOdds(int at, boolean real) {
    double odds = 0;
    if (!real) {
      float[] values = new float[Feature.COUNT];
      FeatureSum features = new FeatureSum(index.language().weights(false), values);
      features.add(Feature.NO_CANDIDATE, 1);
      odds = Math.pow(10, Math.min(MAX_LOG10_ODDS, nameEvidence(at, 1, false, features)));
      if (featureListener != null) {
        featureListener.accept("", false, values);
      }
    } else if (scored.isEmpty()) {
      return FlagOdds.NONE;
    }
    scored.sort(Comparator.comparingDouble(ScoredCandidate::log10Odds).reversed());
    int tokens = scored.isEmpty() ? 1 : scored.get(0).tokens();
    List<Candidate> best = new ArrayList<>();
    for (ScoredCandidate one : scored) {
      odds += Math.pow(10, one.log10Odds());
      if (one.tokens() == tokens && best.size() < MAX_SUGGESTIONS) {
        best.add(one.candidate());
      }
    }
    int previous = at > 0 ? Math.max(Vocabulary.UNKNOWN, contexts.id(at - 1)) : Vocabulary.UNKNOWN;
    // Few words end up flagged, so the suggestions' text is built only when it is read.
    return new FlagOdds(
        odds,
        real,
        isName(at) && (best.isEmpty() || !best.get(0).onlyApostrophe()),
        tokens,
        Lists.transform(best, candidate -> candidate.text(previous, casing::usual)));
  }
}
