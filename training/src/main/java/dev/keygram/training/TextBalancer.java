package dev.keygram.training;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.spi.io.Outputs;
import dev.keygram.training.internal.select.ApostropheSlips;
import dev.keygram.training.internal.select.CappedSource;
import dev.keygram.training.internal.select.GeneralModel;
import dev.keygram.training.internal.select.TextSource;
import dev.keygram.training.internal.sort.SortWorkspace;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.UnaryOperator;

/**
 * Keeps the narrow topics of some texts out of a model that is trained on them. A word that a text
 * uses far more often than a general model does has its surplus occurrences replaced by {@code
 * <unk>}. The rest of each sentence stays, so talk of films still teaches "have you seen", but no
 * longer which film.
 *
 * <pre>{@code
 * new TextBalancer(general).write(List.of(chat, briefings), OutputTarget.of(balanced));
 * NgramTable table = new Trainer().inputKind(InputKind.TOKENIZED).train(List.of(InputSource.of(balanced)));
 * }</pre>
 *
 * <p>A word's general frequency is its unigram probability, or one in a million if that is more.
 * The occurrences that stay are spread evenly over the text, and are the same in every run. {@link
 * dev.keygram.formats.Pruner#vocabulary} takes the n-grams with {@code <unk>} out of the trained
 * model.
 *
 * <p>Each setter changes this balancer and returns it. Once it is set up, threads may share it.
 */
public final class TextBalancer {
  private final LanguageModel model;
  private final GeneralModel general;
  private double maxRatio = 5;
  private boolean maskSlips;
  private Path temporaryFolder = Path.of(System.getProperty("java.io.tmpdir"));
  private ProgressListener listener = ProgressListener.SILENT;

  /** Makes a balancer that goes by this model's frequencies, case and locale. */
  public TextBalancer(LanguageModel general) {
    model = general;
    this.general = new GeneralModel(general);
  }

  /**
   * Sets how many times as frequent as in the general model a word may be in one text. The default
   * is 5.
   */
  @CanIgnoreReturnValue
  public TextBalancer maxRatio(double ratio) {
    checkArgument(ratio >= 1, "the greatest ratio of frequencies must be 1 or more, such as 5");
    maxRatio = ratio;
    return this;
  }

  /**
   * Says whether to mask also a word where the general model finds one with an apostrophe over
   * three times as likely, as in "its a shame" and "your welcome". By default it does not.
   */
  @CanIgnoreReturnValue
  public TextBalancer maskSlips(boolean mask) {
    maskSlips = mask;
    return this;
  }

  /**
   * Sets where a text waits, at four bytes a word, until it is counted. The default is the JVM's
   * temporary folder.
   */
  @CanIgnoreReturnValue
  public TextBalancer temporaryFolder(Path folder) {
    temporaryFolder = folder;
    return this;
  }

  /** Sets what hears of the progress. */
  @CanIgnoreReturnValue
  public TextBalancer listener(ProgressListener progress) {
    listener = progress;
    return this;
  }

  /**
   * Writes the texts' sentences in their order, one a line, as {@link InputKind#TOKENIZED}. Only
   * the signs that the general model has as tokens stay.
   *
   * @param texts raw text, as {@link Trainer} reads it. Each input is balanced by itself, and a
   *     folder or an archive is one input
   * @return the number of words that became {@code <unk>}
   * @throws InputException if a text can't be read or has no words, with the place and the cause
   */
  @CanIgnoreReturnValue
  public long write(List<InputSource> texts, OutputTarget target) throws IOException {
    Outputs.checkWritable(target);
    List<TextSource> sources = TextSource.of(texts, target.file().orElse(null));
    UnaryOperator<List<String>> masker =
        maskSlips ? new ApostropheSlips(model)::mask : UnaryOperator.identity();
    LongAdder masked = new LongAdder();
    try (SortWorkspace workspace = new SortWorkspace(temporaryFolder, SortWorkspace.MIN_BYTES)) {
      Outputs.writeCompressedByName(
          target,
          stream -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
            for (TextSource source : sources) {
              try (CappedSource capped = new CappedSource(general, workspace)) {
                capped.read(source, masker, listener);
                masked.add(capped.write(maxRatio, out));
              }
            }
            out.flush();
          });
    }
    return masked.sum();
  }
}
