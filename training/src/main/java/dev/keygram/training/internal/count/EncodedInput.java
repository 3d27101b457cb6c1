package dev.keygram.training.internal.count;

import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.training.internal.sort.SortWorkspace;
import dev.keygram.training.internal.sort.TempFile;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Input on its way to being counted, kept on disk as word numbers until the vocabulary is known. It
 * is not thread-safe.
 */
public abstract class EncodedInput {
  /** Hears of an n-gram's ids. The adjusted count is 0 unless the input gives it. */
  interface Sink {
    void add(int[] ids, long count, long adjusted) throws IOException;
  }

  final SortWorkspace workspace;

  final VocabularyBuilder vocabulary = new VocabularyBuilder();
  final TempFile file;
  final TempFile.Writer numbers;
  CountOptions options;

  /** How the text was tokenized, if the input itself says so. */
  @Nullable TextConventions conventions;

  /**
   * The counts of counts of the whole text by order, if rare n-grams were cut off before the input
   * was written. {@link #replay} then gives adjusted counts, and what each context lost.
   */
  Map<Integer, CountsOfCounts> beforeCutOffs = Map.of();

  EncodedInput(SortWorkspace workspace, CountOptions options) throws InputException {
    this.workspace = workspace;
    this.options = options;
    file = workspace.newTempFile();
    numbers = file.append();
  }

  /** Refuses an input that no model can come from, and warns of what a model will lack. */
  abstract void check(String name, ProgressListener listener) throws InputException;

  /** Chooses the model's words. */
  VocabularyBuilder.Selection select(String name) throws InputException {
    return vocabulary.select(options);
  }

  /**
   * Returns whether {@link #replay} gives every count. If not, below the top order it gives only
   * those that no longer n-gram ends in.
   */
  abstract boolean hasEveryOrder();

  /** Gives the n-grams of one order, in which each word number has become an id. */
  abstract void replay(TempFile.Reader in, int[] ids, int n, Sink sink) throws IOException;
}
