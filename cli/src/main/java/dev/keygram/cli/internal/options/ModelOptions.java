package dev.keygram.cli.internal.options;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNullElse;

import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.typing.TextScorer;
import dev.keygram.v1.ModelWeight;
import dev.keygram.v1.ScoreOptions;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a model and what goes with it. */
public final class ModelOptions {
  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description =
          "A .kgm, ARPA or Sphinx file, or with --server a model's name. Default: the starter"
              + " model, or the server's first.")
  @Nullable String model;

  @Option(
      names = "--mix",
      paramLabel = "MODEL=WEIGHT",
      description = "Interpolate with another model, at a weight between 0 and 1; may be repeated.")
  Map<String, Double> mix = new LinkedHashMap<>();

  @Mixin LanguageOptions languageFiles = new LanguageOptions();

  @Mixin ReadOptions read = new ReadOptions();

  /** Returns the name of a server's model, which is empty for its first. */
  public String name() {
    return requireNonNullElse(model, "");
  }

  public boolean isMix() {
    return !mix.isEmpty();
  }

  public LanguageOptions languageFiles() {
    return languageFiles;
  }

  /** Returns the encoding that was named for text files, or null. */
  public @Nullable Charset encoding() {
    return read.encoding;
  }

  /** Opens the one model, without its mix or its files. */
  public LanguageModel open(Terminal terminal) throws IOException {
    return read.open(terminal, model == null ? null : Path.of(model));
  }

  public TextScorer scorer(Terminal terminal) throws IOException {
    List<Double> weights = weights();
    TextScorer first =
        model == null && read.unknownLog10 == null
            ? Starter.scorer()
            : TextScorer.of(open(terminal));

    List<TextScorer> parts = new ArrayList<>(List.of(first));
    for (String file : mix.keySet()) {
      parts.add(TextScorer.of(read.open(terminal, Path.of(file))));
    }
    return languageFiles.apply(
        mix.isEmpty() ? first : TextScorer.mix(parts).withWeights(weights),
        read.encoding,
        terminal.warnings());
  }

  private List<Double> weights() {
    List<Double> weights = new ArrayList<>(mix.values());
    weights.add(0, 1 - weights.stream().mapToDouble(Double::doubleValue).sum());
    checkArgument(
        weights.stream().allMatch(weight -> weight > 0),
        "each --mix weight must be above 0, and together they must be below 1");
    return weights;
  }

  /**
   * Returns what a request to a server says of the mix, and refuses what only the server can set.
   */
  public ScoreOptions remoteOptions() {
    checkArgument(
        read.unknownLog10 == null
            && languageFiles.lexicon == null
            && languageFiles.language == null
            && languageFiles.blocked.file == null,
        "--unk-log10, --lexicon, --language and --blocked-words can't change a server's model; give"
            + " them to `keygram serve`");
    ScoreOptions.Builder options = ScoreOptions.newBuilder();
    mix.forEach(
        (name, weight) ->
            options.addMix(ModelWeight.newBuilder().setModel(name).setWeight(weight)));
    return options.build();
  }
}
