package dev.keygram.formats.internal.quantize;

import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.table.Level;

/**
 * Packs an entry's two values into one code, with the probability's in the low bits and the
 * back-off's above it. It is immutable.
 */
public final class ValueCodes {
  private final Codebook probs;
  private final Codebook backoffs;
  private final boolean differences;
  private final float[] probLevels;
  private final float[] backoffLevels;
  private final int probWidth;
  private final int width;

  public ValueCodes(Codebook probs, Codebook backoffs, boolean differences) {
    this.probs = probs;
    this.backoffs = backoffs;
    this.differences = differences;
    probLevels = probs.decodeAll();
    backoffLevels = backoffs.decodeAll();
    probWidth = probs.width();
    width = probWidth + backoffs.width();
  }

  /**
   * Reads what {@link #write} wrote. The format knows whether its probabilities are differences.
   */
  public static ValueCodes read(ModelFile file, int n, boolean differences) {
    return new ValueCodes(
        Codebook.read(file.section(n, "probability levels")),
        Codebook.read(file.section(n, "back-off levels")),
        differences);
  }

  public void write(ModelFile file, int n) {
    file.addSection(n, "probability levels", probs.toBytes());
    file.addSection(n, "back-off levels", backoffs.toBytes());
  }

  /** Returns the bits in a code. */
  public int width() {
    return width;
  }

  /** Returns the bits in the probability's part of a code. */
  public int probWidth() {
    return probWidth;
  }

  /**
   * Returns the probability or difference in a code. Like the other readers, it ignores higher
   * bits.
   */
  public float stored(long code) {
    return probLevels[(int) code & (probLevels.length - 1)];
  }

  public long encode(Level level, int index) {
    return ((long) backoffs.encode(level.backoff(index)) << probWidth)
        | probs.encode(level.prob(index));
  }

  /** Returns the log10 probability of an n-gram that ends in {@code word}, or NaN for a blank. */
  public float prob(long code, int word, float estimate) {
    float stored = stored(code);
    return differences ? Differences.decode(word, estimate, stored) : stored;
  }

  public float backoff(long code) {
    return backoffLevels[(int) (code >>> probWidth) & (backoffLevels.length - 1)];
  }
}
