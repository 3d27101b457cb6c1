package dev.keygram.typing.internal.spell;

import com.google.common.base.CharMatcher;
import dev.keygram.typing.internal.channel.TypedLetters;
import dev.keygram.typing.internal.language.Feature;
import dev.keygram.typing.internal.language.PhoneticRules;
import dev.keygram.typing.internal.text.VocabularyIndex;
import dev.keygram.typing.internal.text.WordTrie;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What was typed, ready to be compared with what may have been meant. It is not thread-safe. */
final class TypedWord {
  /** What the error model charges for a typical slip, which the weights take as their zero. */
  private static final float TYPICAL_SLIP_COST = 3;

  /** A word that is spelled by sound is one wrong choice, however many slips it would take. */
  private static final float MAX_SLIP_COST = 5;

  private static final CharMatcher LOOSE_ACCENTS = CharMatcher.inRange('\u0300', '\u036f');

  private final SpellingIndex index;
  private final SlipFeatures slips;
  private final String text;
  private final boolean known;
  private final List<String> stems;
  private final double frequency;

  // Only one word is compared by its letters and its sound, so these are made when they are needed.
  private @Nullable TypedLetters letters;
  private PhoneticRules.@Nullable Sound sound;

  /** Takes a folded word, or two with a space between them. */
  TypedWord(String text, SpellingIndex index) {
    this.text = text;
    this.index = index;
    slips = new SlipFeatures(index.language());

    int space = text.indexOf(' ');
    known = index.find(space < 0 ? text : text.substring(0, space)) != WordTrie.NONE;
    stems = space < 0 ? slips.stems(text) : List.of();
    frequency =
        (space < 0
                ? log10Prob(text)
                : log10Prob(text.substring(0, space)) + log10Prob(text.substring(space + 1)))
            - VocabularyIndex.TYPICAL_UNIGRAM;
  }

  private double log10Prob(String word) {
    int id = index.find(word);
    return id == WordTrie.NONE ? index.words().letters().log10Prob(word) : index.unigram(id);
  }

  String text() {
    return text;
  }

  /** Returns whether the vocabulary has it, or the first of two. */
  boolean known() {
    return known;
  }

  /** Returns what is left of it without each ending that it has, or with none. */
  List<String> stems() {
    return stems;
  }

  PhoneticRules.Sound sound() {
    if (sound == null) {
      sound = index.language().sounds().soundOf(text);
    }
    return sound;
  }

  Candidate candidate(int id) {
    return candidate(id, Candidate.NO_WORD, null);
  }

  Candidate candidate(int first, int second, @Nullable String spelled) {
    Candidate bare = new Candidate(first, second, spelled, 0, false);
    FeatureSum features = new FeatureSum(index.language().weights(known), null);
    describe(bare, features);
    return new Candidate(
        first,
        second,
        spelled,
        (float) features.log10Odds(),
        SlipFeatures.differByApostrophe(text, index.folded(bare)));
  }

  /** Adds the features that make a candidate's prior. */
  void describe(Candidate candidate, FeatureSum features) {
    String spelled = index.folded(candidate);
    // An accent that Unicode can't compose with its letter is no missing letter.
    String meant = LOOSE_ACCENTS.matchesNoneOf(text) ? LOOSE_ACCENTS.removeFrom(spelled) : spelled;
    double meantFrequency =
        index.unigram(candidate.first())
            + (candidate.second() == Candidate.NO_WORD ? 0 : index.unigram(candidate.second()))
            - VocabularyIndex.TYPICAL_UNIGRAM;
    features.add(Feature.BIAS, 1);
    features.add(Feature.MEANT_FREQUENCY, meantFrequency);
    features.add(Feature.TYPED_FREQUENCY, frequency);
    features.add(
        Feature.TYPED_LETTERS,
        known ? 0 : (frequency + VocabularyIndex.TYPICAL_UNIGRAM) / (text.length() + 1) + 1);
    if (meant.contains(" ") || text.contains(" ")) {
      features.add(meant.contains(" ") ? Feature.MISSING_SPACE : Feature.EXTRA_SPACE, 1);
    } else {
      describeCost(meant, features);
      PhoneticRules.Sound meantSound =
          candidate.isOneKnownWord() && meant.equals(spelled)
              ? index.known(candidate.first()).sound()
              : index.language().sounds().soundOf(meant);
      slips.describe(text, sound(), meant, meantSound, slips.isInflection(meant, stems), features);
      double ratio =
          known && SlipFeatures.differByApostrophe(text, spelled) ? meantFrequency - frequency : 0;
      features.add(Feature.APOSTROPHE_FREQUENCY, ratio);
      features.add(
          Feature.RARE_WITHOUT_APOSTROPHE,
          meant.length() > text.length() ? Math.max(0, ratio - 1) : 0);
    }
  }

  private void describeCost(String meant, FeatureSum features) {
    boolean confused = index.language().confusions(text).contains(meant);
    if (letters == null) {
      letters = new TypedLetters(text, index.language().slips(), index.language().keys());
    }
    double cost = letters.costOf(meant, confused ? TYPICAL_SLIP_COST : MAX_SLIP_COST);
    features.add(Feature.SLIP_COST, cost - TYPICAL_SLIP_COST);
    features.add(Feature.SLIP_COST_PER_LETTER, cost / meant.length());
  }
}
