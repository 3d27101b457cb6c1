package dev.keygram.formats.internal.backoff;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.formats.internal.container.Container;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.internal.table.WordList;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.LetterCase;
import dev.keygram.formats.model.ModelInfo;
import dev.keygram.formats.model.State;
import dev.keygram.formats.model.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** A model in any format, queried in the file's own bytes. */
public final class BackoffModel implements LanguageModel {
  private static final ThreadLocal<BatchScorer> BATCH = ThreadLocal.withInitial(BatchScorer::new);

  private static final String COUNTS = "counts";
  private static final String SOURCE_NGRAMS = "source-ngrams";
  private static final String WORDS = "words";
  private static final String GAPLESS = "gapless";
  private static final String LETTER_CASE = "letter-case";
  private static final String OWN_UNKNOWN = "own-unk";
  private static final String UNKNOWN_LOG10 = "unk-log10";

  final Unigrams unigrams;
  final OrderIndex[] indexes;
  final boolean gapless;
  final int wordCount;

  private final BackoffScorer scorer;
  private final ModelFile file;
  private final Format format;
  private final WordList vocabulary;
  private final ModelInfo info;

  private BackoffModel(ModelFile file, Format format, float unknownLog10) {
    this.file = file;
    this.format = format;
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

  /** Returns the size of a file's vocabulary. */
  public static int wordCount(ModelFile file) {
    return Integer.parseInt(file.property(WORDS));
  }

  /** Opens a file of this format. Throws an unchecked exception if it makes no sense. */
  public static BackoffModel open(ModelFile file, Format format) {
    return new BackoffModel(file, format, Float.parseFloat(file.property(UNKNOWN_LOG10)));
  }

  /** Stores a table in a format, with the format's defaults for the options that are not given. */
  public static BackoffModel compile(NgramTrie table, Format format, FormatOptions options) {
    return compile(table, format, options, Map.of());
  }

  /** Does the same, with notes on where the table came from among the file's properties. */
  public static BackoffModel compile(
      NgramTrie table, Format format, FormatOptions options, Map<String, String> notes) {
    FormatOptions resolved = options.resolve(format);
    ModelFile file = new ModelFile(format.name(), format.version());
    notes.forEach(file::setProperty);
    resolved.record(file);
    StoredVocabulary.write(table.vocabulary(), file);
    NgramTrie stored = format.write(table, resolved, file);
    Unigrams.write(stored.level(1), file);
    file.setProperty(
        COUNTS, stored.counts().stream().map(String::valueOf).collect(Collectors.joining(" ")));
    file.setProperty(SOURCE_NGRAMS, table.counts().stream().mapToLong(Long::longValue).sum());
    file.setProperty(WORDS, table.vocabulary().size());
    file.setProperty(GAPLESS, stored.isGapless());
    file.setProperty(LETTER_CASE, table.vocabulary().letterCase().name().toLowerCase(Locale.ROOT));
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

  /** Returns the n-grams that it was compiled from, some of which its format may have dropped. */
  public long sourceNgrams() {
    return Long.parseLong(file.property(SOURCE_NGRAMS));
  }

  /**
   * Returns a listing of each order from 2 up, if it is listable. Keep it, because it may be
   * costly.
   */
  public List<Successors> successors() {
    return Arrays.stream(indexes).map(index -> ((ListableIndex) index).successors()).toList();
  }

  public ModelFile file() {
    return file;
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
    float prob = unigrams.find(Objects.checkIndex(word, wordCount), out);
    out.keep(1, out.node, out.backoff);
    out.matchedOrder = 1;
    return scorer.score(in, word, prob, out);
  }

  @Override
  public void score(int[] words, int count, float[] log10Probs, byte[] orders) {
    Objects.checkFromIndexSize(
        0, count, Math.min(words.length, Math.min(log10Probs.length, orders.length)));
    BATCH.get().score(this, words, count, log10Probs, orders);
  }
}
