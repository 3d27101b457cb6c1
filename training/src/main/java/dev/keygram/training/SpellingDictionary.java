package dev.keygram.training;

import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.spi.table.ValidWordsBuilder;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.training.internal.dictionary.DictionaryReader;
import dev.keygram.training.internal.dictionary.DictionaryWords;
import java.io.IOException;

/**
 * The words that are spelled right in a language, from a file that another speller or keyboard
 * uses. In a model, they keep the speller from flagging words that the training text lacked.
 *
 * <pre>{@code
 * SpellingDictionary german = SpellingDictionary.read(InputSource.of(Path.of("de_DE.dic")), System.err::println);
 * NgramTable cased = new WrittenFormsLearner().dictionary(german).learn(table, List.of());
 * LanguageModel model = new ModelCompiler().compile(german.addTo(cased, System.err::println));
 * }</pre>
 *
 * <p>It is immutable.
 */
public final class SpellingDictionary {
  private final DictionaryWords words;

  private SpellingDictionary(DictionaryWords words) {
    this.words = words;
  }

  /**
   * Reads a Hunspell {@code .dic} file with the {@code .aff} file beside it, an Android {@code
   * .combined} word list, or a plain list of words. They are told apart by content.
   *
   * @param listener is warned of a plain list that looks somewhat like a Hunspell dictionary, and
   *     of an affix file without rules
   * @throws InputException if the input can't be read or has no words, with the place and the cause
   */
  public static SpellingDictionary read(InputSource input, ProgressListener listener)
      throws IOException {
    return new SpellingDictionary(new DictionaryReader(input).read(listener));
  }

  /**
   * Returns a table with the same n-grams, whose valid words are those of this dictionary, in place
   * of any that it had. They follow the rules of the table's locale, and are kept as hashes of
   * about 15 bits each. A Hunspell or Android dictionary is taken to have all of its language's
   * words, so the speller flags any other in lower case.
   *
   * @param listener hears of the progress, and is warned if a Hunspell dictionary has more than ten
   *     million forms. Each stem then keeps its simplest
   */
  public NgramTable addTo(NgramTable table, ProgressListener listener) {
    ValidWordsBuilder builder = new ValidWordsBuilder(table);
    words.forEachLookup(LocaleRules.of(table.vocabulary().locale()), builder::add, listener);
    return builder.build(!words.isPlainList());
  }

  DictionaryWords words() {
    return words;
  }
}
