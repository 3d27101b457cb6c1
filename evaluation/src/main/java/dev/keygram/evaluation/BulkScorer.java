package dev.keygram.evaluation;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.io.LineReader;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sums up tokenized text on all cores, straight from its UTF-8 bytes. The threads take turns to
 * read a block of lines, and the blocks' totals are added in order, so the result is always the
 * same.
 */
final class BulkScorer {
  private static final int BLOCK_TOKENS = 1 << 13;

  private final LanguageModel model;
  private final int startId;
  private final int endId;

  // Guarded by this.
  private final LineReader lines;
  private final List<Perplexity> blocks = new ArrayList<>();
  private boolean done;
  private @Nullable IOException failure;

  private BulkScorer(LanguageModel model, LineReader lines, boolean start, boolean end) {
    this.model = model;
    this.lines = lines;
    startId = start ? model.vocabulary().sentenceStart() : LanguageModel.BREAK;
    endId = end ? model.vocabulary().sentenceEnd() : LanguageModel.BREAK;
  }

  /** Adds each line to the totals, as one sentence with the markers that are asked for. */
  static void score(
      LanguageModel model, LineReader lines, boolean start, boolean end, Perplexity totals)
      throws IOException {
    BulkScorer scorer = new BulkScorer(model, lines, start, end);
    IntStream.range(0, Runtime.getRuntime().availableProcessors())
        .parallel()
        .forEach(thread -> scorer.work());
    if (scorer.failure != null) {
      throw scorer.failure;
    }
    scorer.blocks.forEach(totals::add);
  }

  private void work() {
    Block block = new Block();
    for (Perplexity totals = fill(block); totals != null; totals = fill(block)) {
      block.score(totals);
    }
  }

  /** Reads the next block, and returns where its totals go, or null at the end. */
  private synchronized @Nullable Perplexity fill(Block block) {
    block.clear();
    try {
      while (!done
          && block.bounds.size() < 2 * BLOCK_TOKENS
          && block.lengths.size() < BLOCK_TOKENS) {
        done = !lines.next();
        if (!done) {
          block.add(lines);
        }
      }
    } catch (IOException e) {
      failure = e;
      done = true;
    }
    if (block.lengths.isEmpty()) {
      return null;
    }
    blocks.add(new Perplexity());
    return blocks.get(blocks.size() - 1);
  }

  /** Some lines, with the room to score them. */
  private final class Block {
    private byte[] text = new byte[0];
    private final IntArrayList bounds = new IntArrayList();
    private final IntArrayList lengths = new IntArrayList();
    private int[] ids = new int[0];
    private float[] probs = new float[0];
    private byte[] orders = new byte[0];

    void clear() {

      bounds.clear();
      lengths.clear();
    }

    void add(LineReader line) {
      int words = line.fieldCount();
      lengths.add(words);
      if (words > 0) {
        int used = bounds.isEmpty() ? 0 : bounds.topInt();
        int shift = used - line.start(0);
        text = ByteArrays.grow(text, line.end(words - 1) + shift);
        System.arraycopy(
            line.buffer(), line.start(0), text, used, line.end(words - 1) - line.start(0));
        for (int word = 0; word < words; word++) {
          bounds.add(line.start(word) + shift);
          bounds.add(line.end(word) + shift);
        }
      }
    }

    void score(Perplexity totals) {
      int count = bounds.size() / 2 + 3 * lengths.size();
      if (count > ids.length) {
        ids = new int[count + count / 2];
        probs = new float[ids.length];
        orders = new byte[ids.length];
      }
      for (int line = 0, at = 0, word = 0; line < lengths.size(); word += lengths.getInt(line++)) {
        at = lookUp(word, lengths.getInt(line), at);
      }
      model.score(ids, count, probs, orders);
      for (int line = 0, at = 0; line < lengths.size(); at += lengths.getInt(line++) + 3) {
        totals.add(
            ids,
            probs,
            at + 2,
            at + 2 + lengths.getInt(line) + (endId == LanguageModel.BREAK ? 0 : 1));
      }
    }

    /**
     * Puts a break, the start, a line's words and the end into the batch. Returns the next place.
     */
    private int lookUp(int firstWord, int words, int from) {
      Vocabulary vocabulary = model.vocabulary();
      int at = from;
      ids[at++] = LanguageModel.BREAK;
      ids[at++] = startId;
      for (int word = firstWord; word < firstWord + words; word++) {
        ids[at++] = vocabulary.id(text, bounds.getInt(2 * word), bounds.getInt(2 * word + 1));
      }
      ids[at++] = endId;
      return at;
    }
  }
}
