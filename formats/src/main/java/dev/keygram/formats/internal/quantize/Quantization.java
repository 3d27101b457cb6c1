package dev.keygram.formats.internal.quantize;

/**
 * How to quantize a table.
 *
 * @param unigramBits bits in each value of a unigram
 * @param bits bits in any other value
 * @param differences whether to round each probability's {@link Differences difference} from what
 *     the already rounded lower orders estimate, so that their errors do not add up
 * @param weighted whether an n-gram's error counts for more the more it is used
 * @param drop whether to drop the entries that say no more than backing off: with differences those
 *     at zero that have no back-off and no children, and otherwise those of the top order whose
 *     estimate has the same level
 */
public record Quantization(
    int unigramBits, int bits, boolean differences, boolean weighted, boolean drop) {
  public Quantization ofDifferences() {
    return new Quantization(unigramBits, bits, true, weighted, drop);
  }

  public Quantization weightedByProbability() {
    return new Quantization(unigramBits, bits, differences, true, drop);
  }
}
