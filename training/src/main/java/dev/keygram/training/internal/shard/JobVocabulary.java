package dev.keygram.training.internal.shard;

import dev.keygram.formats.spi.table.WordIndex;
import dev.keygram.training.internal.count.NgramLineWriter;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The model's words, as each machine of a job holds them. Ids go by frequency, which keeps the
 * shuffle small, and ranks go by bytes, which is the order of a shard. Threads may share it.
 */
public final class JobVocabulary implements Serializable {
  private static final long serialVersionUID = 1L;

  private final byte[][] byRank;
  private final int[] rankOfId;

  /** It is made when first needed, because that is faster than sending it. */
  private transient @Nullable WordIndex index;

  /** Takes the words by id, which start with {@code <unk>} and the sentence markers. */
  public JobVocabulary(List<String> words) {
    byte[][] byId = NgramLineWriter.toUtf8(words);
    int[] ids = IntStream.range(0, byId.length).toArray();
    IntArrays.quickSort(ids, (a, b) -> Arrays.compareUnsigned(byId[a], byId[b]));
    byRank = new byte[ids.length][];
    rankOfId = new int[ids.length];
    for (int rank = 0; rank < ids.length; rank++) {
      byRank[rank] = byId[ids[rank]];
      rankOfId[ids[rank]] = rank;
    }
  }

  public int size() {
    return byRank.length;
  }

  /** Returns a word's id, which is that of {@code <unk>} if the model lacks it. */
  int id(String word) {
    return index().vocabulary().id(word);
  }

  private synchronized WordIndex index() {
    if (index == null) {
      WordIndex made = new WordIndex();
      for (int rank : rankOfId) {
        made.add(byRank[rank], 0, byRank[rank].length);
      }
      index = made;
    }
    return index;
  }

  int rank(int id) {
    return rankOfId[id];
  }

  /** Returns a writer of n-grams that are given as ranks. */
  NgramLineWriter lineWriter(OutputStream out) {
    return new NgramLineWriter(out, byRank);
  }
}
