package dev.keygram.training.internal.shard;

import dev.keygram.training.internal.count.CountOptions;
import dev.keygram.training.internal.count.CountsOfCounts;
import dev.keygram.training.internal.count.NgramLineWriter;
import dev.keygram.training.internal.count.ShardLine;
import dev.keygram.training.internal.sort.NgramSorter;
import dev.keygram.training.internal.sort.RunMerger;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Writes one partition of one order in gzip, with the lines that {@link ShardLine} describes. */
final class ShardWriter {
  private final NgramLineWriter out;
  private final boolean withAdjusted;
  private long lines;

  /** Whether the present context has a line. The last one is left open for the sums below. */
  private boolean lineIsOpen;

  private long cutOffCount;
  private long cutOffAdjusted;

  private ShardWriter(NgramLineWriter out, boolean withAdjusted) {
    this.out = out;
    this.withAdjusted = withAdjusted;
  }

  /** Writes n-grams that are sorted by their words' ranks, and closes the stream. */
  static Manifest.Shard write(
      NgramSorter sorted,
      int partition,
      CountOptions options,
      JobVocabulary vocabulary,
      OutputStream stream)
      throws IOException {
    int n = sorted.layout.order;
    long minCount = n == 1 ? 0 : options.minCount(n);
    CountsOfCounts countsOfCounts = new CountsOfCounts();
    try (CheckedOutputStream checked =
        new CheckedOutputStream(new FastGzip(stream), new CRC32C())) {
      ShardWriter writer = new ShardWriter(vocabulary.lineWriter(checked), options.cutsOff());
      int[] ranks = new int[n];
      int[] context = new int[n - 1];
      for (RunMerger ngrams = sorted.read(); ngrams.next(); ) {
        sorted.layout.unpack(ngrams.record, ranks, 0);
        if (!Arrays.equals(ranks, 0, n - 1, context, 0, n - 1)) {
          writer.endContext();
          System.arraycopy(ranks, 0, context, 0, n - 1);
        }
        countsOfCounts.add(ngrams.count(), ngrams.payload());
        if (ngrams.count() >= minCount) {
          writer.keep(ranks, ngrams.count(), ngrams.payload());
        } else {
          writer.cutOffCount += ngrams.count();
          writer.cutOffAdjusted += ngrams.payload();
        }
      }
      writer.endContext();
      writer.out.flush();
      return new Manifest.Shard(
          n, partition, writer.lines, checked.getChecksum().getValue(), countsOfCounts);
    }
  }

  private void keep(int[] ranks, long count, long adjusted) throws IOException {
    if (lineIsOpen) {
      out.character('\n');
    }
    out.words(ranks, ranks.length).character('\t').number(count);
    if (withAdjusted) {
      out.character(ShardLine.SEPARATOR).number(adjusted);
    }
    lineIsOpen = true;
    lines++;
  }

  /** A context that keeps no n-gram has no back-off weight, so its sums are not needed. */
  private void endContext() throws IOException {
    if (lineIsOpen) {
      if (cutOffCount > 0) {
        out.character(ShardLine.SEPARATOR).number(cutOffCount);
        out.character(ShardLine.SEPARATOR).number(cutOffAdjusted);
      }
      out.character('\n');
    }
    lineIsOpen = false;
    cutOffCount = 0;
    cutOffAdjusted = 0;
  }

  /** A shard is read once, so the time to write it matters more than its size. */
  private static final class FastGzip extends GZIPOutputStream {
    FastGzip(OutputStream out) throws IOException {
      super(out, 1 << 16);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
