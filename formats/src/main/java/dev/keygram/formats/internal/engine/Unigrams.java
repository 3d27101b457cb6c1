package dev.keygram.formats.internal.engine;

import dev.keygram.formats.internal.bits.Bytes;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.quantize.Codebook;
import dev.keygram.formats.internal.quantize.ValueCodes;
import dev.keygram.formats.internal.table.Level;
import dev.keygram.formats.model.Vocabulary;
import java.util.Arrays;

/**
 * The plain table that every format starts from. Its codebooks have a level for each value that
 * occurs, so it loses nothing, and takes 17 bits a word once the values are rounded to 8.
 *
 * <pre>
 * for each word, bit-packed: whether a bigram starts with it, its {@link ValueCodes code}
 * </pre>
 */
final class Unigrams {
  private final Bytes entries;
  private final ValueCodes codes;
  private final int width;
  private final float unknownLog10;

  Unigrams(ModelFile file, float unknownLog10) {
    this.unknownLog10 = unknownLog10;
    entries = file.section(1, "entries");
    codes = ValueCodes.read(file, 1, false);
    width = codes.width() + 1;
  }

  static void write(Level level, ModelFile file) {
    // The probability of <unk> is a property, and takes no level.
    float[] others = Arrays.copyOfRange(level.probs(), Math.min(1, level.size() - 1), level.size());
    float[] backoffs = level.isTop() ? new float[] {0} : level.backoffs();
    ValueCodes codes =
        new ValueCodes(Codebook.lossless(others), Codebook.lossless(backoffs), false);
    int width = codes.width() + 1;
    Bytes entries = Bytes.allocateBits((long) level.size() * width);
    for (int word = 0; word < level.size(); word++) {
      entries.putBits(
          (long) word * width,
          width,
          (codes.encode(level, word) << 1) | (level.hasChildren(word) ? 1 : 0));
    }
    file.addSection(1, "entries", entries);
    codes.write(file, 1);
  }

  long entry(int word) {
    return entries.getBits((long) word * width, width);
  }

  float prob(long entry, int word) {
    return word == Vocabulary.UNKNOWN ? unknownLog10 : codes.prob(entry >>> 1, word, 0);
  }

  float backoff(long entry) {
    return codes.backoff(entry >>> 1);
  }

  static long node(long entry, int word) {
    return word | ((entry & 1) - 1);
  }
}
