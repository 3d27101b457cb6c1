package dev.keygram.training.internal.shard;

import dev.keygram.formats.model.InputException;
import dev.keygram.training.internal.count.CountOptions;
import dev.keygram.training.internal.count.VocabularyBuilder;
import dev.keygram.training.internal.sort.NgramSorter;
import dev.keygram.training.internal.sort.RecordLayout;
import dev.keygram.training.internal.sort.RunMerger;
import dev.keygram.training.internal.sort.SortWorkspace;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Iterator;
import java.util.Map;

/**
 * The steps that count n-grams across partitions, from the top order down. Each sums equal n-grams
 * in an external sort before it gives them on. Threads may share it.
 *
 * <p>Only the top order is counted in the text. Every shorter n-gram is the suffix of some longer
 * ones, because sentences are padded with {@code <s>}. Its count is the sum of theirs, and its
 * adjusted count is their number. An n-gram that starts with {@code <s>} has no word before it, and
 * keeps its count in place of that number.
 */
public final class NgramShuffle implements Serializable {
  private static final long serialVersionUID = 1L;

  private final CountOptions options;
  private final JobVocabulary vocabulary;
  private final int partitions;

  public NgramShuffle(CountOptions options, JobVocabulary vocabulary, int partitions) {
    this.options = options;
    this.vocabulary = vocabulary;
    this.partitions = partitions;
  }

  private NgramSorter newSorter(int n, SortWorkspace workspace) throws InputException {
    return new NgramSorter(new RecordLayout(n, vocabulary.size()), workspace);
  }

  /**
   * Returns whether an n-gram has {@code <s>} more than once, and so serves only for its suffix.
   */
  private static boolean isPadded(int[] ids) {
    return ids.length > 1 && ids[1] == VocabularyBuilder.START;
  }

  /** Returns the top order's blocks for some {@link TextChunk}s. */
  public Iterator<Map.Entry<Integer, byte[]>> countText(
      Iterator<byte[]> chunks, SortWorkspace workspace) throws IOException {
    NgramSorter ngrams = newSorter(options.order(), workspace);
    while (chunks.hasNext()) {
      new TextChunk(chunks.next()).addNgrams(vocabulary, ngrams);
    }
    ngrams.finish();
    return new NgramBlocks(ngrams, partitions);
  }

  /**
   * Takes all of one partition's blocks of order {@code n}, and returns blocks of the order below.
   */
  public Iterator<Map.Entry<Integer, byte[]>> countSuffixes(
      int n, Iterator<byte[]> blocks, SortWorkspace workspace) throws IOException {
    try (NgramSorter ngrams = newSorter(n, workspace)) {
      NgramBlocks.read(blocks, n, (ids, count, adjusted) -> ngrams.add(ids, 0, count, 0));
      ngrams.finish();
      NgramSorter suffixes = newSorter(n - 1, workspace);
      int[] ids = new int[n];
      for (RunMerger distinct = ngrams.read(); distinct.next(); ) {
        ngrams.layout.unpack(distinct.record, ids, 0);
        suffixes.add(ids, 1, distinct.count(), isPadded(ids) ? distinct.count() : 1);
      }
      suffixes.finish();
      return new NgramBlocks(suffixes, partitions);
    }
  }

  /** Takes all of one partition's blocks of order {@code n}, and writes them as a shard. */
  public Manifest.Shard writeShard(
      int n, int partition, Iterator<byte[]> blocks, OutputStream out, SortWorkspace workspace)
      throws IOException {
    try (NgramSorter byRank = newSorter(n, workspace)) {
      int[] ranks = new int[n];
      NgramBlocks.Sink sink =
          (ids, count, adjusted) -> {
            if (!isPadded(ids)) {
              for (int i = 0; i < n; i++) {
                ranks[i] = vocabulary.rank(ids[i]);
              }
              byRank.add(ranks, 0, count, adjusted);
            }
          };
      NgramBlocks.read(blocks, n, sink);
      // A fixed vocabulary may have words that the text lacks.
      for (int id = VocabularyBuilder.FIRST_WORD; n == 1 && id < vocabulary.size(); id++) {
        int[] word = {id};
        if (NgramBlocks.partition(word, partitions) == partition) {
          sink.add(word, 0, 0);
        }
      }
      byRank.finish();
      return ShardWriter.write(byRank, partition, options, vocabulary, out);
    }
  }
}
