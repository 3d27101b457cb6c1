package dev.keygram.training.internal.count;

import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.training.internal.sort.SortWorkspace;
import dev.keygram.training.internal.sort.TempFile;
import java.io.IOException;

/**
 * Input on its way to being counted, kept on disk as word numbers until the vocabulary is known. It
 * is not thread-safe.
 */
public abstract class EncodedInput {
  /** Hears of an n-gram, as ids that start at {@code from}. */
  interface Sink {
    void add(int[] ids, int from, long count) throws IOException;
  }

  final SortWorkspace workspace;
  final CountOptions options;
  final VocabularyBuilder vocabulary = new VocabularyBuilder();
  final TempFile file;
  final TempFile.Writer numbers;

  EncodedInput(SortWorkspace workspace, CountOptions options) throws InputException {
    this.workspace = workspace;
    this.options = options;
    file = workspace.newTempFile();
    numbers = file.append();
  }

  /** Refuses an input that no model can come from, and warns of what a model will lack. */
  abstract void check(String name, ProgressListener listener) throws InputException;

  /**
   * Returns whether {@link #replay} gives every count. If not, below the top order it gives only
   * those that no longer n-gram ends in.
   */
  abstract boolean hasEveryOrder();

  /** Gives the n-grams of one order, in which each word number has become an id. */
  abstract void replay(TempFile.Reader in, int[] ids, int n, Sink sink) throws IOException;
}
