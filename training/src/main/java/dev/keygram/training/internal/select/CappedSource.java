package dev.keygram.training.internal.select;

import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.Vocabularies;
import dev.keygram.formats.spi.table.WordIndex;
import dev.keygram.training.internal.sort.SortWorkspace;
import dev.keygram.training.internal.sort.TempFile;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The sentences of one source, kept on disk as word numbers until each word's count is known. It is
 * not thread-safe.
 */
public final class CappedSource implements AutoCloseable {
  /** The frequency that is assumed of a word that the general model lacks or finds rarer. */
  private static final double MIN_FREQUENCY = 1e-6;

  private static final int SENTENCE_END = -1;

  private final GeneralModel general;
  private final WordIndex index = new WordIndex();
  private final TempFile file;
  private final TempFile.Writer numbers;
  private long[] counts = new long[0];
  private long tokens;

  /** Starts a source that has no sentences. */
  public CappedSource(GeneralModel general, SortWorkspace workspace) throws InputException {
    this.general = general;
    file = workspace.newTempFile();
    numbers = file.append();
  }

  /** Reads the sentences, and counts them once a function has masked any mistakes in them. */
  public void read(TextSource source, UnaryOperator<List<String>> masker, ProgressListener listener)
      throws IOException {
    general.read(
        source,
        listener,
        line -> {
          for (List<String> sentence : general.sentences(line)) {
            add(masker.apply(sentence));
          }
        });
  }

  private void add(List<String> sentence) throws InputException {
    for (String word : sentence) {
      int number = index.add(word);
      counts = LongArrays.grow(counts, number + 1);
      counts[number]++;
      numbers.putInt(number);
    }
    numbers.putInt(SENTENCE_END);
    tokens += sentence.size();
  }

  /**
   * Writes each sentence as a line of tokens, with {@code <unk>} for each word's occurrences beyond
   * its cap. It can be called once.
   *
   * @param maxRatio how many times as frequent as in the general model a word may be
   * @return the number of {@code <unk>} among the tokens
   */
  public long write(double maxRatio, Writer out) throws IOException {
    Vocabulary seen = index.vocabulary();
    String[] words = new String[seen.size()];
    Arrays.setAll(words, seen::word);
    long[] caps = new long[words.length];
    Arrays.setAll(caps, number -> cap(words[number], counts[number], maxRatio));
    // Each occurrence earns cap / count of the right to stay, so those that stay are spread evenly.
    long[] credits = new long[words.length];
    long masked = 0;
    String separator = "";
    for (TempFile.Reader in = numbers.finish().read(); in.hasNext(); ) {
      int number = in.getInt();
      if (number == SENTENCE_END) {
        out.write('\n');
        separator = "";
        continue;
      }
      credits[number] += caps[number];
      boolean stays = number != Vocabulary.UNKNOWN && credits[number] >= counts[number];
      if (stays) {
        credits[number] -= counts[number];
      } else {
        masked++;
      }
      out.append(separator).append(stays ? words[number] : Vocabularies.UNKNOWN_WORD);
      separator = " ";
    }
    return masked;
  }

  /**
   * Returns how many of a word's occurrences stay. Rounding up keeps one of each, in however small
   * a text.
   */
  private long cap(String word, long count, double maxRatio) {
    double expected = tokens * Math.max(MIN_FREQUENCY, general.probability(word));
    return (long) Math.min((double) count, Math.ceil(maxRatio * expected));
  }

  @Override
  public void close() {
    file.close();
  }
}
