package dev.keygram.formats.internal.tree;

import dev.keygram.formats.internal.bits.Bytes;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.engine.Listable;
import dev.keygram.formats.internal.engine.Lookups;
import dev.keygram.formats.internal.engine.Match;
import dev.keygram.formats.internal.engine.OrderIndex;
import dev.keygram.formats.internal.quantize.ValueCodes;
import dev.keygram.formats.internal.table.Level;
import dev.keygram.formats.internal.table.NgramTable;
import org.jspecify.annotations.Nullable;

/** One order of {@link TreeFormat}. A node is a block of children: its start, then its end. */
final class TreeIndex extends OrderIndex implements Listable {
  private static final String NODES = "nodes";
  private static final String BOUNDARIES = "boundaries";

  private final Bytes nodes;
  private final ValueCodes codes;
  private final @Nullable Bytes wordBoundaries;
  private final @Nullable HighBits highBits;
  private final int wordWidth;
  private final int lowBits;
  private final int width;

  /** Opens an order whose nodes keep {@code lowBits} of a boundary, which is 0 at the top. */
  TreeIndex(ModelFile file, int n, ValueCodes codes, int lowBits) {
    this.codes = codes;
    this.lowBits = lowBits;
    Bytes starts = file.section(1, BOUNDARIES);
    wordBoundaries = n == 2 ? starts : null;
    nodes = file.section(n, NODES);
    wordWidth = Bytes.widthOf(starts.length() / Integer.BYTES - 2);
    width = wordWidth + codes.width() + lowBits;
    highBits =
        lowBits == 0 ? null : new HighBits(file.section(n, BOUNDARIES), 8 * nodes.length() / width);
  }

  static void write(NgramTable table, int n, ValueCodes codes, int lowBits, ModelFile file) {
    Level unigrams = table.level(1);
    if (n == 2) {
      Bytes starts = Bytes.allocate(Integer.BYTES * (unigrams.size() + 1L));
      for (int word = 0; word <= unigrams.size(); word++) {
        starts.putInt((long) Integer.BYTES * word, unigrams.childStart(word));
      }
      file.addSection(1, BOUNDARIES, starts);
    }
    Level level = table.level(n);
    int wordWidth = Bytes.widthOf(unigrams.size() - 1);
    int boundaryWidth = level.isTop() ? 0 : lowBits;
    int width = wordWidth + codes.width() + boundaryWidth;
    Bytes nodes = Bytes.allocateBits((long) level.size() * width);
    for (int i = 0; i < level.size(); i++) {
      long bit = (long) i * width;
      nodes.putBits(bit, wordWidth, level.word(i));
      nodes.putBits(bit + wordWidth, codes.width(), codes.encode(level, i));
      nodes.putBits(bit + width - boundaryWidth, boundaryWidth, level.childStart(i + 1));
    }
    file.addSection(n, NODES, nodes);
    if (!level.isTop()) {
      file.addSection(
          n, BOUNDARIES, HighBits.encode(i -> level.childStart(i + 1), level.size(), lowBits));
    }
    codes.write(file, n);
  }

  /** Returns a context's block, with its start in the low half and its end in the high one. */
  private long block(long context) {
    return wordBoundaries == null ? context : wordBoundaries.getLong(Integer.BYTES * context);
  }

  /** Returns how much of a block to search: ids differ, so a word is no later than its id says. */
  private static int candidates(long block, int word) {
    return Math.min((int) (block >>> 32) - (int) block, word + 1);
  }

  private int wordAt(int index) {
    return (int) nodes.getBits((long) index * width, wordWidth);
  }

  @Override
  public float find(long context, int word, float estimate, Match match) {
    long block = block(context);
    int index = (int) block;
    for (int count = candidates(block, word); count > 1; ) {
      int half = count >>> 1;
      index += half & ~((word - wordAt(index + half)) >> 31);
      count -= half;
    }
    return read(index, word, estimate, match);
  }

  private float read(int index, int word, float estimate, Match match) {
    if (wordAt(index) != word) {
      return Float.NaN;
    }
    long code = nodes.getBits((long) index * width + wordWidth, codes.width());
    if (highBits != null) {
      long start = index == 0 ? 0 : childEnd(highBits, index - 1);
      long end = childEnd(highBits, index);
      match.set(start == end ? NO_NODE : (end << 32) | start, codes.backoff(code));
    }
    return codes.prob(code, word, estimate);
  }

  private long childEnd(HighBits high, int index) {
    return ((long) high.get(index) << lowBits)
        | nodes.getBits((index + 1L) * width - lowBits, lowBits);
  }

  /** Runs the searches side by side, one step of each in a round. */
  @Override
  public void findAll(Lookups lookups) {
    long[] searches = lookups.scratch();
    int[] running = lookups.intScratch();
    for (int i = 0; i < lookups.count(); i++) {
      long block = block(lookups.context(i));
      searches[i] = ((long) candidates(block, lookups.word(i)) << 32) | (int) block;
      running[i] = i;
    }
    for (int left = lookups.count(); left > 0; ) {
      int stillRunning = 0;
      for (int k = 0; k < left; k++) {
        int i = running[k];
        int index = (int) searches[i];
        int count = (int) (searches[i] >>> 32);
        int half = count >>> 1;
        index += half & ~((lookups.word(i) - wordAt(index + half)) >> 31);
        searches[i] = ((long) (count - half) << 32) | index;
        running[stillRunning] = i;
        stillRunning += (1 - (count - half)) >>> 31;
      }
      left = stillRunning;
    }
    for (int i = 0; i < lookups.count(); i++) {
      lookups.answer(i, read((int) searches[i], lookups.word(i), lookups.estimate(i), lookups));
    }
  }

  @Override
  public void forEachKey(long[] contexts, KeyVisitor visitor) {
    for (long context : contexts) {
      long block = block(context);
      for (int index = (int) block; index < (int) (block >>> 32); index++) {
        visitor.visit(context, wordAt(index));
      }
    }
  }
}
