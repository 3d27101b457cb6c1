package dev.keygram.training.internal.count;

import com.google.common.math.LongMath;
import com.google.common.primitives.Longs;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.training.internal.sort.SortWorkspace;
import dev.keygram.training.internal.sort.TempFile;
import java.io.IOException;
import java.util.Optional;

/**
 * Counts that were made elsewhere, as SRILM writes them: words, a tab and a count. The shards need
 * no order, and equal n-grams add up.
 */
public final class EncodedCounts extends EncodedInput {
  /** Far above any corpus, and low enough that no sum overflows. */
  private static final long MAX_TOTAL = 1L << 60;

  private final long[] totals = new long[CountOptions.MAX_ORDER + 1];

  public EncodedCounts(SortWorkspace workspace, CountOptions options) throws InputException {
    super(workspace, options);
  }

  @Override
  public void read(LineReader lines) throws IOException {
    while (lines.next()) {
      int n = lines.fieldCount() - 1;
      if (n < 0) {
        continue;
      }
      Long count = Longs.tryParse(lines.field(n));
      if (n == 0 || count == null || count < 0) {
        throw lines.error(
            "expected words, a tab and a whole count, but found " + Printable.quote(lines.text()));
      } else if (count > 0 && n <= options.order()) {
        add(lines, n, count);
      }
    }
  }

  private void add(LineReader line, int n, long count) throws InputException {
    totals[n] = LongMath.saturatedAdd(totals[n], count);
    if (totals[n] > MAX_TOTAL) {
      throw line.error("the counts add up to more than 2^60");
    }
    numbers.putInt(n);
    numbers.putInt((int) (count >>> 32));
    numbers.putInt((int) count);
    for (int i = 0; i < n; i++) {
      int number = vocabulary.number(line.buffer(), line.start(i), line.end(i));
      if ((number == VocabularyBuilder.START && i > 0)
          || (number == VocabularyBuilder.END && i < n - 1)) {
        throw line.error(line.field(i) + " stands inside an n-gram");
      }
      numbers.putInt(number);
      vocabulary.count(number, n == 1 ? count : 0);
    }
  }

  @Override
  void check(String name) throws InputException {
    Optional<String> uncounted = vocabulary.uncounted();
    if (totals[1] > 0 && uncounted.isPresent()) {
      throw new InputException(
          name,
          "the counts have n-grams with "
              + Printable.quote(uncounted.get())
              + " but not that word alone; give every shard, each with all its orders");
    }
    for (int n = 1; n <= options.order(); n++) {
      if (totals[n] == 0) {
        throw Setting.ORDER.inputError(
            name,
            "there are no counts of "
                + n
                + "-grams, and "
                + Setting.ORDER.phrase()
                + " "
                + options.order()
                + " needs those of every order up to it");
      }
    }
  }

  @Override
  boolean hasEveryOrder() {
    return true;
  }

  @Override
  void replay(TempFile.Reader in, int[] ids, int n, Sink sink) throws IOException {
    int[] ngram = new int[options.order()];
    while (in.hasNext()) {
      int length = in.getInt();
      long count = ((long) in.getInt() << 32) | Integer.toUnsignedLong(in.getInt());
      for (int i = 0; i < length; i++) {
        ngram[i] = ids[in.getInt()];
      }
      if (length == n) {
        sink.add(ngram, 0, count);
      }
    }
  }
}
