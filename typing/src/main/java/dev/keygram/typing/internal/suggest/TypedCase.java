package dev.keygram.typing.internal.suggest;

import dev.keygram.formats.spi.model.WrittenForms;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.text.Casing;
import dev.keygram.typing.internal.text.Word;
import java.util.ArrayList;
import java.util.List;

/**
 * The capitals of some typed letters, and what they say of the word that was meant. It is
 * immutable.
 */
final class TypedCase {
  /** The cost of typing a word's capital in lower case. */
  private static final float MISSED_CAPITAL = 1.1f;

  /** The cost of typing a capital that a word does not usually have. */
  private static final float STRAY_CAPITAL = 1.8f;

  /**
   * A form that costs this much more than another of the same word is not worth a place beside it.
   */
  private static final float RARE_FORM = 2;

  /**
   * A word as it would be put in the text.
   *
   * @param cost minus the log10 of the chance that it is written so, and that these capitals are
   *     typed for it
   */
  record Written(String text, float cost) {}

  private final LocaleRules rules;
  private final String typed;
  private final Word.Capitals capitals;
  private final boolean sentenceStart;

  TypedCase(String typed, boolean sentenceStart, LocaleRules rules) {
    this.rules = rules;
    this.typed = typed;
    this.sentenceStart = sentenceStart;
    capitals = Word.Capitals.of(typed, 0, typed.length());
  }

  /** Returns each likely way in which a word with these forms may be meant. */
  List<Written> write(List<WrittenForms.Form> forms) {
    List<Written> all = new ArrayList<>(forms.size());
    for (WrittenForms.Form form : forms) {
      String text = fit(form.text());
      float cost = penalty(form.text()) - (form.share() < 1 ? (float) Math.log10(form.share()) : 0);
      for (int i = 0; i < all.size(); i++) {
        if (all.get(i).text().equals(text)) {
          cost =
              (float)
                  Math.max(
                      0, -Math.log10(Math.pow(10, -cost) + Math.pow(10, -all.remove(i).cost())));
        }
      }
      all.add(new Written(text, cost));
    }
    if (all.size() > 1) {
      float least = cheapest(all).cost();
      all.removeIf(written -> written.cost() > least + RARE_FORM);
    }
    return all;
  }

  static Written cheapest(List<Written> ways) {
    Written cheapest = ways.get(0);
    for (Written way : ways) {
      cheapest = way.cost() < cheapest.cost() ? way : cheapest;
    }
    return cheapest;
  }

  /** Puts the typed capitals and apostrophes, and a sentence's first capital, on a form. */
  private String fit(String form) {
    String text = form;
    if (capitals == Word.Capitals.ALL) {
      text = startsAsTyped(form) ? form : rules.upper(form);
    } else if (sentenceStart || (!typed.isEmpty() && Character.isUpperCase(typed.codePointAt(0)))) {
      text = Casing.capitalize(form, rules);
    }
    return typed.indexOf('\u2019') >= 0 ? text.replace('\'', '\u2019') : text;
  }

  private boolean startsAsTyped(String form) {
    return form.startsWith(rules.plain(typed));
  }

  private float penalty(String form) {
    int firstCapital = Casing.firstCapital(form);
    boolean hasCapital = firstCapital < form.length();
    return switch (capitals) {
      case NONE ->
          hasCapital && firstCapital < typed.length() && !sentenceStart ? MISSED_CAPITAL : 0;
      case FIRST -> {
        if (!hasCapital) {
          yield sentenceStart ? 0 : STRAY_CAPITAL;
        }
        String rest = form.substring(1, Math.min(form.length(), typed.length()));
        yield Casing.firstCapital(rest) < rest.length() ? MISSED_CAPITAL : 0;
      }
      case ALL -> startsAsTyped(form) || form.equals(rules.upper(form)) ? 0 : STRAY_CAPITAL;
      case SOME -> startsAsTyped(form) ? 0 : STRAY_CAPITAL;
    };
  }

  /** Returns how unusual exactly these capitals are for a word with these forms, as a cost. */
  float costAsTyped(List<WrittenForms.Form> forms) {
    float least = capitals == Word.Capitals.NONE ? STRAY_CAPITAL + MISSED_CAPITAL : STRAY_CAPITAL;
    for (Written written : write(forms)) {
      least =
          written.text().equals(sentenceStart ? Casing.capitalize(typed, rules) : typed)
              ? Math.min(least, written.cost())
              : least;
    }
    return least;
  }
}
