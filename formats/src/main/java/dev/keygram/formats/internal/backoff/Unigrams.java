package dev.keygram.formats.internal.backoff;

import dev.keygram.formats.internal.bits.Bytes;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.quantize.Codebook;
import dev.keygram.formats.internal.quantize.ValueCodes;
import dev.keygram.formats.internal.table.Level;
import dev.keygram.formats.model.Vocabulary;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The unigrams, in an array indexed by word id that all formats share. {@link Format} specifies the
 * layout.
 *
 * <p>This class stores the values that it is given without further loss. If the distinct
 * probabilities and back-off weights need at most 20 bits of {@link ValueCodes code} together, it
 * writes codebooks and the section "1-gram entries". Values that were quantized to 8 bits then take
 * at most 17 bits per word. Otherwise it writes a {@link FloatPair} for each word to "1-gram
 * floats".
 */
final class Unigrams {
  private static final String ENTRIES = "entries";
  private static final String FLOATS = "floats";
  private static final int MAX_CODE_BITS = 20;

  private final Bytes entries;
  private final @Nullable ValueCodes codes;
  private final int entryBits;
  private final float unknownLog10;

  Unigrams(ModelFile file, float unknownLog10) {
    this.unknownLog10 = unknownLog10;
    codes = file.hasSection(1, FLOATS) ? null : ValueCodes.read(file, 1, false);
    entries = file.section(1, codes == null ? FLOATS : ENTRIES);
    entryBits = codes == null ? Long.SIZE : codes.width() + 1;
  }

  static void write(Level level, ModelFile file) {
    // The probability of <unk>, word 0, is stored as a property and is left out of the codebook.
    float[] others = Arrays.copyOfRange(level.probs(), Math.min(1, level.size() - 1), level.size());
    float[] backoffs = level.isTop() ? new float[] {0} : level.backoffs();
    ValueCodes codes =
        new ValueCodes(Codebook.lossless(others), Codebook.lossless(backoffs), false);
    if (codes.width() > MAX_CODE_BITS) {
      writeFloats(level, file);
      return;
    }
    int width = codes.width() + 1;
    Bytes entries = Bytes.allocateBits((long) level.size() * width);
    for (int word = 0; word < level.size(); word++) {
      entries.putBits(
          (long) word * width,
          width,
          (codes.encode(level, word) << 1) | (level.hasChildren(word) ? 1 : 0));
    }
    file.addSection(1, ENTRIES, entries);
    codes.write(file, 1);
  }

  private static void writeFloats(Level level, ModelFile file) {
    Bytes floats = Bytes.allocate((long) Long.BYTES * level.size());
    for (int word = 0; word < level.size(); word++) {
      floats.putLong((long) Long.BYTES * word, FloatPair.of(level, word));
    }
    file.addSection(1, FLOATS, floats);
  }

  /** Returns a word's entry as a {@link FloatPair}, whichever way it is stored. */
  long entry(int word) {
    long entry;
    if (codes == null) {
      entry = entries.getLong((long) Long.BYTES * word);
    } else {
      long code = entries.getBits((long) word * entryBits, entryBits);
      entry = FloatPair.of(codes.stored(code >>> 1), codes.backoff(code >>> 1), (int) code & 1);
    }
    return word == Vocabulary.UNKNOWN ? FloatPair.withProb(entry, unknownLog10) : entry;
  }
}
