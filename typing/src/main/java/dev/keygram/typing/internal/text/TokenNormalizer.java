package dev.keygram.typing.internal.text;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Suppliers;
import dev.keygram.formats.model.LetterCase;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.locales.spi.LocaleRules;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Maps typed tokens to a model's own spelling of them. It is thread-safe. */
public final class TokenNormalizer {
  /** A word in the model's conventions, with its id. */
  private record Fitted(String text, int id) {}

  private final Vocabulary vocabulary;
  private final LetterCase letterCase;
  private final LocaleRules rules;
  private final Supplier<IrregularSpellings> irregular;
  private final WordCache asGiven = new WordCache();
  private final WordCache analyzed = new WordCache();

  public TokenNormalizer(Vocabulary vocabulary, LetterCase letterCase, LocaleRules rules) {
    this.vocabulary = vocabulary;
    this.letterCase = letterCase;
    this.rules = rules;
    irregular = Suppliers.memoize(() -> new IrregularSpellings(vocabulary, letterCase, rules));
  }

  public LocaleRules rules() {
    return rules;
  }

  /** Builds now what the first unknown word would have to wait for. */
  public void prepare() {
    requireNonNull(irregular.get());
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
    Fitted whole = normalize(token, verbatimId);
    if ((end - start == token.length() && start < end) || rules.isElided(token)) {
      return new Word(token, verbatimId, 0, token.length(), whole.text(), whole.id(), false);
    }
    String letters = token.substring(start, end);
    Fitted core = normalize(letters, vocabulary.id(letters));
    String signs = token.substring(start < end ? end : 0);
    boolean ends = endsSentence(signs, 0);
    // "So do I." ends in a word and a full stop, even if the model has "i." as an initial.
    if (whole.id() != Vocabulary.UNKNOWN && !(ends && core.id() != Vocabulary.UNKNOWN)) {
      return new Word(token, verbatimId, 0, token.length(), whole.text(), whole.id(), false);
    }
    if (ends && signs.startsWith(".") && rules.isAbbreviation(letters)) {
      ends = endsSentence(signs, 1);
    }
    return new Word(
        token,
        verbatimId,
        start,
        end,
        core.text(),
        start < end ? core.id() : Word.PUNCTUATION,
        ends);
  }

  /** Returns whether any of some signs, from an index on, is a full stop or the like. */
  private boolean endsSentence(String signs, int from) {
    for (int at = from; at < signs.length(); at += Character.charCount(signs.codePointAt(at))) {
      if (rules.endsSentence(signs.codePointAt(at))) {
        return true;
      }
    }
    return false;
  }

  public boolean knows(String token) {
    return normalize(token, vocabulary.id(token)).id() != Vocabulary.UNKNOWN;
  }

  /** Returns the form of a word that the model knows, or else the one that it would have. */
  private Fitted normalize(String word, int verbatimId) {
    String plain = rules.plain(word);
    String text =
        switch (letterCase) {
          case LOWER -> rules.lower(plain);
          case UPPER -> rules.upper(plain);
          case MIXED -> plain;
        };
    Fitted found = find(text, text.equals(word) ? verbatimId : vocabulary.id(text));
    if (found == null && letterCase == LetterCase.MIXED) {
      found = findInOtherCase(plain);
    }
    if (found == null && verbatimId != Vocabulary.UNKNOWN) {
      found = new Fitted(word, verbatimId);
    }
    if (found == null) {
      found = findByCapitals(plain);
    }
    return found != null ? found : new Fitted(text, Vocabulary.UNKNOWN);
  }

  /**
   * Looks up a plain word in one case, however the model encodes it. It takes the id of exactly
   * that text.
   */
  private @Nullable Fitted find(String plain, int exactId) {
    String text = plain;
    int id = exactId;
    if (id == Vocabulary.UNKNOWN && plain.indexOf('\'') >= 0) {
      text = plain.replace('\'', '\u2019');
      id = vocabulary.id(text);
    }
    if (id == Vocabulary.UNKNOWN && !CharMatcher.ascii().matchesAllOf(plain)) {
      text = plain;
      id = irregular.get().withPlainForm(plain);
    }
    return id == Vocabulary.UNKNOWN ? null : new Fitted(text, id);
  }

  private @Nullable Fitted findInOtherCase(String plain) {
    String lower = rules.lower(plain);
    for (String form : List.of(lower, rules.capitalize(lower), rules.upper(plain))) {
      Fitted found = find(form, vocabulary.id(form));
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private @Nullable Fitted findByCapitals(String plain) {
    // English is spared the index, which its words have no need of.
    if ((rules.isEnglish() && CharMatcher.ascii().matchesAllOf(plain))
        || Word.Capitals.of(plain, 0, plain.length()) != Word.Capitals.ALL) {
      return null;
    }
    int id = irregular.get().withCapitals(plain);
    return id == Vocabulary.UNKNOWN ? null : new Fitted(rules.plain(vocabulary.word(id)), id);
  }
}
