package dev.keygram.typing.internal.suggest;

import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.language.Language;
import dev.keygram.typing.internal.text.ContextFinder;
import dev.keygram.typing.internal.text.Token;
import dev.keygram.typing.internal.text.Word;
import java.util.List;

/**
 * Says whether a word should have a capital because it starts a sentence. That takes a clearer end
 * of the sentence before it than scoring does, since a capital in the wrong place is seen. It is
 * immutable.
 */
final class SentenceStarts {
  private static final int MAX_ABBREVIATION = 3;

  private final List<Token> tokens;
  private final ContextFinder contexts;
  private final boolean textStartsSentence;
  private final Language language;
  private final LocaleRules rules;

  /** Takes some tokens, their contexts, and whether the first of them starts a sentence. */
  SentenceStarts(
      List<Token> tokens,
      ContextFinder contexts,
      boolean textStartsSentence,
      Language language,
      LocaleRules rules) {
    this.tokens = tokens;
    this.contexts = contexts;
    this.textStartsSentence = textStartsSentence;
    this.language = language;
    this.rules = rules;
  }

  /**
   * Returns whether a sentence starts at an index, which may be after the last token.
   *
   * @param standsAlone false if the word there is part of something longer, such as an address
   */
  boolean at(int index, boolean standsAlone) {
    for (int i = index - 1; i >= 0; i--) {
      Word word = contexts.word(i);
      if (word.endsSentence()
          || rules.endsSentence(word.typed().codePointBefore(word.typed().length()))) {
        return standsAlone && endsSentenceClearly(i);
      } else if (word.start() < word.end()
          && Character.isLetterOrDigit(word.typed().codePointAt(word.start()))) {
        return false;
      }
    }
    return textStartsSentence;
  }

  /**
   * Dots that trail off, a full stop after an abbreviation, and the end of a quoted question need
   * not end a sentence.
   */
  private boolean endsSentenceClearly(int index) {
    String sign = tokens.get(index).text();
    if (sign.equals(".")) {
      return !touchesNext(index - 1) || !mayBeAbbreviation(tokens.get(index - 1).text());
    }
    return !sign.equals("\u2026") && !sign.endsWith(".") && !touchesNext(index);
  }

  private boolean touchesNext(int index) {
    return index >= 0
        && index + 1 < tokens.size()
        && tokens.get(index).end() == tokens.get(index + 1).start();
  }

  /**
   * Returns whether a word is a known abbreviation, is chat shorthand, or is short and has no
   * vowel.
   */
  private boolean mayBeAbbreviation(String word) {
    String folded = rules.fold(word);
    return rules.isAbbreviation(word)
        || language.isInformal(folded)
        || (folded.length() <= MAX_ABBREVIATION
            && folded.chars().allMatch(c -> Character.isLetter(c) && !language.isVowel((char) c)));
  }
}
