package dev.keygram.formats;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.internal.prune.StolckePruner;
import dev.keygram.formats.internal.prune.VocabularyLimit;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.spi.io.Numbers;
import java.util.Collection;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes a table smaller, and recomputes its back-offs so that each context sums to one again. To
 * prune until a file fits a size, use {@link ModelCompiler#budget} instead.
 *
 * <pre>{@code
 * NgramTable smaller = new Pruner().maxWords(50_000).threshold(1e-8).prune(table);
 * }</pre>
 *
 * <p>Each setter changes this pruner and returns it. Once it is set up, threads may share it.
 */
public final class Pruner {
  private @Nullable Set<String> vocabulary;
  private @Nullable Integer maxWords;
  private @Nullable Double threshold;
  private ProgressListener listener = ProgressListener.SILENT;

  /** Makes a pruner that drops nothing until a limit or a threshold is set. */
  public Pruner() {}

  /**
   * Keeps only those of the table's words that are among these, the sentence markers, and the
   * n-grams made of them. Unless {@code <unk>} is among them, it keeps its unigram score but loses
   * its n-grams and its share of the probability.
   */
  @CanIgnoreReturnValue
  public Pruner vocabulary(Collection<String> words) {
    vocabulary = Set.copyOf(words);
    return this;
  }

  /**
   * Keeps only the likeliest words, and the n-grams made of them. The sentence markers and the
   * model's own {@code <unk>} count among those words.
   */
  @CanIgnoreReturnValue
  public Pruner maxWords(int words) {
    Setting.MAX_WORDS.check(words > 0, "must be at least 1");
    maxWords = words;
    return this;
  }

  /**
   * Drops each n-gram whose loss would raise the model's perplexity by less than this share, such
   * as 1e-8 (Stolcke 1998). Unigrams stay, as does the start of any n-gram that stays.
   */
  @CanIgnoreReturnValue
  public Pruner threshold(double share) {
    checkArgument(share >= 0, "the pruning threshold must be 0 or more, such as 1e-8");
    threshold = share;
    return this;
  }

  /** Sets what hears of the work. */
  @CanIgnoreReturnValue
  public Pruner listener(ProgressListener progress) {
    listener = progress;
    return this;
  }

  /**
   * Returns a new table, cut first to the vocabulary, then to its limit, and then at the threshold.
   */
  public NgramTable prune(NgramTable table) {
    NgramTrie whole = NgramTrie.of(table);
    if (vocabulary == null && maxWords == null && threshold == null) {
      return whole;
    }
    listener.note("Pruning " + Numbers.counts(whole.counts()) + " n-grams...");
    NgramTrie listed = vocabulary == null ? whole : VocabularyLimit.apply(whole, vocabulary);
    NgramTrie limited = maxWords == null ? listed : VocabularyLimit.apply(listed, maxWords);
    return threshold == null ? limited : new StolckePruner(limited).prune(threshold);
  }
}
