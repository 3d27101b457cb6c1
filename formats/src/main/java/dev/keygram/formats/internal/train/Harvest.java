package dev.keygram.formats.internal.train;

import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.LineReader;
import java.io.IOException;

/**
 * Input on its way to being counted, kept on disk as word numbers until the vocabulary is known. It
 * is not thread-safe.
 */
public abstract class Harvest {
  /** Hears of an n-gram, as ids that start at {@code from}. */
  interface Sink {
    void add(int[] ids, int from, long count) throws IOException;
  }

  final Workspace workspace;
  final Recipe recipe;
  final Census census = new Census();
  final Spool spool;
  final Spool.Writer numbers;

  Harvest(Workspace workspace, Recipe recipe) throws InputException {
    this.workspace = workspace;
    this.recipe = recipe;
    spool = workspace.newSpool();
    numbers = spool.append();
  }

  /** Takes every line of a file. */
  public abstract void read(LineReader lines) throws IOException;

  /** Refuses an input that no model can come from. */
  abstract void check(String name) throws InputException;

  /**
   * Returns whether {@link #replay} gives every count. If not, below the top order it gives only
   * those that no longer n-gram ends in.
   */
  abstract boolean hasEveryOrder();

  /** Gives the n-grams of one order, in which each word number has become an id. */
  abstract void replay(Spool.Reader in, int[] ids, int n, Sink sink) throws IOException;
}
