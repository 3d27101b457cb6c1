package dev.keygram.training;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.spi.SettingException;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.formats.spi.table.Tables;
import dev.keygram.locales.spi.LocaleTags;
import dev.keygram.training.internal.mix.Conventions;
import dev.keygram.training.internal.mix.NamedTable;
import dev.keygram.training.internal.mix.TuningText;
import dev.keygram.training.internal.mix.WeightSearch;
import dev.keygram.training.internal.text.CorpusReader;
import dev.keygram.training.internal.text.InputFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Interpolates models into one back-off model, with the words and n-grams of all of them. Each
 * stored n-gram has the weighted sum of the models' probabilities, and the back-offs make each
 * context sum to one. A word that only some models have gets nothing from the others.
 *
 * <pre>{@code
 * Mixer mixer = new Mixer().add("general", general, 0.7).add("mine", mine, 0.3);
 * LanguageModel model = new ModelCompiler().compile(mixer.mix());
 * }</pre>
 *
 * <p>The mix has the models' locale, and the valid words and written forms of all of them. Models
 * that disagree on locale, case, punctuation or splitting into words are refused with an {@link
 * IllegalArgumentException} that names two of them. The same tables and weights always give the
 * same table.
 *
 * <p>Each setter changes this mixer and returns it, and {@link #tune} changes its weights. Once it
 * is set up, threads may share it.
 */
public final class Mixer {
  private final List<NamedTable> models = new ArrayList<>();
  private final List<Double> weights = new ArrayList<>();
  private @Nullable Locale locale;
  private boolean ignoreConventions;
  private ProgressListener listener = ProgressListener.SILENT;

  /** Makes a mixer that has no models yet. */
  public Mixer() {}

  /**
   * Adds a model.
   *
   * @param name what messages call it
   * @param weight any number above 0; the weights are divided by their sum
   */
  @CanIgnoreReturnValue
  public Mixer add(String name, NgramTable table, double weight) {
    checkArgument(
        weight > 0 && Double.isFinite(weight), "the weight of %s must be a number above 0", name);
    models.add(new NamedTable(name, table));
    weights.add(weight);
    return this;
  }

  /**
   * Sets the locale of the mix, whatever its models have. By default it is theirs: a model with
   * none goes with any, and {@code pt} goes with {@code pt-BR}.
   */
  @CanIgnoreReturnValue
  public Mixer locale(Locale language) {
    locale = LocaleTags.check(language);
    return this;
  }

  /**
   * Says whether to mix models that disagree on conventions, with only a warning. The first of two
   * locales then holds.
   */
  @CanIgnoreReturnValue
  public Mixer ignoreConventions(boolean ignore) {
    ignoreConventions = ignore;
    return this;
  }

  /** Sets what hears of the stages, and of warnings such as a model that does not sum to one. */
  @CanIgnoreReturnValue
  public Mixer listener(ProgressListener progress) {
    listener = progress;
    return this;
  }

  /**
   * Replaces the weights with those under which a text is likeliest, found by
   * expectation-maximization. No model should have been trained on that text, or it will take
   * nearly all of the weight.
   *
   * @param texts any inputs that a {@link Trainer} reads
   * @param kind {@link InputKind#RAW_TEXT} or {@link InputKind#TOKENIZED}
   * @throws InputException if a text can't be read, or if none has a word of the models
   */
  @CanIgnoreReturnValue
  public Tuning tune(List<InputSource> texts, InputKind kind) throws IOException {
    checkArgument(!texts.isEmpty(), "there is no text to tune on");
    checkArgument(kind != InputKind.COUNTS, "weights are tuned on text, not on counts");
    // The warnings are left to mix(), so that each comes once.
    Conventions conventions = conventions(ProgressListener.SILENT);
    CorpusReader reader = new CorpusReader(InputFiles.expand(texts, null), listener);
    TuningText text = new TuningText(tables());
    if (kind == InputKind.RAW_TEXT) {
      text.readRaw(reader, conventions);
    } else {
      text.readTokenized(reader);
    }
    if (!text.hasKnownWords()) {
      throw new InputException(
          texts.get(0).name() + (texts.size() > 1 ? " and the other texts" : ""),
          text.unknownWords() == 0
              ? "there are no words to tune on"
              : "no model has any of the words, so they can't tune the weights");
    }
    double before = text.perplexity(Doubles.toArray(shares()));
    Collections.copy(weights, WeightSearch.bestWeights(text, models.size(), listener));
    return new Tuning(
        weights,
        before,
        text.perplexity(Doubles.toArray(shares())),
        text.tokens(),
        text.unknownWords());
  }

  /** Returns the mix, for pruning, compiling or exporting. */
  public NgramTable mix() {
    Conventions conventions = conventions(listener);
    List<Double> shares = shares();
    Map<String, String> provenance = new HashMap<>();
    provenance.put(
        "mix-weights",
        shares.stream().map(share -> Numbers.fixed(share, 4)).collect(Collectors.joining(" ")));
    if (!conventions.textNote().isEmpty()) {
      provenance.put(Tables.TEXT_NOTE, conventions.textNote());
    }
    return Tables.interpolate(tables(), shares, conventions.locale(), provenance, listener);
  }

  private Conventions conventions(ProgressListener warnings) {
    checkArgument(!models.isEmpty(), "there is no model to mix");
    return Conventions.of(
        models,
        locale,
        conflict -> {
          if (!ignoreConventions) {
            throw new SettingException(
                Setting.IGNORE_CONVENTIONS,
                conflict + "; train them alike, or mix them as they are");
          }
          warnings.warning(conflict);
        });
  }

  private List<NgramTable> tables() {
    return models.stream().map(NamedTable::table).toList();
  }

  /** Returns the weights divided by their sum. Scaling them first keeps that sum finite. */
  private List<Double> shares() {
    double greatest = Collections.max(weights);
    double sum = weights.stream().mapToDouble(weight -> weight / greatest).sum();
    return weights.stream().map(weight -> weight / greatest / sum).toList();
  }
}
