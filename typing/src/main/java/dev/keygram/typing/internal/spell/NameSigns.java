package dev.keygram.typing.internal.spell;

import com.google.common.base.Suppliers;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.typing.internal.language.Feature;
import dev.keygram.typing.internal.text.Casing;
import dev.keygram.typing.internal.text.ContextFinder;
import dev.keygram.typing.internal.text.Word;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the signs that a token of one field is a name or jargon: its capitals, and odd neighbours.
 * Where all nouns have a capital, a first capital counts for nothing against a fix that is a noun.
 */
final class NameSigns {
  /** If none of this many likeliest words has a capital, the model does not record capitals. */
  private static final int COMMON_WORDS = 500;

  private final ContextFinder contexts;
  private final SpellingIndex index;
  private final Casing casing;
  private final boolean capitalNouns;
  private final Supplier<Boolean> knowsNouns;

  NameSigns(ContextFinder contexts, SpellingIndex index, Casing casing) {
    this.contexts = contexts;
    this.index = index;
    this.casing = casing;
    capitalNouns = index.rules().capitalizesNouns();
    knowsNouns =
        Suppliers.memoize(
            () ->
                IntStream.range(1, Math.min(COMMON_WORDS, index.words().sorted().size()))
                    .anyMatch(this::takesCapital));
  }

  /** Returns whether a candidate is a noun of a language in which that explains a capital. */
  boolean isCapitalNoun(Candidate candidate) {
    return capitalNouns
        && candidate.second() == Candidate.NO_WORD
        && (candidate.first() == Vocabulary.UNKNOWN
            || takesCapital(candidate.first())
            || !knowsNouns.get());
  }

  private boolean takesCapital(int id) {
    String word = index.word(id);
    String capitalized = index.rules().capitalize(word);
    return casing.forms(Vocabulary.UNKNOWN, id).stream()
            .anyMatch(form -> Casing.firstCapital(form.text()) == 0)
        || (!capitalized.equals(word) && index.hasWord(capitalized));
  }

  /**
   * Adds the signs that count against replacing some tokens, and returns their log10 odds.
   *
   * @param candidate what would replace them, or null for a word that is no candidate
   */
  double weigh(int at, int tokens, @Nullable Candidate candidate, FeatureSum features) {
    Word.Capitals capitals = contexts.word(at).capitals();
    if (capitals == Word.Capitals.ALL) {
      features.add(Feature.ALL_CAPITALS, 1);
    } else if (capitals == Word.Capitals.FIRST
        && (candidate == null || !isCapitalNoun(candidate))) {
      features.add(
          contexts.startsSentence(at) ? Feature.CAPITAL_AT_START : Feature.CAPITAL_INSIDE, 1);
    }
    features.add(
        Feature.CAPITAL_APOSTROPHE,
        candidate != null && candidate.onlyApostrophe() && capitals != Word.Capitals.NONE);
    features.add(Feature.ODD_NEIGHBOURS, (isOdd(at - 1) ? 1 : 0) + (isOdd(at + tokens) ? 1 : 0));
    return features.log10Odds();
  }

  /**
   * Adds how well a candidate's usual case suits that of the typed token, and returns its log10
   * odds.
   */
  double weighCase(int at, Candidate candidate, FeatureSum features) {
    if (capitalNouns || candidate.first() == Vocabulary.UNKNOWN || candidate.onlyApostrophe()) {
      return 0;
    }
    double share = index.known(candidate.first()).nameShare(casing);
    features.add(
        Feature.NAME_FOR_WORD, contexts.word(at).capitals() == Word.Capitals.NONE ? share : 0);
    features.add(Feature.NAME_FOR_NAME, isName(at, false) ? share : 0);
    return features.log10Odds();
  }

  /** Returns whether a token's signs may {@link #weigh} otherwise for a candidate than for null. */
  boolean dependOnCandidate(int at) {
    return contexts.word(at).capitals() != Word.Capitals.NONE;
  }

  private boolean isOdd(int at) {
    return at >= 0
        && at < contexts.size()
        && (contexts.id(at) == Vocabulary.UNKNOWN || isName(at, capitalNouns));
  }

  /** Returns whether a token looks like a name or an acronym, given whether it may be a noun. */
  boolean isName(int at, boolean capitalNoun) {
    Word word = contexts.word(at);
    return switch (word.capitals()) {
      case NONE -> false;
      case FIRST -> !capitalNoun && word.normalized().length() > 1 && !contexts.startsSentence(at);
      case ALL, SOME -> true;
    };
  }
}
