package dev.keygram.cli;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.formats.internal.Formats;
import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.backoff.Format;
import dev.keygram.formats.internal.backoff.FormatOption;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.container.Container;
import dev.keygram.formats.internal.prune.BudgetSearch;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.internal.table.ValidWords;
import dev.keygram.formats.model.ModelInfo;
import dev.keygram.loadtest.report.Numbers;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a command that writes a {@code .kgm} file, and the steps that do so. */
final class CompileOptions {
  @Option(
      names = "--format",
      paramLabel = "NAME",
      completionCandidates = FormatNames.class,
      description = "One of ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
  String format = Formats.DEFAULT;

  @Option(
      names = "--bits",
      paramLabel = "N",
      description = "Bits a value above the unigrams: 1 to 8, or 16 in a tree or trie. Default: 4.")
  @Nullable Integer bits;

  @Option(
      names = "--unigram-bits",
      paramLabel = "N",
      description = "Bits a unigram value. Default: 8, or --bits if that is more.")
  @Nullable Integer unigramBits;

  @Option(
      names = "--false-positive-rate",
      paramLabel = "X",
      converter = Converters.Rate.class,
      description =
          "In a hashed format, the chance of finding an absent n-gram, as 0.001 or 1/1000.")
  @Nullable Double falsePositiveRate;

  @Option(
      names = "--drop-redundant",
      negatable = true,
      description =
          "Drop n-grams that backing off gives as well. Default: on in wr-diff, off in wr-abs.")
  @Nullable Boolean dropRedundant;

  @Option(
      names = "--filter-bits",
      paramLabel = "N",
      description =
          "In hashtbo, bits an n-gram for a Bloom filter that speeds up misses. Default: 0.")
  @Nullable Integer filterBits;

  @Option(
      names = "--budget",
      paramLabel = "SIZE",
      converter = Converters.Size.class,
      description = "Prune until the whole file fits this size, such as 3MB or 500kB.")
  @Nullable Long budget;

  @Option(
      names = "--prune",
      paramLabel = "THRESHOLD",
      description = "Prune first, as `keygram prune` does.")
  @Nullable Double threshold;

  @Option(
      names = "--dictionary",
      paramLabel = "FILE",
      description = "Store a list of valid words, so that the speller leaves them alone.")
  @Nullable Path dictionary;

  private List<String> validWords = List.of();

  /** Refuses bad options and reads the dictionary, before any long work. */
  void check(@Nullable Charset encoding) throws IOException {
    Formats.named(format).check(options().resolve(Formats.named(format)));
    Shrinking.check(null, threshold);
    checkArgument(
        budget == null || threshold == null,
        "--budget finds the threshold itself, so it can't go with --prune");
    validWords = dictionary == null ? List.of() : ListFile.words(dictionary, encoding);
  }

  /** Returns whether any of these options is given. */
  boolean isUsed() {
    return !format.equals(Formats.DEFAULT)
        || Stream.of(
                bits,
                unigramBits,
                falsePositiveRate,
                dropRedundant,
                filterBits,
                budget,
                threshold,
                dictionary)
            .anyMatch(Objects::nonNull);
  }

  /**
   * Compiles a table, with some notes among the file's properties, and reports the time since
   * {@code start}.
   */
  void write(Terminal terminal, NgramTrie whole, Map<String, String> notes, Path output, long start)
      throws IOException {
    NgramTrie pruned = Shrinking.apply(terminal, whole, null, threshold);
    NgramTrie table =
        validWords.isEmpty()
            ? pruned
            : pruned.withDictionary(ValidWords.of(validWords, pruned.vocabulary()));
    terminal.note("Building " + format + " from " + Numbers.counts(table.counts()) + " n-grams...");
    Function<NgramTrie, BackoffModel> compiler =
        kept -> BackoffModel.compile(kept, Formats.named(format), options(), notes);
    BackoffModel model =
        budget == null
            ? compiler.apply(table)
            : BudgetSearch.fill(
                table, budget, compiler.andThen(attempt -> report(terminal, attempt)));
    terminal.write(output, out -> Container.write(model.file(), out));

    ModelInfo info = model.info();
    String collisions = model.file().properties().get("collisions");
    terminal.note(
        "Wrote "
            + output
            + " in "
            + Numbers.secondsSince(start)
            + ": "
            + Numbers.bytes(info.sizeBytes())
            + ", "
            + Numbers.count(info.ngramCount())
            + " n-grams, "
            + Numbers.fixed((double) info.sizeBytes() / info.ngramCount(), 2)
            + " bytes each"
            + (collisions == null ? "" : ", " + collisions + " collisions"));
  }

  private static BackoffModel report(Terminal terminal, BackoffModel attempt) {
    terminal.note(
        "  "
            + Numbers.count(attempt.info().ngramCount())
            + " n-grams take "
            + Numbers.bytes(attempt.info().sizeBytes()));
    return attempt;
  }

  private FormatOptions options() {
    FormatOptions options = FormatOptions.NONE;
    options = bits == null ? options : options.with(FormatOption.BITS, bits);
    options = unigramBits == null ? options : options.with(FormatOption.UNIGRAM_BITS, unigramBits);
    options =
        falsePositiveRate == null
            ? options
            : options.with(FormatOption.FALSE_POSITIVE_RATE, falsePositiveRate);
    options = filterBits == null ? options : options.with(FormatOption.FILTER_BITS, filterBits);
    return dropRedundant == null
        ? options
        : options.with(FormatOption.DROP_REDUNDANT, dropRedundant ? 1 : 0);
  }

  static final class FormatNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Formats.all().stream().map(Format::name).iterator();
    }
  }
}
