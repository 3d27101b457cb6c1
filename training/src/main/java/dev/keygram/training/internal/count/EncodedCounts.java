package dev.keygram.training.internal.count;

import com.google.common.math.LongMath;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.training.internal.sort.SortWorkspace;
import dev.keygram.training.internal.sort.TempFile;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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

  /** Whether some words had become {@code <unk>} before the counts were written. */
  private boolean wordsWereReplaced;

  private @Nullable String plainSource;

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
        plainSource = lines.source().name();
        startRecord(n, line.count(), false, lines);
        for (int i = 0; i < n; i++) {
          putWord(line.word(i, vocabulary), n == 1 ? line.count() : 0);
        }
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

  /** Takes one line of a job's shard. */
  public void add(ShardLine line, LineReader lines) throws InputException {
    int n = line.order();
    if (n > options.order()) {
      return;
    } else if (line.count() == 0) {
      vocabulary.list(line.word(0, vocabulary));
      return;
    }
    startRecord(n, line.count(), true, lines);
    putLong(line.adjusted());
    for (int i = 0; i < n; i++) {
      putWord(line.word(i, vocabulary), n == 1 ? line.count() : 0);
    }
    if (line.cutOffCount() > 0) {
      startRecord(n, line.cutOffCount(), true, lines);
      putLong(line.cutOffAdjusted());
      for (int i = 0; i < n - 1; i++) {
        numbers.putInt(line.word(i, vocabulary));
      }
      numbers.putInt(NgramCounts.CUT_OFF_WORDS);
    }
  }

  /**
   * A record is the order, the count and the words' numbers. The order is negated if an adjusted
   * count comes before the words.
   */
  private void startRecord(int n, long count, boolean withAdjusted, LineReader lines)
      throws InputException {
    totals[n] = LongMath.saturatedAdd(totals[n], count);
    if (totals[n] > MAX_TOTAL) {
      throw lines.error("the counts add up to more than 2^60");
    }
    numbers.putInt(withAdjusted ? -n : n);
    putLong(count);
  }

  private void putLong(long value) throws InputException {
    numbers.putInt((int) (value >>> 32));
    numbers.putInt((int) value);
  }

  private static long getLong(TempFile.Reader in) throws InputException {
    return ((long) in.getInt() << 32) | Integer.toUnsignedLong(in.getInt());
  }

  private void putWord(int number, long count) throws InputException {
    hasStart |= number == VocabularyBuilder.START;
    hasEnd |= number == VocabularyBuilder.END;
    numbers.putInt(number);
    vocabulary.count(number, count);
  }

  /** Returns the name of a file that gave counts and is no job's shard, or null if none did. */
  public @Nullable String plainSource() {
    return plainSource;
  }

  /** Returns the options that the model is trained with. */
  public CountOptions options() {
    return options;
  }

  /**
   * Says how the counts' text was tokenized, and whether some of its words became {@code <unk>}.
   */
  public void describe(TextConventions text, boolean replacedWords) {
    conventions = text;
    wordsWereReplaced = replacedWords;
  }

  /**
   * Says that rare n-grams are missing from the counts, which must all be of one job.
   *
   * @param minCounts the minimum counts to train with, which keep no n-gram that is missing
   * @param byOrder the counts of counts of the whole text
   */
  public void setCutOffs(List<Long> minCounts, Map<Integer, CountsOfCounts> byOrder) {
    options =
        new CountOptions(options.order(), minCounts, options.vocabulary(), options.maxWords());
    beforeCutOffs = byOrder;
  }

  /** Refuses a choice of words for which a job has not kept what the model needs. */
  @Override
  VocabularyBuilder.Selection select(String name) throws InputException {
    int counted = vocabulary.size();
    VocabularyBuilder.Selection selection = super.select(name);
    long kept =
        Arrays.stream(selection.ids(), VocabularyBuilder.FIRST_WORD, counted)
                .filter(id -> id != Vocabulary.UNKNOWN)
                .count()
            + VocabularyBuilder.FIRST_WORD;
    if (wordsWereReplaced && kept < selection.words().size()) {
      throw Setting.VOCABULARY.inputError(
          name,
          "the job has not counted every word of "
              + Setting.VOCABULARY.phrase()
              + ", since it kept only some words; give the job the same list");
    } else if (!beforeCutOffs.isEmpty() && kept < counted) {
      throw new InputException(
          name,
          "no words can be dropped once the job has cut off rare n-grams; choose the words when you"
              + " run the job, or run it without cut-offs");
    }
    return selection;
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
    // A job has counted every order, so one that is missing had no n-gram to keep.
    for (int n = 1; conventions == null && n <= options.order(); n++) {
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
      int first = in.getInt();
      int length = Math.abs(first);
      long count = getLong(in);
      long adjusted = first < 0 ? getLong(in) : 0;
      for (int i = 0; i < length; i++) {
        ngram[i] = ids[in.getInt()];
      }
      if (length == n) {
        sink.add(ngram, count, adjusted);
      }
    }
  }
}
