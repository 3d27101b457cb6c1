package dev.keygram.training;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CharMatcher;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.Models;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.spi.io.Outputs;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.locales.spi.LocaleTags;
import dev.keygram.training.internal.count.CountOptions;
import dev.keygram.training.internal.count.EncodedCounts;
import dev.keygram.training.internal.count.EncodedInput;
import dev.keygram.training.internal.count.EncodedSentences;
import dev.keygram.training.internal.count.NgramCounts;
import dev.keygram.training.internal.count.TextConventions;
import dev.keygram.training.internal.estimate.EstimatedModel;
import dev.keygram.training.internal.estimate.Estimator;
import dev.keygram.training.internal.estimate.Katz;
import dev.keygram.training.internal.estimate.KneserNey;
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
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Trains a back-off model from text or counts. It sorts in temporary files, so the text may be much
 * larger than the memory. The result depends on neither the memory nor the order of the input.
 *
 * <pre>{@code
 * NgramTable table = new Trainer().order(4).train(List.of(InputSource.of(Path.of("texts"))));
 * LanguageModel model = new ModelCompiler().budget(1_000_000).compile(table);
 * }</pre>
 *
 * <p>An input may be a folder, which stands for the files in and below it that are not hidden, or a
 * tar archive, which stands for its files likewise. Of a file in JSON Lines, each record's
 * top-level {@code text} is read. Bad input is an {@link InputException} that gives the place and
 * the cause. A bad setting is an {@link IllegalArgumentException}, which comes before any input is
 * read. A failure leaves no file behind.
 *
 * <p>Each setter changes this trainer and returns it. Once it is set up, threads may share it.
 */
public final class Trainer {

  private int order = 3;
  private Smoothing smoothing = Smoothing.KNESER_NEY;
  private List<Long> minCounts = List.of(1L);
  private List<String> vocabulary = List.of();
  private int maxWords = Integer.MAX_VALUE;
  private InputKind inputKind = InputKind.RAW_TEXT;
  private Locale locale = Locale.ROOT;
  private boolean keepCase;
  private boolean keepPunctuation;
  private boolean splitCharacters;
  private boolean writtenForms = true;
  private long memoryBytes = SortWorkspace.defaultMemory();
  private Path temporaryFolder = Path.of(System.getProperty("java.io.tmpdir"));
  private ProgressListener listener = ProgressListener.SILENT;

  /** Makes a trainer of Kneser-Ney trigram models from raw text, which keeps every n-gram. */
  public Trainer() {}

  /** Sets the number of words in the longest n-grams, from 1 to 16. */
  @CanIgnoreReturnValue
  public Trainer order(int words) {
    CountOptions.checkOrder(words);
    order = words;
    return this;
  }

  /** Sets the smoothing. */
  @CanIgnoreReturnValue
  public Trainer smoothing(Smoothing method) {
    smoothing = method;
    return this;
  }

  /**
   * Sets how often an n-gram must occur to be kept, by order, such as 1, 1, 2. The last number
   * holds for the higher orders. A word that is too rare becomes {@code <unk>}, so 2, 1 keeps every
   * pair but no word that occurs once. An n-gram is also dropped if a shorter one inside it is.
   */
  @CanIgnoreReturnValue
  public Trainer minCounts(List<Long> byOrder) {
    minCounts = List.copyOf(byOrder);
    return this;
  }

  /**
   * Fixes the model's words, so that any other becomes {@code <unk>}. In raw text they also decide
   * the case, and where hyphenated words and scripts without spaces are split.
   */
  @CanIgnoreReturnValue
  public Trainer vocabulary(Collection<String> words) {
    for (String word : words) {
      checkArgument(
          !word.isEmpty() && CharMatcher.anyOf(" \t\r\n").matchesNoneOf(word),
          "each entry of a vocabulary must be one word, and %s is not",
          Printable.quote(word));
    }
    vocabulary = List.copyOf(words);
    return this;
  }

  /** Keeps only the commonest words, besides {@code <unk>} and the sentence markers. */
  @CanIgnoreReturnValue
  public Trainer maxWords(int words) {
    Setting.MAX_WORDS.check(words > 0, "must be at least 1");
    maxWords = words;
    return this;
  }

  /** Says what the inputs' lines are. */
  @CanIgnoreReturnValue
  public Trainer inputKind(InputKind kind) {
    inputKind = kind;
    return this;
  }

  /**
   * Sets the language of the text, which the model keeps. Its rules say how raw text is put in
   * lower case, and where words and sentences end. Scripts without spaces are then split by ICU's
   * dictionaries, unless there is a fixed vocabulary. The default is {@link Locale#ROOT}, for none.
   */
  @CanIgnoreReturnValue
  public Trainer locale(Locale language) {
    locale = LocaleTags.check(language);
    return this;
  }

  /** Says whether raw text keeps its case. By default it is put in lower case. */
  @CanIgnoreReturnValue
  public Trainer keepCase(boolean keep) {
    keepCase = keep;
    return this;
  }

  /**
   * Says whether {@link #train} notes how raw text writes the words that it puts in one case, such
   * as "London" and "iPhone". By default it does, and a model compiled from the table keeps them.
   * {@link WrittenFormsLearner} adds such forms from other text.
   */
  @CanIgnoreReturnValue
  public Trainer writtenForms(boolean collect) {
    writtenForms = collect;
    return this;
  }

  /**
   * Says whether punctuation in raw text becomes tokens. By default it is dropped, and a full stop
   * or the like ends a sentence.
   */
  @CanIgnoreReturnValue
  public Trainer keepPunctuation(boolean keep) {
    keepPunctuation = keep;
    return this;
  }

  /** Says whether each character of a script without spaces, such as Chinese, is a token. */
  @CanIgnoreReturnValue
  public Trainer splitCharacters(boolean split) {
    splitCharacters = split;
    return this;
  }

  /**
   * Bounds the memory for sorting. The default is half of the heap, up to 1 GB. The vocabulary, and
   * the table that {@link #train} returns, come on top of it.
   */
  @CanIgnoreReturnValue
  public Trainer memory(long bytes) {
    memoryBytes = SortWorkspace.usableMemory(bytes);
    return this;
  }

  /** Sets where sorted runs go. The default is the JVM's temporary folder. */
  @CanIgnoreReturnValue
  public Trainer temporaryFolder(Path folder) {
    temporaryFolder = folder;
    return this;
  }

  /**
   * Sets what hears of the stages, and of warnings such as a text too small to fit discounts to.
   */
  @CanIgnoreReturnValue
  public Trainer listener(ProgressListener progress) {
    listener = progress;
    return this;
  }

  /** Trains a model, and returns its n-grams for compiling. */
  public NgramTable train(List<InputSource> inputs) throws IOException {
    try (SortWorkspace workspace = new SortWorkspace(temporaryFolder, memoryBytes)) {
      SpellingCounts spellings =
          writtenForms && foldsCase() ? new SpellingCounts(workspace, word -> true) : null;
      NgramCounts counts = count(inputs, null, workspace, spellings);
      if (writtenForms
          && counts.conventions != null
          && counts.conventions.raw()
          && !counts.conventions.keepCase()) {
        listener.note("Counts have no written forms, so any must be learned from text");
      }
      NgramTable table =
          Models.withLocale(estimate(counts).toTable(provenance(counts)), localeOf(counts));
      return spellings == null
          ? table
          : FormEstimator.addForms(table, spellings, new ListedSpellings(table.vocabulary()));
    }
  }

  private boolean foldsCase() {
    return inputKind == InputKind.RAW_TEXT && tokenizer().foldsCase();
  }

  private TrainingTokenizer tokenizer() {
    return conventions().tokenizer(vocabulary);
  }

  private TextConventions conventions() {
    return new TextConventions(
        inputKind == InputKind.RAW_TEXT,
        locale.toLanguageTag(),
        keepCase,
        keepPunctuation,
        splitCharacters);
  }

  /** A counting job's folder brings its text's language along. */
  private Locale localeOf(NgramCounts counts) {
    return counts.conventions == null ? locale : counts.conventions.locale();
  }

  /**
   * Trains a model and writes it as ARPA, without ever holding it in memory. ARPA has no place for
   * written forms.
   *
   * @return the number of n-grams of each order, unigrams first
   */
  @CanIgnoreReturnValue
  public List<Long> writeArpa(List<InputSource> inputs, OutputTarget target) throws IOException {
    Outputs.checkWritable(target);
    try (SortWorkspace workspace = new SortWorkspace(temporaryFolder, memoryBytes)) {
      NgramCounts counts = count(inputs, target.file().orElse(null), workspace, null);
      EstimatedModel model = estimate(counts);
      Outputs.writeCompressedByName(target, out -> model.writeArpa(localeOf(counts), out));
      return model.sizes();
    }
  }

  /**
   * Writes the count of every n-gram, so that parts of a text can be counted apart and trained on
   * together as {@link InputKind#COUNTS}. Minimum counts and a vocabulary limit belong to that
   * later step, and are refused here.
   */
  public void writeCounts(List<InputSource> inputs, OutputTarget target) throws IOException {
    checkArgument(
        maxWords == Integer.MAX_VALUE && minCounts.stream().allMatch(count -> count == 1),
        "every count is written; set minimum counts and a vocabulary limit when you train from"
            + " them");
    Outputs.checkWritable(target);
    try (SortWorkspace workspace = new SortWorkspace(temporaryFolder, memoryBytes)) {
      Outputs.writeCompressedByName(
          target, count(inputs, target.file().orElse(null), workspace, null)::write);
    }
  }

  private NgramCounts count(
      List<InputSource> inputs,
      @Nullable Path output,
      SortWorkspace workspace,
      @Nullable SpellingCounts spellings)
      throws IOException {
    checkArgument(!inputs.isEmpty(), "there is no input to train on");
    conventions().check(vocabulary);
    CountOptions options = new CountOptions(order, minCounts, vocabulary, maxWords);
    EncodedInput encoded =
        read(
            new CorpusReader(InputFiles.expand(inputs, output), listener),
            workspace,
            options,
            spellings);
    listener.started("Counting");
    return new NgramCounts(
        encoded,
        inputs.get(0).name() + (inputs.size() > 1 ? " and the other inputs" : ""),
        listener);
  }

  private EncodedInput read(
      CorpusReader reader,
      SortWorkspace workspace,
      CountOptions options,
      @Nullable SpellingCounts spellings)
      throws IOException {
    if (inputKind == InputKind.COUNTS) {
      EncodedCounts counts = new EncodedCounts(workspace, options);
      reader.readCounts(counts, locale);
      return counts;
    }
    EncodedSentences sentences = new EncodedSentences(workspace, options);
    if (inputKind == InputKind.RAW_TEXT) {
      reader.readRaw(tokenizer(), sentences, spellings);
    } else {
      reader.readTokenized(sentences);
    }
    return sentences;
  }

  private EstimatedModel estimate(NgramCounts counts) throws IOException {
    listener.started("Estimating");
    return Estimator.estimate(
        counts, smoothing == Smoothing.KATZ ? new Katz() : new KneserNey(), listener);
  }

  /** Returns what a compiled model records of its training. */
  private Map<String, String> provenance(NgramCounts counts) {
    TextConventions known = inputKind == InputKind.COUNTS ? counts.conventions : conventions();
    String text = known == null ? "counts" : known.description();
    return Map.of("smoothing", smoothing == Smoothing.KATZ ? "katz" : "kn", "text", text);
  }
}
