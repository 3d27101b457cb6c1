package dev.keygram.formats.internal.backoff;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.formats.internal.container.Container;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.internal.table.WordList;
import dev.keygram.formats.model.LetterCase;
import dev.keygram.formats.model.ModelInfo;
import dev.keygram.formats.model.State;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.ListableModel;
import dev.keygram.formats.spi.model.Vocabularies;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * The language model behind every {@link Format}. It holds what all formats share: the vocabulary,
 * the unigrams and the header's properties. Each higher order is an {@link OrderIndex} that the
 * format opens.
 *
 * <p>Lookups read the file's sections in place, on the heap or mapped, so a model takes little more
 * memory than its file. Compiling builds those same sections and then opens them, so a model scores
 * alike before and after it is saved. It is immutable, and any number of threads may share it.
 */
public final class BackoffModel implements ListableModel {
  private static final ThreadLocal<BatchScorer> BATCH = ThreadLocal.withInitial(BatchScorer::new);

  // The names of the header's properties that every format has.
  private static final String COUNTS = "counts";
  private static final String SOURCE_NGRAMS = "source-ngrams";
  private static final String WORDS = "words";
  private static final String GAPLESS = "gapless";
  private static final String LETTER_CASE = "letter-case";
  private static final String OWN_UNKNOWN = "own-unk";
  private static final String UNKNOWN_LOG10 = "unk-log10";

  final Unigrams unigrams;

  /** The index of order n is at {@code n - 2}. */
  final OrderIndex[] indexes;

  final boolean gapless;
  final int wordCount;

  private final BackoffScorer scorer;
  private final ModelFile file;
  private final Format format;
  private final float unknownLog10;
  private final WordList vocabulary;
  private final ModelInfo info;

  private BackoffModel(ModelFile file, Format format, float unknownLog10) {
    this.file = file;
    this.format = format;
    this.unknownLog10 = unknownLog10;
    List<Long> counts = new ArrayList<>();
    for (String count : file.property(COUNTS).split(" ", -1)) {
      counts.add(Long.valueOf(count));
    }
    checkArgument(counts.size() <= NgramTrie.MAX_ORDER, "its order is too high");
    wordCount = wordCount(file);
    vocabulary = StoredVocabulary.read(file, wordCount);
    unigrams = new Unigrams(file, unknownLog10);
    gapless = Boolean.parseBoolean(file.property(GAPLESS));
    indexes = new OrderIndex[counts.size() - 1];
    boolean listable = true;
    for (int n = 2; n <= counts.size(); n++) {
      indexes[n - 2] = format.open(file, n, counts.size());
      listable &= indexes[n - 2] instanceof ListableIndex;
    }
    scorer =
        indexes.length < 2 ? new BackoffScorer(indexes, gapless) : format.scorer(indexes, gapless);
    double rate =
        Double.parseDouble(
            file.properties().getOrDefault(FormatOption.FALSE_POSITIVE_RATE.key(), "0"));
    LetterCase letterCase = LetterCase.valueOf(file.property(LETTER_CASE).toUpperCase(Locale.ROOT));
    info = new ModelInfo(format.name(), counts, Container.sizeOf(file), rate, listable, letterCase);
  }

  /** Returns the number of words in a file's vocabulary, {@code <unk>} included. */
  public static int wordCount(ModelFile file) {
    return Integer.parseInt(file.property(WORDS));
  }

  /**
   * Opens a file of this format. Throws an unchecked exception if a property or a section is
   * missing or inconsistent.
   */
  public static BackoffModel open(ModelFile file, Format format) {
    return new BackoffModel(file, format, Float.parseFloat(file.property(UNKNOWN_LOG10)));
  }

  /** Stores a table in a format, with the format's defaults for the options that are not given. */
  public static BackoffModel compile(NgramTrie table, Format format, FormatOptions options) {
    FormatOptions resolved = options.resolve(format);
    ModelFile file = new ModelFile(format.name(), format.version());
    table.provenance().forEach(file::setProperty);
    resolved.record(file);
    StoredVocabulary.write(table.vocabulary(), file);
    NgramTrie stored = format.write(table, resolved, file);
    Unigrams.write(stored.level(1), file);
    file.setProperty(
        COUNTS, stored.counts().stream().map(String::valueOf).collect(Collectors.joining(" ")));
    file.setProperty(SOURCE_NGRAMS, table.counts().stream().mapToLong(Long::longValue).sum());
    file.setProperty(WORDS, table.vocabulary().size());
    file.setProperty(GAPLESS, stored.isGapless());
    file.setProperty(
        LETTER_CASE, Vocabularies.letterCase(table.vocabulary()).name().toLowerCase(Locale.ROOT));
    file.setProperty(OWN_UNKNOWN, table.hasOwnUnknown());
    file.setProperty(UNKNOWN_LOG10, table.level(1).prob(Vocabulary.UNKNOWN));
    return open(file, format);
  }

  /** Returns a model on the same bytes in which unknown words have this log10 probability. */
  public BackoffModel withUnknown(float log10Prob) {
    return new BackoffModel(file, format, log10Prob);
  }

  /** Returns whether the source of the model had an {@code <unk>} unigram. */
  public boolean hasOwnUnknown() {
    return Boolean.parseBoolean(file.property(OWN_UNKNOWN));
  }

  /**
   * Returns the {@link Successors} of each order from 2 up. The format must be listable. Building
   * them may take time and memory, so keep the result.
   */
  List<Successors> successors() {
    return Arrays.stream(indexes).map(index -> ((ListableIndex) index).successors()).toList();
  }

  @Override
  public Listing listNgrams() {
    List<Successors> orders = successors();
    return new Listing() {
      @Override
      public IntList wordsAfter(State context, int length) {
        BackoffState state = (BackoffState) context;
        IntArrayList words = new IntArrayList();
        if (state.node(length) != OrderIndex.NO_NODE) {
          orders.get(length - 1).list(state, length, words);
        }
        return words;
      }

      @Override
      public float backoff(State context, int length) {
        return ((BackoffState) context).backoff(length);
      }
    };
  }

  /** Returns the file that it was opened from, or compiled to. */
  public ModelFile file() {
    return file;
  }

  /** Returns a file that opens as this model, with any change made by {@link #withUnknown}. */
  public ModelFile fileToSave() {
    if (Float.parseFloat(file.property(UNKNOWN_LOG10)) == unknownLog10) {
      return file;
    }
    ModelFile changed = new ModelFile(file.format(), file.formatVersion());
    file.properties().forEach(changed::setProperty);
    file.sections().forEach(changed::addSection);
    changed.setProperty(UNKNOWN_LOG10, unknownLog10);
    return changed;
  }

  @Override
  public ModelInfo info() {
    return info;
  }

  @Override
  public WordList vocabulary() {
    return vocabulary;
  }

  @Override
  public State newState() {
    return new BackoffState(indexes.length + 1);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Equal states are fine, and one object is not.
  public float score(State context, int word, State next) {
    BackoffState in = (BackoffState) context;
    BackoffState out = (BackoffState) next;
    checkArgument(context != next, "the context and the next state must be two objects");
    long unigram = unigrams.entry(Objects.checkIndex(word, wordCount));
    out.keep(1, FloatPair.node(unigram, word), FloatPair.backoff(unigram));
    out.matchedOrder = 1;
    return scorer.score(in, word, FloatPair.prob(unigram), out);
  }

  @Override
  public void score(int[] words, int count, float[] log10Probs, byte[] orders) {
    Objects.checkFromIndexSize(
        0, count, Math.min(words.length, Math.min(log10Probs.length, orders.length)));
    BATCH.get().score(this, words, count, log10Probs, orders);
  }
}
