package dev.keygram.training;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.formats.spi.table.Tables;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.training.internal.network.NetworkText;
import dev.keygram.training.internal.network.NetworkTrainer;
import dev.keygram.training.internal.text.CorpusReader;
import dev.keygram.training.internal.text.InputFiles;
import dev.keygram.typing.spi.TrainingTokenizer;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Gives a model a context network: a small neural network that judges a word by the two tokens on
 * each side of it. Flags then find more real-word errors, such as "their" for "there". No score or
 * suggestion changes.
 *
 * <pre>{@code
 * NgramTable better = new ContextNetworkLearner().learn(table, List.of(InputSource.of(textFile)));
 * LanguageModel model = new ModelCompiler().compile(better);
 * }</pre>
 *
 * <p>The network takes up to 1 MB. Training takes about 40 seconds for each million words, on one
 * core. The same inputs always give the same network. Threads may share a learner once it is set
 * up.
 */
public final class ContextNetworkLearner {
  /** A network that has seen fewer words than this knows little that n-grams do not. */
  private static final int ADVISABLE_WORDS = 1_000_000;

  private ProgressListener listener = ProgressListener.SILENT;

  /** Makes a learner that reports nothing. */
  public ContextNetworkLearner() {}

  /**
   * Sets what hears of the progress, and of a text that is too short or too long. It returns this
   * learner.
   */
  @CanIgnoreReturnValue
  public ContextNetworkLearner listener(ProgressListener progress) {
    listener = progress;
    return this;
  }

  /**
   * Returns a table with the same n-grams, and a new network in place of any that it has. With no
   * inputs it returns the table as it is.
   *
   * @param inputs well-spelled text with its capitals and punctuation, in any kind of file that
   *     {@link Trainer} reads. A repeated sentence counts once
   * @throws InputException if an input can't be read, or if the inputs have no words
   */
  public NgramTable learn(NgramTable table, List<InputSource> inputs) throws IOException {
    if (inputs.isEmpty()) {
      return table;
    }
    Vocabulary words = table.vocabulary();
    NetworkText text = new NetworkText(LocaleRules.of(words.locale()));
    new CorpusReader(InputFiles.expand(inputs, null), listener)
        .readLines(TrainingTokenizer.of(words), text::add);
    String names = inputs.stream().map(InputSource::name).collect(Collectors.joining(", "));
    if (text.wordCount() == 0) {
      throw new InputException(names, "there are no words to train a context network on");
    } else if (text.wordCount() < ADVISABLE_WORDS) {
      listener.warning(
          names
              + ": the context network has only "
              + Numbers.count(text.wordCount())
              + " words to learn from, where "
              + Numbers.count(ADVISABLE_WORDS)
              + " or more are advisable, so flags may not gain from it");
    } else if (text.isFull()) {
      listener.warning(
          names
              + ": the context network learns only from the first "
              + Numbers.count(NetworkText.MAX_TOKENS)
              + " words and signs");
    }
    return Tables.withNetwork(table, NetworkTrainer.train(text, listener));
  }
}
