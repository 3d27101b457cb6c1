package dev.keygram.formats.internal.tree;

import static com.google.common.base.Preconditions.checkState;

import dev.keygram.formats.internal.backoff.ListableIndex;
import dev.keygram.formats.internal.backoff.LookupBatch;
import dev.keygram.formats.internal.backoff.LookupResult;
import dev.keygram.formats.internal.backoff.OrderIndex;
import dev.keygram.formats.internal.backoff.Successors;
import dev.keygram.formats.internal.bits.Bytes;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.quantize.ValueCodes;
import dev.keygram.formats.internal.table.Level;
import dev.keygram.formats.internal.table.NgramTrie;
import org.jspecify.annotations.Nullable;

/** One order of {@link TreeFormat}. A node is a block of children: its start, then its end. */
final class TreeIndex extends OrderIndex implements ListableIndex {
  private static final String NODES = "nodes";
  private static final String BOUNDARIES = "boundaries";

  private static final int SAMPLE_SHIFT = 4;

  /** The word of every 16th node. A search runs mostly in these, which take few cache lines. */
  private final int[] samples;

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
    samples = new int[(int) ((8 * nodes.length() / Math.max(1, width)) >>> SAMPLE_SHIFT) + 1];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = wordAt(i << SAMPLE_SHIFT);
    }
  }

  static void write(NgramTrie table, int n, ValueCodes codes, int lowBits, ModelFile file) {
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

  /** Narrows a block to the nodes between two samples: their count, then the first one's index. */
  private long narrow(long block, int word) {
    int start = (int) block;
    // Ids differ, so a word is no later than its id says.
    int end = start + Math.min((int) (block >>> 32) - start, word + 1);
    int group = start >>> SAMPLE_SHIFT;
    for (int count = ((end - 1) >>> SAMPLE_SHIFT) - group + 1; count > 1; ) {
      int half = count >>> 1;
      group += half & ~((word - samples[group + half]) >> 31);
      count -= half;
    }
    int from = Math.max(start, group << SAMPLE_SHIFT);
    return ((long) (Math.min(end, (group + 1) << SAMPLE_SHIFT) - from) << 32) | from;
  }

  /** Returns the last of the nodes that {@link #narrow} left whose word is not past this one. */
  private int search(long narrowed, int word) {
    int index = (int) narrowed;
    int count = (int) (narrowed >>> 32);
    // Always four steps, because a loop's exit could not be predicted.
    for (int step = 0; step < SAMPLE_SHIFT; step++) {
      int half = count >>> 1;
      index += half & ~((word - wordAt(index + half)) >> 31);
      count -= half;
    }
    return index;
  }

  /** Reads the memory that a search of a block starts in. The result means nothing. */
  long prefetch(long block) {
    // With no block, it reads the first node, which costs less than a branch.
    int start = (int) (block & ~(block >> 63));
    return samples[start >>> SAMPLE_SHIFT] + (long) wordAt(start);
  }

  /** Reads the memory that {@link #search} will need, all at once. The result means nothing. */
  private long prefetchEnds(long narrowed) {
    return wordAt((int) narrowed) + (long) wordAt((int) narrowed + (int) (narrowed >>> 32));
  }

  private int wordAt(int index) {
    return (int) nodes.getBits((long) index * width, wordWidth);
  }

  @Override
  public float find(long context, int word, float estimate, LookupResult result) {
    long narrowed = narrow(block(context), word);
    result.consume(prefetchEnds(narrowed));
    return read(search(narrowed, word), word, estimate, result);
  }

  private float read(int index, int word, float estimate, LookupResult result) {
    if (wordAt(index) != word) {
      return Float.NaN;
    }
    long code = nodes.getBits((long) index * width + wordWidth, codes.width());
    if (highBits != null) {
      long lowEnd = lowEnd(index);
      long lowStart = index == 0 ? 0 : lowEnd(index - 1);
      long highs = highBits.pair(index);
      long start = (highs << 32 >>> (32 - lowBits)) | lowStart;
      long end = (highs >>> 32 << lowBits) | lowEnd;
      result.set(start == end ? NO_NODE : (end << 32) | start, codes.backoff(code));
    }
    return codes.prob(code, word, estimate);
  }

  private long lowEnd(int index) {
    return nodes.getBits((index + 1L) * width - lowBits, lowBits);
  }

  /** Takes every lookup through one stage before the next, so that their reads overlap. */
  @Override
  public void findAll(LookupBatch lookups) {
    long[] narrowed = lookups.scratch();
    int[] found = lookups.intScratch();
    int count = lookups.count();
    for (int i = 0; i < count; i++) {
      narrowed[i] = narrow(block(lookups.context(i)), lookups.word(i));
    }
    long read = 0;
    for (int i = 0; i < count; i++) {
      read += prefetchEnds(narrowed[i]);
    }
    lookups.consume(read);
    for (int i = 0; i < count; i++) {
      found[i] = search(narrowed[i], lookups.word(i));
    }
    for (int i = 0; i < count; i++) {
      lookups.answer(i, read(found[i], lookups.word(i), lookups.estimate(i), lookups));
    }
  }

  @Override
  public Successors successors() {
    return (context, length, words) -> {
      long block = block(context.node(length));
      checkState((int) block <= (int) (block >>> 32), "a block ends before it starts");
      for (int index = (int) block; index < (int) (block >>> 32); index++) {
        words.add(wordAt(index));
      }
    };
  }
}
