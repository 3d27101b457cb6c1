package dev.keygram.typing.internal.text;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.LetterCase;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.Vocabularies;
import dev.keygram.formats.spi.model.WrittenForms;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Says how people write each word of a model, which may count its words in one case. It is
 * immutable.
 */
public final class Casing {
  private final Vocabulary vocabulary;
  private final boolean ownCase;
  private final WrittenForms forms;
  private final UnaryOperator<String> fallback;

  /** Takes the model, and how to write a folded word of which it has no written form. */
  public Casing(LanguageModel model, UnaryOperator<String> fallback) {
    vocabulary = model.vocabulary();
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
    String word = vocabulary.word(id);
    return List.of(
        new WrittenForms.Form(ownCase ? word : fallback.apply(TokenNormalizer.fold(word)), 1));
  }

  /** Returns the commonest of a word's {@link #forms}. */
  public String usual(int previous, int id) {
    return forms(previous, id).get(0).text();
  }

  /** Returns the id of the last word of a context, as {@link #forms} takes it. */
  public static int previous(IntList context) {
    return context.isEmpty() ? Vocabulary.UNKNOWN : context.getInt(context.size() - 1);
  }

  /** Gives a word a first capital, unless it has its own further in, as "iPhone" does. */
  public static String capitalize(String word) {
    return firstCapital(word) < word.length() ? word : Vocabularies.capitalize(word);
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
