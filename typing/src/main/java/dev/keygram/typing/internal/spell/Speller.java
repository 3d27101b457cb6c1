package dev.keygram.typing.internal.spell;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.typing.internal.text.Characters;
import dev.keygram.typing.internal.text.Contexts;
import dev.keygram.typing.internal.text.Conventions;
import dev.keygram.typing.internal.text.Word;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;

/** Judges one word in its context. Any number of threads may share it. */
public final class Speller {
  private static final int CACHED_WORDS = 20_000;
  private static final int MAX_SUGGESTIONS = 5;

  /** Below these log10 odds, a candidate is not worth finishing. */
  private static final double NEGLIGIBLE = -3;

  /** A model's certainty counts for this much, since it was not trained on the user's text. */
  private static final double TRUST = 0.8;

  /** The log10 chance that a correct word is not in the vocabulary. */
  private static final double UNKNOWN_WORD = -2;

  /** What keeps a sentinel from making every sum infinite. */
  private static final float FLOOR = -200;

  private record Candidate(int id, String word, double log10Slip) {}

  private record Ranked(String word, double log10Odds) {}

  private final LanguageModel model;
  private final WordTrie trie;
  private final LetterModel letters;
  private final float unknownLog10;
  private final LoadingCache<String, List<Candidate>> candidates;

  public Speller(LanguageModel model) {
    this.model = model;
    SortedMap<String, Integer> words = new TreeMap<>();
    for (int id = 0; id < model.vocabulary().size(); id++) {
      String word = spelling(model.vocabulary().word(id));
      if (Characters.isPlainWord(word)) {
        words.putIfAbsent(word, id);
      }
    }
    trie = new WordTrie(words);
    letters = new LetterModel(words.keySet());
    unknownLog10 =
        Math.max(FLOOR, model.score(model.newState(), Vocabulary.UNKNOWN, model.newState()));
    candidates =
        Caffeine.newBuilder()
            .maximumSize(CACHED_WORDS)
            .executor(Runnable::run)
            .build(this::findCandidates);
  }

  private static String spelling(String word) {
    return Conventions.plain(word).toLowerCase(Locale.ROOT);
  }

  private List<Candidate> findCandidates(String normalized) {
    String typed = spelling(normalized);
    boolean known = model.vocabulary().id(normalized) != Vocabulary.UNKNOWN;
    // An unknown word is weighed by its letters, in place of the model's score for <unk>.
    double own = known ? 0 : TRUST * (UNKNOWN_WORD + letters.log10Prob(typed) - unknownLog10);
    List<Candidate> found = new ArrayList<>();
    for (int id : trie.near(typed, known || typed.length() < 5 ? 1 : 2)) {
      String word = spelling(model.vocabulary().word(id));
      if (!word.equals(typed)) {
        found.add(new Candidate(id, word, ErrorModel.log10Prob(typed, word) - own));
      }
    }
    return found;
  }

  /** Judges the word at {@code index} of some contexts. */
  public Suspicion examine(Word word, Contexts contexts, int index) {
    if (!isChecked(word, contexts, index)) {
      return Suspicion.NONE;
    }
    State left = model.newState();
    State[] states = {model.newState(), model.newState()};
    for (int id : contexts.before(index)) {
      model.score(left, id, states[0]);
      left.copyFrom(states[0]);
    }
    IntArrayList right = contexts.after(index);
    double typed = fit(left, word.id(), right, Double.NEGATIVE_INFINITY, states);
    List<Ranked> ranked = new ArrayList<>();
    double odds = 0;
    for (Candidate candidate : candidates.get(word.normalized())) {
      double needed = typed + (NEGLIGIBLE - candidate.log10Slip()) / TRUST;
      double fit = fit(left, candidate.id(), right, needed, states);
      if (fit >= needed) {
        double log10Odds = Math.min(30, TRUST * (fit - typed) + candidate.log10Slip());
        ranked.add(new Ranked(candidate.word(), log10Odds));
        odds += Math.pow(10, log10Odds);
      }
    }
    ranked.sort(Comparator.comparingDouble(Ranked::log10Odds).reversed());
    return ranked.isEmpty()
        ? Suspicion.NONE
        : new Suspicion(odds, ranked.stream().limit(MAX_SUGGESTIONS).map(Ranked::word).toList());
  }

  /** Leaves alone numbers, addresses, code, acronyms and names. */
  private static boolean isChecked(Word word, Contexts contexts, int index) {
    if (word.id() == Word.PUNCTUATION
        || 2 * word.normalized().length() > WordTrie.MAX_LENGTH
        || !Characters.isPlainWord(spelling(word.normalized()))) {
      return false;
    }
    return switch (word.capitals()) {
      case NONE -> true;
      case FIRST -> contexts.startsSentence(index);
      case ALL, SOME -> false;
    };
  }

  /** Scores a word and those after it, but gives up once the sum is below {@code needed}. */
  private double fit(State left, int id, IntArrayList right, double needed, State[] states) {
    double total = Math.max(FLOOR, model.score(left, id, states[0]));
    for (int i = 0; i < right.size() && total >= needed; i++) {
      total += Math.max(FLOOR, model.score(states[i & 1], right.getInt(i), states[~i & 1]));
    }
    return total;
  }
}
