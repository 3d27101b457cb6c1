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

/**
 * Writes and looks up the n-grams of one order in a {@link TreeFormat} file. A <em>block</em> is
 * the range of a context's children, packed into a long with its start in the low 32 bits and its
 * exclusive end in the high 32. It serves as the node of any context of two or more words.
 */
final class TreeIndex extends OrderIndex implements ListableIndex {
  private static final String NODES = "nodes";
  private static final String BOUNDARIES = "boundaries";

  private static final int SAMPLE_SHIFT = 4;

  /**
   * The word id of every 16th record, built on opening. Most steps of a binary search run in this
   * array, which touches far fewer cache lines than the records do.
   */
  private final int[] samples;

  private final Bytes nodes;
  private final ValueCodes codes;
  private final @Nullable Bytes wordBoundaries;
  private final @Nullable HighBits highBits;
  private final int wordWidth;
  private final int lowBits;
  private final int width;

  /**
   * Opens order {@code n}, whose records keep {@code lowBits} bits of a boundary, or 0 bits at the
   * highest order.
   */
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

  /** Returns the block of children of the context with this node. */
  private long block(long context) {
    return wordBoundaries == null ? context : wordBoundaries.getLong(Integer.BYTES * context);
  }

  /**
   * Uses the samples to narrow a block to at most 16 records that may hold the word. Returns their
   * count in the high 32 bits and the first one's index in the low 32.
   */
  private long narrow(long block, int word) {
    int start = (int) block;
    // Siblings have distinct ascending ids, so only the first word + 1 of them can match.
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

  /**
   * Returns the last record in a result of {@link #narrow} whose word id is at most {@code word},
   * or the first record if there is none.
   */
  private int search(long narrowed, int word) {
    int index = (int) narrowed;
    int count = (int) (narrowed >>> 32);
    // Four steps suffice for 16 records. Always taking four avoids a mispredicted loop exit.
    for (int step = 0; step < SAMPLE_SHIFT; step++) {
      int half = count >>> 1;
      index += half & ~((word - wordAt(index + half)) >> 31);
      count -= half;
    }
    return index;
  }

  /**
   * Loads the start of a block into the processor's cache. The caller passes the result to {@link
   * LookupResult#consume}.
   */
  long prefetch(long block) {
    // NO_NODE is mapped to record 0, because a useless read costs less than a branch.
    int start = (int) (block & ~(block >> 63));
    return samples[start >>> SAMPLE_SHIFT] + (long) wordAt(start);
  }

  /**
   * Loads both ends of a narrowed block into the cache, so that the misses of {@link #search}
   * overlap. The caller passes the result to {@link LookupResult#consume}.
   */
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

  /** Completes a lookup at the record that the search ended on, which may hold another word. */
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

  /** Runs each stage for all lookups before the next stage, so that their cache misses overlap. */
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
