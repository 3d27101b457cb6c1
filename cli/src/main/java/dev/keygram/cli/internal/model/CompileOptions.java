package dev.keygram.cli.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.options.Converters;
import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.Models;
import dev.keygram.formats.Pruner;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.ModelInfo;
import dev.keygram.formats.spi.io.Compression;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.training.SpellingDictionary;
import dev.keygram.training.WrittenFormsLearner;
import dev.keygram.training.spi.TrainingInputs;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a subcommand that writes a {@code .kgm} file. */
final class CompileOptions {
  private static final String DEFAULT_FORMAT = new ModelCompiler().format();

  @Option(
      names = "--format",
      paramLabel = "NAME",
      completionCandidates = FormatNames.class,
      description = "One of ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
  String format = DEFAULT_FORMAT;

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
      description =
          "Store valid words, so that the speller leaves them alone: a word list, a Hunspell .dic"
              + " with its .aff beside it, or an Android .combined. A dictionary with capitals also"
              + " gives written forms.")
  @Nullable Path dictionary;

  @Option(
      names = "--written-forms",
      paramLabel = "FILE",
      description =
          "Learn how words are written (I, London, iPhone) from cased text or a word list. It may"
              + " be repeated.")
  List<Path> formSources = new ArrayList<>();

  @Option(names = "--no-written-forms", description = "Store no written forms.")
  boolean noForms;

  @Option(
      names = "--context-network",
      paramLabel = "FILE",
      description =
          "Train a small neural network on this well-spelled text, with which flags find more"
              + " real-word errors. It may be repeated.")
  List<Path> networkSources = new ArrayList<>();

  @Option(names = "--no-context-network", description = "Store no context network.")
  boolean noNetwork;

  /**
   * Returns the steps that these options ask for. It refuses bad options, reads the dictionary and
   * looks for the other files, so call it before any long work.
   */
  Compilation prepare(Terminal terminal, @Nullable Charset encoding, Path output)
      throws IOException {
    ModelCompiler compiler =
        new ModelCompiler(format).writtenForms(!noForms).contextNetwork(!noNetwork);
    Optional.ofNullable(bits).ifPresent(compiler::bits);
    Optional.ofNullable(unigramBits).ifPresent(compiler::unigramBits);
    Optional.ofNullable(falsePositiveRate).ifPresent(compiler::falsePositiveRate);
    Optional.ofNullable(filterBits).ifPresent(compiler::filterBits);
    Optional.ofNullable(dropRedundant).ifPresent(compiler::dropRedundant);
    Optional.ofNullable(budget).ifPresent(compiler::budget);
    InputGuard.checkNotReplacedBy(output, dictionary);
    SpellingDictionary validWords =
        dictionary == null
            ? null
            : SpellingDictionary.read(
                InputSource.of(dictionary).withEncoding(encoding), terminal.warnings());

    Pruner pruner = threshold == null ? new Pruner() : new Pruner().threshold(threshold);
    checkArgument(
        budget == null || threshold == null,
        "--budget finds the threshold itself, so it can't go with --prune");

    checkArgument(
        !noForms || formSources.isEmpty(), "--written-forms can't go with --no-written-forms");
    checkArgument(
        !noNetwork || networkSources.isEmpty(),
        "--context-network can't go with --no-context-network");
    List<InputSource> sources = inputs(formSources, terminal, encoding, output);
    WrittenFormsLearner learner = new WrittenFormsLearner();
    if (validWords != null && !noForms) {
      learner.dictionary(validWords);
    }
    return new Compilation(
        pruner,
        learner,
        sources,
        inputs(networkSources, terminal, encoding, output),
        validWords,
        compiler);
  }

  private static List<InputSource> inputs(
      List<Path> files, Terminal terminal, @Nullable Charset encoding, Path output)
      throws IOException {
    List<InputSource> inputs = files.stream().map(file -> terminal.input(file, encoding)).toList();
    TrainingInputs.checkNotReplacedBy(output, inputs);
    return inputs;
  }

  /**
   * Returns whether an output is to be a {@code .kgm} file rather than ARPA, which its name
   * decides. It refuses a name that does not go with these options.
   */
  boolean isCompiled(Path output) {
    boolean compiled = output.toString().endsWith(".kgm");
    checkArgument(
        compiled || !isUsed(), "--format, --budget and the like need an output that ends in .kgm");
    checkArgument(
        compiled || !Compression.withoutEnding(output.toString()).endsWith(".kgm"),
        "a .kgm file is compressed already; leave off the last ending");
    return compiled;
  }

  private boolean isUsed() {
    return !format.equals(DEFAULT_FORMAT)
        || !formSources.isEmpty()
        || !networkSources.isEmpty()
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

  /** Describes a model that has been compiled. */
  static String summary(LanguageModel model) {
    ModelInfo info = model.info();
    String collisions = Models.describe(model).properties().get("collisions");
    return Numbers.bytes(info.sizeBytes())
        + ", "
        + Numbers.count(info.ngramCount())
        + " n-grams, "
        + Numbers.fixed((double) info.sizeBytes() / info.ngramCount(), 2)
        + " bytes each"
        + (collisions == null ? "" : ", " + collisions + " collisions");
  }

  static final class FormatNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Models.formats().iterator();
    }
  }
}
