package dev.keygram.typing.internal.suggest;

import dev.keygram.formats.model.Vocabulary;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.text.LetterModel;
import dev.keygram.typing.internal.text.VocabularyIndex;
import dev.keygram.typing.internal.text.Word;

/** What the model and the language know of a typed word as it stands. It is immutable. */
final class TypedWord {
  /** The log10 chance that a word is one that the model lacks. Its letters then say which. */
  private static final float UNKNOWN_SHARE = -2;

  /** The log10 probability of a valid word that the model lacks. */
  private static final float DICTIONARY_WORD = -7.5f;

  /**
   * A slip seldom makes a rare word of this many letters, so someone who types one most likely
   * means it.
   */
  static final int LONG_WORD = 5;

  /**
   * The least log10 unigram probability that such a word counts as having, if the model knows it.
   */
  private static final float LONG_KNOWN_WORD = -6;

  final String text;
  final String folded;

  /**
   * Whether it has only letters that the model's words have, so that it may be a slip for one of
   * them.
   */
  final boolean checkable;

  /** Whether most of its letters are such, so that words a few slips away are worth showing. */
  final boolean searchable;

  /** Its id in the model, or {@link Vocabulary#UNKNOWN}. */
  final int id;

  final boolean inDictionary;

  /** The log10 probability of its letters as a new word. */
  final float spelling;

  final float unigram;
  final float log10Prob;

  /** How unusual its capitals are. */
  final float caseCost;

  TypedWord(
      String text, int id, boolean sentenceStart, ModelWords model, ModelWords.InContext context) {
    this.text = text;
    this.id = id;
    LocaleRules rules = model.index().rules();
    folded = rules.fold(text);
    LetterModel letters = model.index().letters();
    int foreign = foreignLetters(folded, letters);
    checkable = foreign == 0 && !folded.isEmpty();
    searchable = 2 * foreign < folded.length();
    spelling = checkable ? (float) letters.log10Prob(folded) : 0;
    inDictionary =
        checkable && !isKnown() && model.model().vocabulary().inDictionary(rules.plain(text));
    if (isKnown()) {
      float stored = model.index().unigram(id);
      unigram = folded.length() >= LONG_WORD ? Math.max(LONG_KNOWN_WORD, stored) : stored;
      log10Prob = Math.max(VocabularyIndex.FLOOR, context.log10ProbOfId(id) + unigram - stored);
      caseCost = new TypedCase(text, sentenceStart, rules).costAsTyped(context.formsOfId(id));
    } else {
      unigram =
          Math.max(
              UNKNOWN_SHARE + spelling, inDictionary ? DICTIONARY_WORD : Float.NEGATIVE_INFINITY);
      log10Prob = unigram;
      caseCost = 0;
    }
  }

  /** Counts the letters that no word of the model has. In what is not a word, all count. */
  private static int foreignLetters(String folded, LetterModel letters) {
    // A final apostrophe may be the start of an ending.
    String word = folded.endsWith("'") ? folded.substring(0, folded.length() - 1) : folded;
    if (!VocabularyIndex.isCheckable(word)) {
      return folded.length();
    }
    int foreign = 0;
    for (int at = 0; at < word.length(); at++) {
      foreign += letters.knows(word.charAt(at)) || word.charAt(at) == '\'' ? 0 : 1;
    }
    return foreign;
  }

  boolean isKnown() {
    return id != Vocabulary.UNKNOWN;
  }

  Word.Capitals capitals() {
    return Word.Capitals.of(text, 0, text.length());
  }

  /** Returns what a correction's score is compared with. */
  float score() {
    return log10Prob - caseCost;
  }
}
