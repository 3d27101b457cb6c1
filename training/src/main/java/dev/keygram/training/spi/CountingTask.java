package dev.keygram.training.spi;

import com.google.common.collect.AbstractIterator;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.training.internal.count.EncodedSentences;
import dev.keygram.training.internal.shard.TextChunk;
import dev.keygram.training.internal.sort.SortWorkspace;
import dev.keygram.training.internal.sort.TempFile;
import dev.keygram.training.internal.text.CorpusReader;
import dev.keygram.typing.spi.TrainingTokenizer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The memory and temporary files of one step of a {@link CountingPlan}. All its work is on the
 * caller's thread. The iterators that a step returns can be read until the task is closed, and
 * throw {@link UncheckedIOException} if a temporary file fails.
 */
public final class CountingTask implements AutoCloseable {
  /** Tokenizes files, and keeps their sentences on disk until they are asked for. */
  public final class Reader {
    private final EncodedSentences sentences;
    private final @Nullable TrainingTokenizer tokenizer;

    private Reader(CountingPlan plan) throws InputException {
      sentences = new EncodedSentences(workspace, plan.options);
      tokenizer = plan.text.raw() ? plan.text.tokenizer(plan.options.vocabulary()) : null;
    }

    /**
     * Reads a file or an archive as the trainer does.
     *
     * @throws InputException if the trainer would refuse it
     */
    public void read(InputSource input, ProgressListener listener) throws IOException {
      CorpusReader reader = new CorpusReader(List.of(input), listener).onOneThread();
      if (tokenizer == null) {
        reader.readTokenized(sentences);
      } else {
        reader.readRaw(tokenizer, sentences, null);
      }
    }

    /** Ends the reading, and returns the sentences in chunks of about a megabyte. */
    public Iterator<byte[]> chunks() throws InputException {
      TempFile.Reader numbers = sentences.finish();
      return new AbstractIterator<>() {
        @Override
        protected byte @Nullable [] computeNext() {
          try {
            return numbers.hasNext() ? TextChunk.encode(numbers, sentences) : endOfData();
          } catch (InputException e) {
            throw new UncheckedIOException(e);
          }
        }
      };
    }
  }

  final SortWorkspace workspace;

  /** Sorts in so much memory, and keeps the sorted runs in a folder. */
  public CountingTask(Path temporaryFolder, long memoryBytes) throws InputException {
    workspace = SortWorkspace.onOneThread(temporaryFolder, memoryBytes);
  }

  /** Starts to read some of a plan's text. */
  public Reader reader(CountingPlan plan) throws InputException {
    return new Reader(plan);
  }

  @Override
  public void close() {
    workspace.close();
  }
}
