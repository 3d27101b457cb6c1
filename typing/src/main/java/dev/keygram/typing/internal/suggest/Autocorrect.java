package dev.keygram.typing.internal.suggest;

import dev.keygram.locales.spi.Letters;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.language.CommitFeature;
import dev.keygram.typing.internal.language.Language;
import dev.keygram.typing.internal.language.SpellingVariants;
import dev.keygram.typing.internal.text.Casing;
import dev.keygram.typing.internal.text.VocabularyIndex;
import dev.keygram.typing.internal.text.Word;
import dev.keygram.typing.internal.text.WordTrie;
import dev.keygram.typing.keyboard.Suggestion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a space commits for one typed word. Some words are never corrected. For the rest, a
 * logistic model gives each correction's odds against leaving the word alone, from its {@link
 * CommitFeature features}. It is not thread-safe.
 */
final class Autocorrect {
  /**
   * The log10 odds that a correction needs. They are above even, because a spoiled word annoys more
   * than a missed typo.
   */
  private static final float MARGIN = 0.15f;

  /** A name of up to this many letters is one slip from too many words to be told from a typo. */
  private static final int SHORT_NAME = 4;

  /**
   * What a slip counts as costing at least, if it made another word by leaving off accents. Where
   * both "a" and "à" are words, most people type the one that they mean.
   */
  private static final float ACCENT_OF_REAL_WORD = 2;

  /**
   * A repeated syllable of this many letters, as in "hahaha", is no word or name even if a model
   * has it.
   */
  private static final int LAUGH = 6;

  private static final int MIN_STEM = 3;
  private static final CommitFeature[] FEATURES = CommitFeature.values();

  /** A correction with its log10 odds. */
  record Decision(Hypothesis correction, float log10Odds) {}

  private final TypedWord typed;
  private final boolean sentenceStart;
  private final boolean capsLock;
  private final boolean followsElision;
  private final Language language;
  private final LocaleRules rules;
  private final WordTrie vocabulary;
  private final PersonalIndex personal;

  Autocorrect(
      TypedWord typed,
      Keystroke keystroke,
      Language language,
      VocabularyIndex index,
      PersonalIndex personal) {
    this.typed = typed;
    sentenceStart = keystroke.startsSentence;
    capsLock = keystroke.hasCapsLock();
    followsElision = !keystroke.elided.isEmpty();
    this.language = language;
    vocabulary = index.trie();
    rules = index.rules();
    this.personal = personal;
  }

  /** Returns whether the word was surely meant as it stands, or is not a word at all. */
  boolean leavesAlone() {
    return !typed.checkable
        || typed.folded.endsWith("'")
        || (!typed.isKnown() && rules.elisionEnd(typed.folded) > 0)
        || (typed.inDictionary && typed.folded.length() >= TypedWord.LONG_WORD)
        || language.isInformal(typed.folded)
        || (typed.folded.length() >= LAUGH && isRepeated(typed.folded))
        || personal.isListed(typed.folded)
        || (!typed.isKnown()
            && (isStretched(typed.folded)
                || (isRepeated(typed.folded) && !vocabulary.hasAccents())
                || personal.hasUndone(typed.folded)));
  }

  /** Returns whether it is a word like "I", whose capital people leave to the keyboard. */
  boolean onlyLacksCapitals() {
    return !language.capitalized(typed.folded).equals(typed.folded);
  }

  /**
   * Returns whether a letter is held for effect, as in "sooo": four times, or three in what is
   * otherwise a word.
   */
  private boolean isStretched(String word) {
    for (int from = 0, to = 0; from < word.length(); from = to) {
      while (to < word.length() && word.charAt(to) == word.charAt(from)) {
        to++;
      }
      if (to - from > 3
          || (to - from == 3
              && (vocabulary.find(word.substring(0, from + 1), word.substring(to)) != WordTrie.NONE
                  || language.isInformal(word.substring(0, from + 1) + word.substring(to))))) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a word is one short syllable over and over, as "hahaha" is. */
  private static boolean isRepeated(String word) {
    return (word.length() >= 4 && word.regionMatches(0, word, 2, word.length() - 2))
        || (word.length() >= 9 && word.regionMatches(0, word, 3, word.length() - 3));
  }

  /**
   * Returns the correction to commit, or null to leave the word.
   *
   * @param firstHalf the word before it, which a join replaces too
   */
  @Nullable Decision decide(List<Hypothesis> corrections, String firstHalf) {
    float[] weights = language.commitWeights(typed.isKnown());
    Decision best = null;
    for (Hypothesis correction : corrections) {
      if (isAllowed(correction)) {
        float[] values = features(correction);
        float log10Odds = 0;
        for (int i = 0; i < values.length; i++) {
          log10Odds += weights[i] * values[i];
        }
        best =
            log10Odds > (best == null ? MARGIN : best.log10Odds())
                ? new Decision(correction, log10Odds)
                : best;
      }
    }
    if (best == null) {
      best =
          corrections.stream()
              .filter(this::isSentenceCapital)
              .findFirst()
              .map(capital -> new Decision(capital, MARGIN))
              .orElse(null);
    }
    return best == null
            || wasUndone(best.correction(), firstHalf)
            || undoesVariant(best.correction())
        ? null
        : best;
  }

  /**
   * Returns whether the typed word is right in another English, and the correction would lose that.
   */
  private boolean undoesVariant(Hypothesis correction) {
    String meant = rules.fold(correction.text());
    return SpellingVariants.of(rules)
        .isVariantOf(
            typed.folded,
            other ->
                typed.isKnown() ? other.equals(meant) : vocabulary.find(other) != WordTrie.NONE);
  }

  /**
   * Returns whether a correction only gives a sentence's first word its capital, which needs no
   * odds.
   */
  private boolean isSentenceCapital(Hypothesis correction) {
    return sentenceStart
        && typed.isKnown()
        && correction.text().equals(Casing.capitalize(typed.text, rules));
  }

  private boolean wasUndone(Hypothesis correction, String firstHalf) {
    String replaced =
        correction.isJoin() ? rules.fold(firstHalf) + " " + typed.folded : typed.folded;
    return personal.hasUndone(replaced, correction.text());
  }

  /** Returns whether a correction may be committed at all, whatever its odds. */
  boolean isAllowed(Hypothesis correction) {
    // A model may have initials such as "b.", but a space must not put in a full stop.
    if (isSentenceCapital(correction) || correction.text().contains(".")) {
      return false;
    }
    if (followsElision && !language.mayFollowElision(rules.fold(correction.text()))) {
      return false;
    }
    if (typed.capitals() == Word.Capitals.SOME) {
      // Mixed capitals are typed on purpose, unless they are two words' own.
      return correction.kind() == Suggestion.Kind.SPLIT && correction.caseCost() < 1;
    }
    if ((looksLikeName(correction) && typed.folded.length() <= SHORT_NAME)
        || (!typed.isKnown() && isRepeated(typed.folded))) {
      // These may gain an apostrophe or accents, as "tete" does.
      String meant = rules.fold(correction.text());
      return hasTypedLetters(meant) || Letters.lacksOnlyAccents(typed.folded, meant);
    }
    // The user's own word may gain its capitals, and nothing else.
    return typed.isKnown() || !personal.contains(typed.folded) || correction.slipCost() == 0;
  }

  /**
   * Returns whether the typed word has a first capital that neither its place nor a correction's
   * being a noun explains.
   */
  private boolean looksLikeName(Hypothesis correction) {
    return typed.capitals() == Word.Capitals.FIRST
        && !sentenceStart
        && !(rules.capitalizesNouns() && correction.caseCost() < 1);
  }

  /** Returns the value of each {@link CommitFeature} for a correction. */
  float[] features(Hypothesis correction) {
    String meant = rules.fold(correction.text());
    boolean sameLetters = meant.equals(typed.folded);
    boolean onlyApostrophe = !sameLetters && hasTypedLetters(meant);
    // Someone who skips an apostrophe or has caps lock on is not telling names by their capitals.
    boolean capitalsTell = !onlyApostrophe && !capsLock;
    float slipCost =
        typed.isKnown() && Letters.lacksOnlyAccents(typed.folded, meant)
            ? Math.max(ACCENT_OF_REAL_WORD, correction.slipCost())
            : correction.slipCost();
    boolean oneWord = correction.kind() == Suggestion.Kind.CORRECTION;
    Word.Capitals capitals = capitalsTell ? typed.capitals() : Word.Capitals.NONE;
    float[] values = new float[CommitFeature.COUNT];
    for (CommitFeature feature : FEATURES) {
      values[feature.index()] =
          switch (feature) {
            case BIAS -> 1;
            case PROBABILITY_GAIN -> correction.log10Prob() - typed.log10Prob;
            case MEANT_FREQUENCY -> correction.unigram() - VocabularyIndex.TYPICAL_UNIGRAM;
            case TYPED_FREQUENCY -> typed.unigram - VocabularyIndex.TYPICAL_UNIGRAM;
            case TYPED_LETTERS -> typed.spelling / (typed.folded.length() + 1) + 1;
            case SHORTNESS -> 1f / typed.folded.length();
            case SLIP_COST -> slipCost;
            case SLIP_COST_PER_LETTER -> slipCost / typed.folded.length();
            case MEANT_CASE_COST -> capitalsTell ? correction.caseCost() : 0;
            case TYPED_CASE_COST -> capitalsTell ? typed.caseCost : 0;
            case ONLY_CAPITALS -> flag(sameLetters);

            case ONLY_APOSTROPHE -> flag(onlyApostrophe);
            case APOSTROPHE_FREQUENCY -> onlyApostrophe ? correction.unigram() - typed.unigram : 0;
            case ENDING ->
                flag(
                    oneWord
                        && (addsEnding(meant, typed.folded) || addsEnding(typed.folded, meant)));
            case FIRST_LETTER -> flag(oneWord && meant.charAt(0) != typed.folded.charAt(0));
            case SPLIT -> flag(correction.kind() == Suggestion.Kind.SPLIT);
            case JOIN -> flag(correction.isJoin());
            case IN_DICTIONARY -> flag(typed.inDictionary);
            case INFLECTED -> flag(!typed.isKnown() && isInflected());
            case CAPITAL_AT_START ->
                flag(capitals == Word.Capitals.FIRST && !looksLikeName(correction));
            case CAPITAL_INSIDE ->
                flag(capitals == Word.Capitals.FIRST && looksLikeName(correction));
            case MORE_CAPITALS ->
                flag(capitals == Word.Capitals.ALL || capitals == Word.Capitals.SOME);
          };
    }
    return values;
  }

  /** Returns whether a folded word is the typed one, but for apostrophes that it lacks. */
  private boolean hasTypedLetters(String meant) {
    return meant.equals(typed.folded) || meant.replace("'", "").equals(typed.folded);
  }

  private static float flag(boolean present) {
    return present ? 1 : 0;
  }

  private boolean addsEnding(String longer, String stem) {
    return stem.length() >= MIN_STEM
        && longer.startsWith(stem)
        && language.endings().contains(longer.substring(stem.length()).replace("'", ""));
  }

  private boolean isInflected() {
    String word = typed.folded;
    for (int length = Math.max(MIN_STEM, word.length() - 4); length < word.length(); length++) {
      if (addsEnding(word, word.substring(0, length))
          && vocabulary.find(word.substring(0, length)) != WordTrie.NONE) {
        return true;
      }
    }
    return false;
  }
}
