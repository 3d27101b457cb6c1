package dev.keygram.training;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.training.internal.forms.FormEstimator;
import dev.keygram.training.internal.forms.ListedSpellings;
import dev.keygram.training.internal.forms.SpellingCounts;
import dev.keygram.training.internal.sort.SortWorkspace;
import dev.keygram.training.internal.text.CorpusReader;
import dev.keygram.training.internal.text.InputFiles;
import dev.keygram.typing.spi.TrainingTokenizer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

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
  private List<String> dictionary = List.of();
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
    long lower = words.stream().filter(word -> word.equals(word.toLowerCase(Locale.ROOT))).count();
    dictionary = 2 * lower > words.size() && lower < words.size() ? List.copyOf(words) : List.of();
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
   * running text, a list with one word a line, or a folder of those. A word that a list has in two
   * cases is written both ways. Text outweighs a list, and also, once it has a word about ten
   * times, the forms that the table has already. A list only fills in the words that have none.
   *
   * @throws IllegalArgumentException if there are inputs, and the table keeps case
   * @throws InputException if an input can't be read, with the place and the cause
   */
  public NgramTable learn(NgramTable table, List<InputSource> inputs) throws IOException {
    if (inputs.isEmpty() && dictionary.isEmpty()) {
      return table;
    }
    Vocabulary words = table.vocabulary();
    TrainingTokenizer tokenizer =
        new TrainingTokenizer(
            words.locale(),
            IntStream.range(0, words.size()).mapToObj(words::word).toList(),
            false,
            false,
            false);
    if (!tokenizer.foldsCase()) {
      checkArgument(
          inputs.isEmpty(),
          "written forms are for a model in one case, and this one has words in both");
      return table;
    }
    ListedSpellings listed = new ListedSpellings(words);
    dictionary.forEach(word -> listed.add(word, tokenizer));
    try (SortWorkspace workspace = new SortWorkspace(temporaryFolder, memoryBytes)) {
      SpellingCounts text =
          new SpellingCounts(workspace, word -> words.id(word) != Vocabulary.UNKNOWN);
      if (!inputs.isEmpty()) {
        new CorpusReader(InputFiles.expand(inputs, null), listener)
            .readSpellings(tokenizer, text, listed);
      }
      return FormEstimator.addForms(table, text, listed);
    }
  }
}
