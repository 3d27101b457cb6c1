package dev.keygram.typing.internal.text;

import com.google.common.base.CharMatcher;
import dev.keygram.formats.model.LetterCase;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.Vocabularies;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;

/** Maps typed tokens to a model's own spelling of them. It is thread-safe. */
public final class TokenNormalizer {
  private static final int MAX_COMPOSED = 256;

  private final Vocabulary vocabulary;
  private final LetterCase letterCase;
  private final WordCache asGiven = new WordCache();
  private final WordCache analyzed = new WordCache();

  public TokenNormalizer(Vocabulary vocabulary, LetterCase letterCase) {
    this.vocabulary = vocabulary;
    this.letterCase = letterCase;
  }

  /** Takes a token as it is. */
  public Word verbatim(String token) {
    int id = vocabulary.id(token);
    Word shared = asGiven.find(token, id);
    return shared != null
        ? shared
        : asGiven.share(new Word(token, id, 0, token.length(), token, id, false));
  }

  /** Finds the word in a token: the whole of it if the model knows that, or else its core. */
  public Word analyze(String token) {
    int id = vocabulary.id(token);
    Word shared = analyzed.find(token, id);
    return shared != null ? shared : analyzed.share(analyze(token, id));
  }

  private Word analyze(String token, int verbatimId) {
    int start = 0;
    while (start < token.length() && !Character.isLetterOrDigit(token.codePointAt(start))) {
      start += Character.charCount(token.codePointAt(start));
    }
    int end = token.length();
    while (end > start
        && !Character.isLetterOrDigit(token.codePointBefore(end))
        && !Characters.isAttached(token.codePointBefore(end))) {
      end -= Character.charCount(token.codePointBefore(end));
    }
    String whole = normalize(token);
    int id = whole.equals(token) ? verbatimId : vocabulary.id(whole);
    if (end - start == token.length() && start < end) {
      return new Word(token, verbatimId, start, end, whole, id, false);
    }
    String core = normalize(token.substring(start, end));
    int coreId = vocabulary.id(core);
    boolean ends =
        token.substring(start < end ? end : 0).codePoints().anyMatch(Characters::endsSentence);
    // "So do I." ends in a word and a full stop, even if the model has "i." as an initial.
    if (id != Vocabulary.UNKNOWN && !(ends && coreId != Vocabulary.UNKNOWN)) {
      return new Word(token, verbatimId, 0, token.length(), whole, id, false);
    }
    return new Word(
        token, verbatimId, start, end, core, start < end ? coreId : Word.PUNCTUATION, ends);
  }

  public boolean knows(String token) {
    return vocabulary.id(normalize(token)) != Vocabulary.UNKNOWN;
  }

  /** Returns the form of a word that the model knows, or else the one that it would have. */
  private String normalize(String word) {
    String plain = plain(word);
    String fitted =
        switch (letterCase) {
          case LOWER -> plain.toLowerCase(Locale.ROOT);
          case UPPER -> plain.toUpperCase(Locale.ROOT);
          case MIXED -> knownCase(plain);
        };
    if (fitted.equals(word) || vocabulary.id(fitted) != Vocabulary.UNKNOWN) {
      return fitted;
    }
    String curly = fitted.replace('\'', '\u2019');
    if (vocabulary.id(curly) != Vocabulary.UNKNOWN) {
      return curly;
    }
    return vocabulary.id(word) != Vocabulary.UNKNOWN ? word : fitted;
  }

  private String knownCase(String word) {
    if (vocabulary.id(word) != Vocabulary.UNKNOWN || word.isEmpty()) {
      return word;
    }
    String lower = word.toLowerCase(Locale.ROOT);
    for (String form :
        List.of(lower, Vocabularies.capitalize(lower), word.toUpperCase(Locale.ROOT))) {
      if (vocabulary.id(form) != Vocabulary.UNKNOWN) {
        return form;
      }
    }
    return word;
  }

  /** Returns the form in which spellings are compared: {@link #plain}, and in lower case. */
  public static String fold(String word) {
    int at = 0;
    while (at < word.length() && word.charAt(at) >= 'a' && word.charAt(at) <= 'z') {
      at++;
    }
    if (at == word.length()) {
      return word;
    }
    return plain(word).toLowerCase(Locale.ROOT);
  }

  /** Composes accents, straightens apostrophes, and drops soft hyphens and direction marks. */
  public static String plain(String word) {
    if (CharMatcher.ascii().matchesAllOf(word)) {
      return word;
    }
    StringBuilder plain = new StringBuilder(word.length());
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      if (c != 0x00ad && c != 0x200e && c != 0x200f && c != 0x2060) {
        plain.append(Characters.isApostrophe(c) ? '\'' : c);
      }
    }
    // No word is longer, and the time to compose a run of accents grows with its square.
    return plain.length() > MAX_COMPOSED
        ? plain.toString()
        : Normalizer.normalize(plain, Normalizer.Form.NFC);
  }
}
