package dev.keygram.training.internal.count;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Longs;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.Printable;
import java.io.IOException;
import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * Steps through a file of counts: an n-gram's words, a tab and a number. It is not thread-safe.
 *
 * <p>Web1T's {@code <S>} and {@code </S>} are the sentence markers. A tool that counts a text with
 * a byte-order mark takes the mark for part of the first word, so it is dropped wherever a word
 * starts with one. Where it is a word by itself, that is an unknown one.
 */
final class CountLine {
  private static final byte[] UPPER_START = "<S>".getBytes(UTF_8);
  private static final byte[] UPPER_END = "</S>".getBytes(UTF_8);

  /** The numbers of a {@link ShardLine} with cut-offs. */
  private static final Pattern CUT_OFF_NUMBERS = Pattern.compile("[0-9]+:[0-9]+(:[0-9]+:[0-9]+)?");

  private final LineReader lines;
  private long count;
  private boolean afterTab;

  /** 1 if the first word is a byte-order mark, which the reader gives no field for, or else 0. */
  private int droppedWords;

  CountLine(LineReader lines) {
    this.lines = lines;
  }

  /** Moves to the next line that is not blank, and returns false at the end. */
  boolean next() throws IOException {
    while (lines.next()) {
      if (lines.fieldCount() > 0) {
        parse();
        return true;
      }
    }
    return false;
  }

  private void parse() throws InputException {
    int last = lines.fieldCount() - 1;
    droppedWords = lines.startsWithLoneMark() && (last == 0 || lines.number() > 1) ? 1 : 0;
    Long number = Longs.tryParse(lines.field(last));
    boolean hadTab = afterTab;
    afterTab = last > 0 && lines.buffer()[lines.end(last - 1)] == '\t';
    // Without this, a file that was cut after "in 2006" would give "in" a count of 2006.
    boolean cut = hadTab && !lines.terminated() && lines.text().indexOf('\t') < 0;
    if (number == null && afterTab && CUT_OFF_NUMBERS.matcher(lines.field(last)).matches()) {
      throw lines.error(
          "these counts are from a job with cut-offs, so they can be read only from the job's whole"
              + " folder, under their own names");
    } else if (order() == 0 || number == null || number < 0 || cut) {
      throw lines.error(
          "expected words, a tab and a whole count, but found " + Printable.quote(lines.text()));
    }
    count = number;
  }

  /** Returns the number of words. */
  int order() {
    return droppedWords + lines.fieldCount() - 1;
  }

  long count() {
    return count;
  }

  /** Returns the number of the word at an index, and refuses a marker that is out of place. */
  int word(int index, VocabularyBuilder vocabulary) throws InputException {
    int field = index - droppedWords;
    int number = field < 0 ? Vocabulary.UNKNOWN : number(field, vocabulary);
    if ((number == VocabularyBuilder.START && index > 0)
        || (number == VocabularyBuilder.END && index < order() - 1)) {
      throw lines.error(lines.field(field) + " stands inside an n-gram");
    }
    return number;
  }

  private int number(int field, VocabularyBuilder vocabulary) {
    byte[] bytes = lines.buffer();
    int from = lines.startAfterMarks(field);
    int to = lines.end(field);
    if (from == to) {
      return Vocabulary.UNKNOWN;
    } else if (Arrays.equals(bytes, from, to, UPPER_START, 0, UPPER_START.length)) {
      return VocabularyBuilder.START;
    } else if (Arrays.equals(bytes, from, to, UPPER_END, 0, UPPER_END.length)) {
      return VocabularyBuilder.END;
    }
    return vocabulary.number(bytes, from, to);
  }
}
