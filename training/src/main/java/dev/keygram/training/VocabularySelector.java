package dev.keygram.training;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.spi.model.WordRole;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.training.internal.select.GeneralModel;
import dev.keygram.training.internal.select.TextSource;
import dev.keygram.training.internal.select.WordCounts;
import dev.keygram.training.internal.select.WordRules;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Chooses the words for a model that is mixed from a general one and from texts with misspellings.
 * The result suits {@link Trainer#vocabulary} and {@link dev.keygram.formats.Pruner#vocabulary}.
 *
 * <pre>{@code
 * List<String> words = new VocabularySelector(general).dictionary(english).select(List.of(chat, mail));
 * }</pre>
 *
 * <p>The general model's words stay, except initials such as "b." and, if there is a dictionary,
 * unlisted words that the model finds ten times likelier with an apostrophe or a space in them,
 * such as "im" and "alot". A word of the texts is added if all of these hold:
 *
 * <ul>
 *   <li>It reaches the minimum count, and is written in the letters of the model's words.
 *   <li>A dictionary lists it and it has four letters or more, or else two texts each reach the
 *       minimum count.
 *   <li>No word that differs by one edit, or only in doubled letters, is commoner in the texts. For
 *       a listed word of four letters or more, none is over 100 times as common.
 *   <li>With an apostrophe or a space in it, it is not ten times as likely in the model as it is
 *       frequent in the texts.
 * </ul>
 *
 * <p>A listed word that is usually written in capitals, such as "UK", need only meet the first of
 * those.
 *
 * <p>Each setter changes this selector and returns it. Once it is set up, threads may share it.
 */
public final class VocabularySelector {
  private final GeneralModel general;
  private final List<SpellingDictionary> dictionaries = new ArrayList<>();
  private final List<SpellingDictionary> included = new ArrayList<>();
  private long minCount = 3;
  private ProgressListener listener = ProgressListener.SILENT;

  /** Makes a selector that starts from this model's words, and goes by its case and locale. */
  public VocabularySelector(LanguageModel general) {
    this.general = new GeneralModel(general);
  }

  /** Adds a dictionary. Its words come in only if the texts use them, and their case is ignored. */
  @CanIgnoreReturnValue
  public VocabularySelector dictionary(SpellingDictionary dictionary) {
    dictionaries.add(dictionary);
    return this;
  }

  /**
   * Adds a dictionary all of whose words come in, used or not, if they have only the model's
   * letters and no apostrophe. A model that has them as rare words can suggest them, and can flag
   * one that stands for a common word, as "manger" may for "manager".
   */
  @CanIgnoreReturnValue
  public VocabularySelector include(SpellingDictionary dictionary) {
    included.add(dictionary);
    return this;
  }

  /** Sets how often a new word must occur. The default is 3. */
  @CanIgnoreReturnValue
  public VocabularySelector minCount(long count) {
    checkArgument(count > 0, "the minimum count must be at least 1");
    minCount = count;
    return this;
  }

  /** Sets what hears of the progress, and is warned if no word can be added. */
  @CanIgnoreReturnValue
  public VocabularySelector listener(ProgressListener progress) {
    listener = progress;
    return this;
  }

  /**
   * Returns the general model's words that stay, likeliest first, and then the new ones, commonest
   * first, and then the {@link #include included} ones. There is no {@code <unk>} and no sentence
   * marker among them.
   *
   * @param texts raw text, as {@link Trainer} reads it. A folder or an archive counts as one text
   * @throws InputException if a text can't be read or has no words, with the place and the cause
   */
  public List<String> select(List<InputSource> texts) throws IOException {
    List<TextSource> sources = TextSource.of(texts, null);
    if (sources.size() == 1 && dictionaries.isEmpty() && included.isEmpty()) {
      listener.warning("no word is added, since a new one must be in a dictionary or in two texts");
    }
    WordCounts counts = new WordCounts(minCount);
    for (TextSource source : sources) {
      counts.add(source, general, listener);
    }
    return new WordRules(general, counts, wordsOf(dictionaries, general.rules()::fold))
        .select(wordsOf(included, general::inOwnCase));
  }

  private Set<String> wordsOf(List<SpellingDictionary> lists, UnaryOperator<String> spelling) {
    LocaleRules rules = general.rules();
    Set<String> listed = new HashSet<>();
    for (SpellingDictionary dictionary : lists) {
      dictionary
          .words()
          .forEachLookup(
              rules,
              (word, role) -> {
                if (role == WordRole.WORD) {
                  listed.add(spelling.apply(word));
                }
              },
              listener);
    }
    return listed;
  }
}
