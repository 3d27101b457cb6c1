package dev.keygram.training;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.training.internal.dictionary.DictionaryKind;
import dev.keygram.training.internal.dictionary.DictionaryReader;
import dev.keygram.training.internal.dictionary.DictionaryWords;
import dev.keygram.training.internal.forms.FormEstimator;
import dev.keygram.training.internal.forms.ListedSpellings;
import dev.keygram.training.internal.forms.SpellingCounts;
import dev.keygram.training.internal.sort.SortWorkspace;
import dev.keygram.training.internal.text.CorpusReader;
import dev.keygram.training.internal.text.InputFiles;
import dev.keygram.typing.spi.TrainingTokenizer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Teaches a model that has only one case how its words are written: "I", "London", "iPhone", and
 * both "may" and "May". Suggestions and corrections then come in that case. No score changes.
 * {@link Trainer} does this for the text that it trains on, so this is mainly for imported models.
 *
 * <pre>{@code
 * NgramTable cased = new WrittenFormsLearner().learn(table, List.of(InputSource.of(textFile)));
 * LanguageModel model = new ModelCompiler().compile(cased);
 * }</pre>
 *
 * <p>Each setter changes this learner and returns it. Once it is set up, threads may share it.
 */
public final class WrittenFormsLearner {
  private @Nullable DictionaryWords dictionary;
  private long memoryBytes = SortWorkspace.defaultMemory();
  private Path temporaryFolder = Path.of(System.getProperty("java.io.tmpdir"));
  private ProgressListener listener = ProgressListener.SILENT;

  /** Makes a learner that has no dictionary, and reports nothing. */
  public WrittenFormsLearner() {}

  /**
   * Also learns from a speller's list of valid words, if it shows case as a dictionary does: most
   * of its words are in lower case, and some are not. Any other list is passed over, because one of
   * names alone would make "will" into "Will". So is any list, for a table that keeps case.
   */
  @CanIgnoreReturnValue
  public WrittenFormsLearner dictionary(Collection<String> words) {
    return dictionary(DictionaryWords.ofPlainList(words));
  }

  /**
   * Also learns from a dictionary, in place of any list of valid words. If it is a plain list, it
   * must show case as such a list must. Of another kind, a tenth of the entries must be in lower
   * case.
   */
  @CanIgnoreReturnValue
  public WrittenFormsLearner dictionary(SpellingDictionary words) {
    return dictionary(words.words());
  }

  @CanIgnoreReturnValue
  private WrittenFormsLearner dictionary(DictionaryWords words) {
    dictionary = words.showsCase() ? words : null;
    return this;
  }

  /** Bounds the memory for sorting, as {@link Trainer#memory} does. */
  @CanIgnoreReturnValue
  public WrittenFormsLearner memory(long bytes) {
    memoryBytes = SortWorkspace.usableMemory(bytes);
    return this;
  }

  /** Sets where sorted runs go. The default is the JVM's temporary folder. */
  @CanIgnoreReturnValue
  public WrittenFormsLearner temporaryFolder(Path folder) {
    temporaryFolder = folder;
    return this;
  }

  /** Sets what hears of the progress, and of an input from which nothing was learned. */
  @CanIgnoreReturnValue
  public WrittenFormsLearner listener(ProgressListener progress) {
    listener = progress;
    return this;
  }

  /**
   * Returns a table with the same n-grams, and with the forms that the inputs show. Each input is
   * running text, a list with one word a line, a file that {@link SpellingDictionary} reads, or a
   * folder of those. A word that a list has in two cases is written both ways. Text outweighs a
   * list, and also, once it has a word about ten times, the forms that the table has already. A
   * list only fills in the words that have none.
   *
   * @throws IllegalArgumentException if there are inputs, and the table keeps case
   * @throws InputException if an input can't be read, with the place and the cause
   */
  public NgramTable learn(NgramTable table, List<InputSource> inputs) throws IOException {
    if (inputs.isEmpty() && dictionary == null) {
      return table;
    }
    Vocabulary words = table.vocabulary();
    TrainingTokenizer tokenizer = TrainingTokenizer.of(words);
    if (!tokenizer.foldsCase()) {
      checkArgument(
          inputs.isEmpty(),
          "written forms are for a model in one case, and this one has words in both");
      return table;
    }
    ListedSpellings listed = new ListedSpellings(words);
    if (dictionary != null) {
      dictionary.forEachSpelling(words, word -> listed.add(word, tokenizer));
    }
    List<InputSource> texts = new ArrayList<>();
    for (InputSource input : InputFiles.expand(inputs, null)) {
      switch (DictionaryKind.ofFile(input)) {
        // Stems that lack their affix file still show their case.
        case WORD_LIST, HUNSPELL_STEMS_ALONE -> texts.add(input);
        case HUNSPELL_AFFIXES ->
            listener.warning(
                input.name() + ": it is passed over, since an affix file has no words");
        default ->
            new DictionaryReader(input)
                .read(listener)
                .forEachSpelling(words, word -> listed.add(word, tokenizer));
      }
    }
    try (SortWorkspace workspace = new SortWorkspace(temporaryFolder, memoryBytes)) {
      SpellingCounts text =
          new SpellingCounts(workspace, word -> words.id(word) != Vocabulary.UNKNOWN);
      if (!texts.isEmpty()) {
        new CorpusReader(texts, listener).readSpellings(tokenizer, text, listed);
      }
      return FormEstimator.addForms(table, text, listed);
    }
  }
}
