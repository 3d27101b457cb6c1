package dev.keygram.formats.internal.succinct;

import dev.keygram.formats.internal.backoff.LookupBatch;
import dev.keygram.formats.internal.backoff.LookupResult;
import dev.keygram.formats.internal.bits.EliasFano;
import dev.keygram.formats.internal.quantize.ValueCodes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Answers a batch of lookups in one order, a stage at a time. It is not thread-safe.
 *
 * <p>A lookup is a chain of reads that each need the one before, with branches that the processor
 * can't predict: how long a binary search runs, whether the n-gram is there, and whether it has
 * children. Here each stage is a short loop over independent lookups, so their reads overlap. In
 * place of a branch, a stage lists the lookups that go on to the next, and prefetches what they
 * will read there.
 */
final class SuccinctBatch {
  /** What the stages so far have worked out for one lookup. */
  private static final class Search {
    // The indexes of the siblings, and later of those that can match.
    int start;
    int end;

    /** The siblings' base, and later that plus the key. */
    long value;

    // The first block that may hold the value, and the number of blocks that may.
    int block;
    int blockCount;

    // The result of each step of EliasFano.find.
    long distance;
    long layout;
    int run;
    long match;
  }

  private final Search[] searches = new Search[LookupBatch.CAPACITY];

  /** The lookups that the next stage works on. Each stage returns how many it has listed. */
  private final int[] listed = new int[LookupBatch.CAPACITY];

  /** The lookups whose run must be halved again. */
  private final int[] tooLong = new int[LookupBatch.CAPACITY];

  SuccinctBatch() {
    Arrays.setAll(searches, i -> new Search());
  }

  void findAll(
      LookupBatch lookups, SiblingRanges siblings, ValueCodes codes, @Nullable InnerEntries inner) {
    EliasFano keys = siblings.keys;
    decodeBases(lookups, keys, findSiblings(lookups, siblings));
    int count = addKeys(lookups);
    while (count > 0) {
      count = bisect(keys, count);
    }
    count = findRuns(lookups, keys, openBlocks(lookups, keys));
    shortenRuns(keys, count);
    count = match(keys, count);
    answer(lookups, codes, count);
    if (inner != null) {
      answerInner(lookups, inner, listInner(inner, count));
    }
  }

  /** Finds each lookup's siblings, and lists those whose base has to be decoded. */
  private int findSiblings(LookupBatch lookups, SiblingRanges siblings) {
    int kept = 0;
    for (int i = 0; i < lookups.count(); i++) {
      Search search = searches[i];
      long context = lookups.context(i);
      long range = siblings.range(context);
      search.start = SiblingRanges.start(range);
      search.end = SiblingRanges.end(range);
      if (siblings.isDecoded(context) || search.start == 0) {
        search.value = siblings.base(context, range);
      } else {
        listed[kept++] = i;
      }
    }
    return kept;
  }

  /** Decodes each base, which follows from the value before the first sibling. */
  private void decodeBases(LookupBatch lookups, EliasFano keys, int count) {
    long[] offsets = lookups.offsets();
    for (int k = 0; k < count; k++) {
      Search search = searches[listed[k]];
      search.layout = keys.layout(EliasFano.blockAt(search.start - 1));
      offsets[k] = keys.highsOffset(search.layout);
    }
    lookups.prefetch(keys.bytes(), count, EliasFano.HIGH_BYTES);
    for (int k = 0; k < count; k++) {
      Search search = searches[listed[k]];
      offsets[k] = keys.recordOffset(search.layout, (search.start - 1) & (EliasFano.BLOCK - 1));
    }
    lookups.prefetch(keys.bytes(), count, 1);
    for (int k = 0; k < count; k++) {
      Search search = searches[listed[k]];
      search.value = keys.get(search.start - 1, search.layout) + 1;
    }
  }

  /** Adds each key to its base, and lists the lookups whose value may be in several blocks. */
  private int addKeys(LookupBatch lookups) {
    int kept = 0;
    for (int i = 0; i < lookups.count(); i++) {
      Search search = searches[i];
      int key = lookups.rank(i);

      lookups.setRank(i, LookupResult.NO_RANK);
      // An n-gram whose suffix is absent is absent too, so it gets a value past every block.
      search.value = key == LookupResult.NO_RANK ? Long.MAX_VALUE : search.value + key;
      search.end = SiblingRanges.searchEnd(search.start, search.end, key);
      search.block = EliasFano.blockAt(search.start);
      search.blockCount = EliasFano.blockCount(search.start, search.end);
      listed[kept] = i;
      kept += (1 - search.blockCount) >>> 31;
    }
    return kept;
  }

  /** Takes one step of each search for a block, and lists those that need another. */
  private int bisect(EliasFano keys, int count) {
    int kept = 0;
    for (int k = 0; k < count; k++) {
      int i = listed[k];
      Search search = searches[i];
      int half = search.blockCount >>> 1;
      search.blockCount -= half;
      search.block = keys.bisect(search.value, search.block, half);
      listed[kept] = i;
      kept += (1 - search.blockCount) >>> 31;
    }
    return kept;
  }

  /** Reads the directory, and lists the lookups whose value is within their block's span. */
  private int openBlocks(LookupBatch lookups, EliasFano keys) {
    long[] offsets = lookups.offsets();
    int kept = 0;
    for (int i = 0; i < lookups.count(); i++) {
      Search search = searches[i];
      long distance = keys.distance(search.value, search.block);
      long layout = keys.layout(search.block);
      search.distance = distance;
      search.layout = layout;
      offsets[kept] = keys.highsOffset(layout);
      listed[kept] = i;
      kept += (int) (~distance >>> 63);
    }
    lookups.prefetch(keys.bytes(), kept, EliasFano.HIGH_BYTES);
    return kept;
  }

  /** Lists the lookups whose block has a value with the right high bits. */
  private int findRuns(LookupBatch lookups, EliasFano keys, int count) {
    long[] offsets = lookups.offsets();
    int kept = 0;
    for (int k = 0; k < count; k++) {
      int i = listed[k];
      Search search = searches[i];
      search.run = keys.run(search.distance, search.block, search.layout, search.start, search.end);
      offsets[kept] = keys.recordOffset(search.layout, EliasFano.placeOf(search.run));
      listed[kept] = i;
      kept += -EliasFano.lengthOf(search.run) >>> 31;
    }
    lookups.prefetch(keys.bytes(), kept, 1);
    return kept;
  }

  /** Halves each run that is too long to match at once, until none is. */
  private void shortenRuns(EliasFano keys, int count) {
    int kept = 0;
    for (int k = 0; k < count; k++) {
      Search search = searches[listed[k]];
      tooLong[kept] = listed[k];
      kept += -keys.excess(search.run, search.layout) >>> 31;
    }
    while (kept > 0) {
      int left = kept;
      kept = 0;
      for (int k = 0; k < left; k++) {
        Search search = searches[tooLong[k]];
        search.run = keys.halve(search.distance, search.layout, search.run);
        tooLong[kept] = tooLong[k];
        kept += -keys.excess(search.run, search.layout) >>> 31;
      }
    }
  }

  /** Lists the lookups whose value is among their siblings. */
  private int match(EliasFano keys, int count) {
    int kept = 0;
    for (int k = 0; k < count; k++) {
      int i = listed[k];
      Search search = searches[i];
      search.match = keys.match(search.distance, search.block, search.layout, search.run);

      listed[kept] = i;
      kept += (int) (~search.match >>> 63);
    }
    return kept;
  }

  private void answer(LookupBatch lookups, ValueCodes codes, int count) {
    for (int k = 0; k < count; k++) {
      int i = listed[k];
      Search search = searches[i];
      lookups.setRank(i, EliasFano.indexOf(search.match) - search.start);
      lookups.setProb(i, codes.prob(search.match, lookups.word(i), lookups.estimate(i)));
    }
  }

  private int listInner(InnerEntries inner, int count) {
    int kept = 0;
    for (int k = 0; k < count; k++) {
      int i = listed[k];
      listed[kept] = i;
      kept += inner.indexes.bit(EliasFano.indexOf(searches[i].match));
    }
    return kept;
  }

  private void answerInner(LookupBatch lookups, InnerEntries inner, int count) {
    int[] ordinals = lookups.intScratch();
    for (int k = 0; k < count; k++) {
      ordinals[k] = inner.indexes.rank(EliasFano.indexOf(searches[listed[k]].match));
    }
    inner.prefetch(ordinals, count, lookups);
    for (int k = 0; k < count; k++) {
      lookups.setNode(listed[k], inner.node(ordinals[k]), inner.backoff(ordinals[k]));
    }
  }
}
