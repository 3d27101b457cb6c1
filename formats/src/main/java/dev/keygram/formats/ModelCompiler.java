package dev.keygram.formats;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.internal.Formats;
import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.backoff.Format;
import dev.keygram.formats.internal.backoff.FormatOption;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.prune.BudgetSearch;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.internal.table.ValidWords;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.formats.spi.network.ContextNetwork;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stores a table in one of the {@link Models#formats formats}, whole or pruned to a size. The same
 * table and settings always give the same bytes.
 *
 * <pre>{@code
 * LanguageModel model = new ModelCompiler("hashtbo").budget(3_000_000).compile(table);
 * Models.save(model, OutputTarget.of(Path.of("small.kgm")));
 * }</pre>
 *
 * <p>Each setter changes this compiler and returns it. It throws an {@link
 * IllegalArgumentException} at once if the value is out of range, or if the format has no such
 * setting. Once it is set up, threads may share it.
 */
public final class ModelCompiler {
  /** The largest share of a budget that a context network may take. */
  private static final double NETWORK_SHARE = 0.25;

  private final Format format;
  private FormatOptions options = FormatOptions.NONE;
  private @Nullable Long budgetBytes;
  private List<String> dictionary = List.of();
  private boolean writtenForms = true;
  private boolean contextNetwork = true;
  private ProgressListener listener = ProgressListener.SILENT;

  /** Compiles to the default format, which gives the best model for its size. */
  public ModelCompiler() {
    this(Formats.DEFAULT);
  }

  /**
   * Compiles to the format of this name.
   *
   * @throws IllegalArgumentException if there is none; the message lists the names
   */
  public ModelCompiler(String format) {
    this.format = Formats.named(format);
  }

  /** Returns the name of the format that it compiles to. */
  public String format() {
    return format.name();
  }

  /**
   * Sets the bits in each quantized value above the unigrams: 1 to 8, or 16 in a tree or a trie.
   * The default is 4.
   */
  @CanIgnoreReturnValue
  public ModelCompiler bits(int bits) {
    return set(FormatOption.BITS, bits);
  }

  /**
   * Sets the bits in each value of a unigram. The default is 8, or {@link #bits} if that is more.
   */
  @CanIgnoreReturnValue
  public ModelCompiler unigramBits(int bits) {
    return set(FormatOption.UNIGRAM_BITS, bits);
  }

  /** Sets the chance that a hashed format finds an n-gram that it lacks, from 1e-8 to 0.5. */
  @CanIgnoreReturnValue
  public ModelCompiler falsePositiveRate(double rate) {
    return set(FormatOption.FALSE_POSITIVE_RATE, rate);
  }

  /** Gives {@code hashtbo} a Bloom filter of up to 16 bits an n-gram, which speeds up misses. */
  @CanIgnoreReturnValue
  public ModelCompiler filterBits(int bits) {
    return set(FormatOption.FILTER_BITS, bits);
  }

  /**
   * Says whether to drop the n-grams whose quantized value is what backing off would give. The
   * default is on in {@code wr-diff} and off in {@code wr-abs}.
   */
  @CanIgnoreReturnValue
  public ModelCompiler dropRedundant(boolean drop) {
    return set(FormatOption.DROP_REDUNDANT, drop ? 1 : 0);
  }

  @CanIgnoreReturnValue
  private ModelCompiler set(FormatOption option, double value) {
    FormatOptions changed = options.with(option, value);
    format.check(changed.resolve(format));
    options = changed;
    return this;
  }

  /** Prunes by relative entropy until the whole file has at most this many bytes. */
  @CanIgnoreReturnValue
  public ModelCompiler budget(long bytes) {
    budgetBytes = bytes;
    return this;
  }

  /**
   * Stores words that are spelled right although the model lacks them, so that the speller leaves
   * them alone. They replace any such list that the table has. Their case is ignored; {@code
   * WrittenFormsLearner}, in the training library, learns from that. Its {@code SpellingDictionary}
   * reads Hunspell's and Android's files.
   */
  @CanIgnoreReturnValue
  public ModelCompiler dictionary(Collection<String> words) {
    dictionary = List.copyOf(words);
    return this;
  }

  /**
   * Says whether to store the table's written forms, such as "London" for "london", if it has any.
   * By default they are stored, and count towards a {@link #budget}.
   */
  @CanIgnoreReturnValue
  public ModelCompiler writtenForms(boolean keep) {
    writtenForms = keep;
    return this;
  }

  /**
   * Says whether to store the table's context network, which helps flags, if it has one. By default
   * it is stored, unless it would take over a quarter of a {@link #budget}.
   */
  @CanIgnoreReturnValue
  public ModelCompiler contextNetwork(boolean keep) {
    contextNetwork = keep;
    return this;
  }

  /** Sets what hears of the work, and of each size that is tried for a budget. */
  @CanIgnoreReturnValue
  public ModelCompiler listener(ProgressListener progress) {
    listener = progress;
    return this;
  }

  /**
   * Returns a model that is ready to query or to {@link Models#save save}.
   *
   * @throws IllegalArgumentException if even the unigrams do not fit the budget
   */
  public LanguageModel compile(NgramTable table) {
    NgramTrie whole = NgramTrie.of(table).withNetwork(networkToStore(table));
    NgramTrie given = writtenForms ? whole : whole.withForms(null);
    NgramTrie trie =
        dictionary.isEmpty()
            ? given
            : given.withDictionary(ValidWords.of(dictionary, given.vocabulary()));
    listener.note(
        "Building " + format.name() + " from " + Numbers.counts(trie.counts()) + " n-grams...");
    return budgetBytes == null
        ? BackoffModel.compile(trie, format, options)
        : BudgetSearch.fill(trie, budgetBytes, this::attempt);
  }

  private @Nullable ContextNetwork networkToStore(NgramTable table) {
    ContextNetwork network = contextNetwork ? ContextNetwork.of(table.vocabulary()) : null;
    if (network != null
        && budgetBytes != null
        && network.sizeBytes() > NETWORK_SHARE * budgetBytes) {
      listener.warning(
          "the context network is left out, since its "
              + Numbers.bytes(network.sizeBytes())
              + " are over a quarter of the budget");
      return null;
    }
    return network;
  }

  private BackoffModel attempt(NgramTrie kept) {
    BackoffModel model = BackoffModel.compile(kept, format, options);
    listener.note(
        "  "
            + Numbers.count(model.info().ngramCount())
            + " n-grams take "
            + Numbers.bytes(model.info().sizeBytes()));
    return model;
  }
}
