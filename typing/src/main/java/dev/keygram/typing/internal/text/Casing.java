package dev.keygram.typing.internal.text;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.LetterCase;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.WrittenForms;
import dev.keygram.locales.spi.LocaleRules;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Says how people write each word of a model, which may count its words in one case. It is
 * immutable.
 */
public final class Casing {
  private final Vocabulary vocabulary;
  private final LocaleRules rules;
  private final boolean ownCase;
  private final WrittenForms forms;
  private final UnaryOperator<String> fallback;

  /** Takes the model, and how to write a lower-case word of which it has no written form. */
  public Casing(LanguageModel model, UnaryOperator<String> fallback) {
    vocabulary = model.vocabulary();
    rules = LocaleRules.of(vocabulary.locale());
    ownCase = model.info().letterCase() == LetterCase.MIXED;
    forms = WrittenForms.of(vocabulary);
    this.fallback = fallback;
  }

  /**
   * Returns the ways to write a word inside a sentence, commonest first. There is at least one.
   *
   * @param previous the id of the word before it, or {@link Vocabulary#UNKNOWN}
   */
  public List<WrittenForms.Form> forms(int previous, int id) {
    List<WrittenForms.Form> known = forms.after(previous, id);
    if (!known.isEmpty()) {
      return known;
    }
    String word = rules.plain(vocabulary.word(id));
    return List.of(new WrittenForms.Form(ownCase ? word : fallback.apply(rules.lower(word)), 1));
  }

  /** Returns the commonest of a word's {@link #forms}. */
  public String usual(int previous, int id) {
    return forms(previous, id).get(0).text();
  }

  /** Returns the id of the last word of a context, as {@link #forms} takes it. */
  public static int previous(IntList context) {
    return context.isEmpty() ? Vocabulary.UNKNOWN : context.getInt(context.size() - 1);
  }

  /** Returns a word that starts with an unfinished one, in the typed case and apostrophes. */
  public String complete(Word typed, String word) {
    return typed.start() == typed.end() ? word : recase(typed, word);
  }

  /**
   * Returns some tokens with another word in them, in the first's case and apostrophes. The first's
   * opening punctuation stays, and so does the last's closing one.
   */
  public String respell(Word first, Word last, String replacement) {
    return recase(first, replacement) + last.typed().substring(last.end());
  }

  private String recase(Word typed, String replacement) {
    String word =
        switch (typed.capitals()) {
          case ALL -> rules.upper(replacement);
          case FIRST -> capitalize(replacement, rules);
          case NONE, SOME -> replacement;
        };
    boolean curly = typed.typed().indexOf('\u2019', typed.start()) >= 0;
    return typed.typed().substring(0, typed.start())
        + (curly ? word.replace('\'', '\u2019') : word);
  }

  /** Gives a word a first capital, unless it has its own further in, as "iPhone" does. */
  public static String capitalize(String word, LocaleRules rules) {
    // A name after an elided word, as in "l'Europe", does not count.
    int elided = rules.elisionEnd(word);
    return firstCapital(word) < (elided > 0 ? elided : word.length())
        ? word
        : rules.capitalize(word);
  }

  /** Returns the index of a word's first capital, or its length if it has none. */
  public static int firstCapital(String word) {
    int at = 0;
    while (at < word.length() && !Character.isUpperCase(word.codePointAt(at))) {
      at++;
    }
    return at;
  }
}
