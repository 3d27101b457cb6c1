package dev.keygram.training.internal.count;

import com.google.common.math.LongMath;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.training.internal.sort.SortWorkspace;
import dev.keygram.training.internal.sort.TempFile;
import java.io.IOException;
import java.util.Optional;

/**
 * Counts that were made elsewhere, as SRILM writes them and Web1T has them. The shards need no
 * order, and equal n-grams add up.
 */
public final class EncodedCounts extends EncodedInput {
  /** Far above any corpus, and low enough that no sum overflows. */
  private static final long MAX_TOTAL = 1L << 60;

  private final long[] totals = new long[CountOptions.MAX_ORDER + 1];
  private boolean hasStart;
  private boolean hasEnd;

  public EncodedCounts(SortWorkspace workspace, CountOptions options) throws InputException {
    super(workspace, options);
  }

  /** Takes every line of a file, and returns the sum of its counts. */
  @CanIgnoreReturnValue
  public long read(LineReader lines) throws IOException {
    long sum = 0;
    for (CountLine line = new CountLine(lines); line.next(); ) {
      int n = line.order();
      sum += line.count();
      if (line.count() > 0 && n <= options.order()) {
        totals[n] = LongMath.saturatedAdd(totals[n], line.count());
        if (totals[n] > MAX_TOTAL) {
          throw lines.error("the counts add up to more than 2^60");
        }
        add(line);
      }
    }
    return sum;
  }

  /** Returns what {@link #read} would, without taking the counts. */
  public static long sum(LineReader lines) throws IOException {
    long sum = 0;
    for (CountLine line = new CountLine(lines); line.next(); ) {
      sum += line.count();
    }
    return sum;
  }

  private void add(CountLine line) throws InputException {
    int n = line.order();
    numbers.putInt(n);
    numbers.putInt((int) (line.count() >>> 32));
    numbers.putInt((int) line.count());
    for (int i = 0; i < n; i++) {
      int number = line.word(i, vocabulary);
      hasStart |= number == VocabularyBuilder.START;
      hasEnd |= number == VocabularyBuilder.END;
      numbers.putInt(number);
      vocabulary.count(number, n == 1 ? line.count() : 0);
    }
  }

  @Override
  void check(String name, ProgressListener listener) throws InputException {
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
    if (!hasStart || !hasEnd) {
      listener.warning(name + ": " + missingMarkers());
    }
  }

  private String missingMarkers() {
    String unknown = " missing from the counts, so the model can't tell how a sentence ";
    if (hasStart) {
      return "the sentence marker </s> is" + unknown + "ends";
    }
    return hasEnd
        ? "the sentence marker <s> is" + unknown + "starts"
        : "the sentence markers <s> and </s> are" + unknown + "starts or ends";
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
