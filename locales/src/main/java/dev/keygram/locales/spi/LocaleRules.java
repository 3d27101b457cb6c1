package dev.keygram.locales.spi;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * How one locale's words are cased, compared and told apart. It is immutable.
 *
 * <p>A word has three forms besides its typed one. Its {@link #plain} form has one encoding for
 * each letter. That in {@link #lower} case is what a model counts. Its {@link #fold folded} form is
 * what the search compares, and is never shown.
 */
public final class LocaleRules {
  /** The rules of a model that has no locale. They are English's, and drop no marks. */
  public static final LocaleRules NONE = new LocaleRules(Locale.ROOT);

  private static final Map<Locale, LocaleRules> LOADED = new ConcurrentHashMap<>();

  private final Locale locale;
  private final boolean english;
  private final CaseRules cases;
  private final PlainSpelling plain;
  private final LetterMap searchAs;
  private final boolean jamo;
  private final boolean capitalNouns;
  private final String sentenceEnds;
  private final Abbreviations abbreviations;
  private final boolean elides;
  private final Set<String> enclitics;
  private final Set<String> unsplit;

  private LocaleRules(Locale locale) {
    this.locale = locale;
    english = locale.getLanguage().isEmpty() || locale.getLanguage().equals("en");
    Map<LocaleRule, List<String>> rules = RuleTable.of(locale);
    cases = new CaseRules(locale, english, rules.containsKey(LocaleRule.DOTLESS_I));
    plain =
        new PlainSpelling(
            english, values(rules, LocaleRule.OPTIONAL_MARKS), values(rules, LocaleRule.REPLACE));
    searchAs = new LetterMap(values(rules, LocaleRule.SEARCH_AS));
    jamo = rules.containsKey(LocaleRule.JAMO);
    capitalNouns = rules.containsKey(LocaleRule.CAPITAL_NOUNS);
    sentenceEnds = String.join("", values(rules, LocaleRule.SENTENCE_ENDS));
    abbreviations =
        new Abbreviations(
            values(rules, LocaleRule.ABBREVIATIONS), rules.containsKey(LocaleRule.ORDINALS), cases);
    elides = rules.containsKey(LocaleRule.ELISION);
    enclitics = Set.copyOf(values(rules, LocaleRule.ENCLITICS));
    unsplit = Set.copyOf(values(rules, LocaleRule.UNSPLIT));
  }

  private static List<String> values(Map<LocaleRule, List<String>> rules, LocaleRule rule) {
    return rules.getOrDefault(rule, List.of());
  }

  /** Returns a locale's rules. A language that has none of its own gets those of every locale. */
  public static LocaleRules of(Locale locale) {
    return locale.getLanguage().isEmpty() ? NONE : LOADED.computeIfAbsent(locale, LocaleRules::new);
  }

  /** Returns the locale, which is {@link Locale#ROOT} for {@link #NONE}. */
  public Locale locale() {
    return locale;
  }

  /** Returns whether the locale is an English one, or is none. */
  public boolean isEnglish() {
    return english;
  }

  /**
   * Composes accents and straightens apostrophes, and drops soft hyphens, direction marks and the
   * marks that the locale's writers may leave out.
   */
  public String plain(String word) {
    return plain.of(word);
  }

  public String lower(String word) {
    return cases.lower(word);
  }

  /** Returns a word in capitals, which may change its length ("ß") or drop its accents (Greek). */
  public String upper(String word) {
    return cases.upper(word);
  }

  /** Returns a word with a capital first letter, and the rest as it is. */
  public String capitalize(String word) {
    return cases.capitalize(word);
  }

  /**
   * Returns the form in which spellings are compared. That of a word's start is a start of the
   * word's.
   */
  public String fold(String word) {
    int at = 0;
    while (at < word.length() && word.charAt(at) >= 'a' && word.charAt(at) <= 'z') {
      at++;
    }
    if (at == word.length()) {
      return word;
    }
    String folded = searchAs.apply(lower(plain(word)));
    return jamo ? Jamo.keys(folded) : folded;
  }

  /**
   * Returns whether every noun has a capital, so that one inside a sentence is no sign of a name.
   */
  public boolean capitalizesNouns() {
    return capitalNouns;
  }

  /** Returns whether a sign is a full stop or the like. */
  public boolean endsSentence(int c) {
    return UnicodeBreaks.endsSentence(c) || sentenceEnds.indexOf(c) >= 0;
  }

  /** Returns whether a full stop after a word, in its typed case, leaves the sentence open. */
  public boolean isAbbreviation(String word) {
    return abbreviations.contains(word);
  }

  /** Returns whether a sign between two letters leaves them one word. */
  public boolean joinsLetters(int c) {
    return Letters.isApostrophe(c) || (!english && UnicodeBreaks.joinsLetters(c));
  }

  /** Returns whether a word may end in an apostrophe and run on into the next, as in "l'eau". */
  public boolean elides() {
    return elides;
  }

  /** Returns whether a token is an elided word, such as "l'". */
  public boolean isElided(String token) {
    return elides && token.length() > 1 && apostropheAfterLetters(token) == token.length() - 1;
  }

  /**
   * Returns the index after the elided word that a token starts with, or 0 if it is all one word.
   */
  public int elisionEnd(String token) {
    int end = elides ? apostropheAfterLetters(token) + 1 : 0;
    if (end <= 1 || end == token.length()) {
      return 0;
    }
    // A single letter before the apostrophe is always elided, even if only "s" of "j'suis" has
    // come.
    boolean oneWord =
        unsplit.contains(fold(token))
            || (end > 2 && enclitics.contains(fold(token.substring(end))));
    return oneWord ? 0 : end;
  }

  /** Returns a token without the elided words that it starts with. */
  public String afterElisions(String token) {
    String rest = token;
    for (int end = elisionEnd(rest); end > 0; end = elisionEnd(rest)) {
      rest = rest.substring(end);
    }
    return rest;
  }

  /** Returns the index of a token's first apostrophe if only letters come before it, or else -1. */
  private static int apostropheAfterLetters(String token) {
    for (int at = 0; at < token.length(); at++) {
      char c = token.charAt(at);
      if (Letters.isApostrophe(c)) {
        return at;
      } else if (!Character.isLetter(c) && !Letters.isCombiningAccent(c)) {
        break;
      }
    }
    return -1;
  }
}
