package dev.keygram.formats.internal.quantize;

/**
 * The settings for quantizing a table.
 *
 * @param unigramBits the bits in a unigram's probability code, and in its back-off code
 * @param bits the same for the higher orders
 * @param differences whether to quantize each probability's {@link Differences difference} from its
 *     backed-off estimate. The estimate comes from the already quantized lower orders, so errors do
 *     not accumulate
 * @param weighted whether to weight an n-gram's error by its joint probability, so that frequent
 *     n-grams are stored more precisely
 * @param drop whether to drop entries that backing off reproduces. With differences, those are the
 *     entries without children whose quantized difference and back-off weight are 0. Without
 *     differences, they are the entries of the highest order whose estimate rounds to the same
 *     level as their probability. N-grams that end in {@code <unk>} are kept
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
