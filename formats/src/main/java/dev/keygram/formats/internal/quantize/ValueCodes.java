package dev.keygram.formats.internal.quantize;

import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.table.Level;

/**
 * The two codebooks of one order, and the combined code of an entry: the probability code in the
 * low {@link #probWidth()} bits, and the back-off code above it. Methods that take a code ignore
 * any bits above {@link #width()}. It is immutable.
 *
 * <p>The codebooks are stored in the sections "n-gram probability levels" and "n-gram back-off
 * levels", where n is the order.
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
   * Reads the codebooks of order {@code n}.
   *
   * @param differences whether the probability levels are {@link Differences}, which depends on the
   *     format and is not stored with them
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

  /** Returns the number of bits in a combined code. */
  public int width() {
    return width;
  }

  /** Returns the number of bits in the probability code. */
  public int probWidth() {
    return probWidth;
  }

  /** Returns a code's probability level as stored, which may be a difference. */
  public float stored(long code) {
    return probLevels[(int) code & (probLevels.length - 1)];
  }

  public long encode(Level level, int index) {
    return ((long) backoffs.encode(level.backoff(index)) << probWidth)
        | probs.encode(level.prob(index));
  }

  /**
   * Returns the log10 probability of an n-gram that ends in {@code word}, or NaN if the entry is a
   * blank, which has none. The word and its backed-off estimate are needed only to decode
   * differences.
   */
  public float prob(long code, int word, float estimate) {
    float stored = stored(code);
    return differences ? Differences.decode(word, estimate, stored) : stored;
  }

  public float backoff(long code) {
    return backoffLevels[(int) (code >>> probWidth) & (backoffLevels.length - 1)];
  }
}
