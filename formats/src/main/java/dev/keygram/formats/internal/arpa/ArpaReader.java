package dev.keygram.formats.internal.arpa;

import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.internal.table.TableBuilder;
import dev.keygram.formats.internal.table.WordList;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.formats.spi.io.SourceStream;
import dev.keygram.formats.spi.model.ArpaLocale;
import dev.keygram.locales.spi.LocaleTags;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads an ARPA file, or IRSTLM's {@link QuantizedValues quantized} form of one. What has one clear
 * meaning is taken, with a warning if it needed repair. Anything else is refused with its line,
 * because a model that is silently wrong is worse than none.
 */
public final class ArpaReader {
  private static final Pattern COUNT =
      Pattern.compile("ngram[ \t]+([0-9]{1,9})[ \t]*=[ \t]*([0-9]{1,18})");
  private static final Pattern SECTION = Pattern.compile("\\\\([0-9]{1,9})-grams:");

  private static final Pattern DECIMAL_COMMA = Pattern.compile("-?[0-9]+,[0-9]+");
  private static final int PROGRESS_LINES = 1 << 14;

  private final SourceStream source;
  private final LineReader lines;
  private final ProgressListener listener;
  private final TableBuilder builder = new TableBuilder();
  private final Repairs repairs = new Repairs();
  private final int[] ngram = new int[NgramTrie.MAX_ORDER];

  // By order: the header's count and its place, and the lines that the section has.
  private final long[] declared = new long[NgramTrie.MAX_ORDER + 1];
  private final Map<Integer, String> declaredAt = new HashMap<>();
  private final long[] found = new long[NgramTrie.MAX_ORDER + 1];

  private boolean quantized;

  /** The present section's, in a quantized file. */
  private @Nullable QuantizedValues codebook;

  private Locale locale = Locale.ROOT;
  private int order;
  private long sectionBackoffs;
  private String firstBackoffAt = "";

  private ArpaReader(SourceStream source, @Nullable Charset encoding, ProgressListener listener) {
    this.source = source;
    this.listener = listener;
    lines = new LineReader(source, encoding);
  }

  /** Reads in the given encoding, or in the one that the first bytes show if that is null. */
  public static NgramTrie read(
      SourceStream source, @Nullable Charset encoding, ProgressListener listener)
      throws IOException {
    return new ArpaReader(source, encoding, listener).read();
  }

  private NgramTrie read() throws IOException {
    skipPreamble();
    for (nextLine(); !isMarker("\\end\\"); nextLine()) {
      if (lines.buffer()[lines.start(0)] == '\\') {
        startSection();
      } else if (order == 0) {
        readCount();
      } else if (quantized && codebook == null) {
        codebook = new QuantizedValues(lines);
      } else if (codebook != null && !codebook.isComplete()) {
        codebook.add(lines);
      } else {
        readEntry();
      }
    }
    if (found[1] == 0) {
      throw lines.error("the model has no unigrams");
    }
    checkCounts();
    if (sectionBackoffs > 0) {
      repairs.note(
          Repairs.Kind.TOP_ORDER_BACKOFF,
          sectionBackoffs,
          () -> firstBackoffAt + ": an n-gram of the top order has a back-off");
    }
    skipRest();
    repairs.report(listener);
    return builder.build().withLocale(locale);
  }

  private void skipPreamble() throws IOException {
    String firstSection = "";
    while (lines.nextUnchecked()) {
      if (isMarker("\\data\\")) {
        return;
      } else if (lines.number() <= 2
          && lines.fieldCount() > 0
          && lines.field(0).matches("(i|q|qi)ARPA")) {
        readIrstlmHeader();
      } else if (lines.fieldCount() == 3 && lines.text().startsWith(ArpaLocale.PREFIX)) {
        locale = readLocale();
      } else if (firstSection.isEmpty() && isMarker("\\1-grams:")) {
        // A section header before the data marker is no error yet: some preambles quote the format.
        firstSection = lines.place();
      }
    }
    if (!firstSection.isEmpty()) {
      throw new InputException(
          firstSection, "the n-grams start here, but no \\data\\ line came before them");
    }
    throw lines.number() == 0
        ? new InputException(source.name(), "the file is empty")
        : lines.error(
            "the file ends without a \\data\\ line, so it is not an ARPA, Sphinx or .kgm model");
  }

  private Locale readLocale() throws InputException {
    try {
      return LocaleTags.check(LocaleTags.parse(lines.field(2)));
    } catch (IllegalArgumentException e) {
      throw lines.error(Printable.escape(String.valueOf(e.getMessage())));
    }
  }

  private void readIrstlmHeader() throws InputException {
    String format = lines.field(0);
    quantized = format.equals("qARPA");
    if (!quantized) {
      throw lines.error(
          "this is IRSTLM's "
              + format
              + " format, whose numbers mean something else than ARPA's; convert "
              + (format.equals("iARPA") ? "it" : "the iARPA file that it was quantized from")
              + " with IRSTLM's `compile-lm --text=yes IN OUT`");
    }
  }

  private boolean isMarker(String marker) {
    return lines.fieldCount() == 1 && lines.field(0).equals(marker);
  }

  /** Moves to the next line that is not blank. There is one until the end marker has come. */
  private void nextLine() throws IOException {
    do {
      if (!lines.nextUnchecked() || (!lines.terminated() && !isMarker("\\end\\"))) {
        String progress =
            order == 0
                ? "in the header"
                : "after " + found[order] + " of " + declared[order] + " " + order + "-grams";
        throw lines.error("the file is truncated: it stops " + progress + ", with no \\end\\ line");
      }
      if (lines.number() % PROGRESS_LINES == 0) {
        listener.progress(source.fractionRead());
      }
    } while (lines.fieldCount() == 0);
    lines.checkText();
  }

  private void readCount() throws InputException {
    Matcher count = COUNT.matcher(lines.text().strip());
    if (!count.matches()) {
      throw lines.error(
          "expected a count such as `ngram 1=100`, or \\1-grams:, but found "
              + Printable.quote(lines.text()));
    }
    int n = checkOrder(count.group(1));
    declared[n] = Long.parseLong(count.group(2));
    declaredAt.put(n, lines.place());
  }

  private void startSection() throws InputException {
    Matcher section = SECTION.matcher(lines.text().strip());
    if (!section.matches()) {
      throw lines.error(
          "expected \\"
              + (order + 1)
              + "-grams: or \\end\\, but found "
              + Printable.quote(lines.text()));
    }
    int n = checkOrder(section.group(1));
    if (n <= order || (n > 1 && order == 0)) {
      throw lines.error(
          "the " + n + "-grams are out of place: sections go from \\1-grams: up, once each");
    }
    order = n;
    codebook = null;
    sectionBackoffs = 0;
    declaredAt.putIfAbsent(n, lines.place());
    builder.ensureOrder(n);
  }

  private int checkOrder(String digits) throws InputException {
    int n = Integer.parseInt(digits);
    if (n < 1 || n > NgramTrie.MAX_ORDER) {
      throw lines.error("the order must be from 1 to " + NgramTrie.MAX_ORDER + ", not " + n);
    }
    return n;
  }

  private void readEntry() throws InputException {
    int fields = lines.fieldCount();
    if (fields <= order || fields > order + 2) {
      throw lines.error(
          "expected a log10 probability, "
              + order
              + (order == 1 ? " word" : " words")
              + " and an optional back-off, but found "
              + Printable.quote(lines.text()));
    }
    float prob = number(0, "log10 probability");
    float backoff = fields > order + 1 ? number(order + 1, "back-off") : 0;
    found[order]++;
    if (prob > 0) {
      repair(Repairs.Kind.POSITIVE_PROBABILITY, "the log10 probability is positive");
    }
    if (backoff != 0 && sectionBackoffs++ == 0) {
      firstBackoffAt = lines.place();
    }
    if (readWords() && !builder.add(ngram, order, Math.min(0, prob), backoff)) {
      repair(Repairs.Kind.DUPLICATE, "this n-gram is a duplicate of an earlier one");
    }
  }

  /** Looks up the line's words. Returns false if one has no unigram. */
  private boolean readWords() throws InputException {
    byte[] bytes = lines.buffer();
    for (int field = 1; field <= order; field++) {
      int from = lines.start(field);
      int to = lines.end(field);
      ngram[field - 1] =
          order == 1 ? builder.addWord(bytes, from, to) : builder.idOf(bytes, from, to);
      if (ngram[field - 1] == WordList.ABSENT) {
        String word = lines.field(field);
        if (field + 1 == lines.fieldCount()
            && word.contains(".")
            && !Float.isNaN(Decimals.parse(bytes, from, to))) {
          throw lines.error(
              "expected "
                  + order
                  + " words, but one seems to be missing before the back-off "
                  + word);
        }
        repair(Repairs.Kind.NO_UNIGRAM, "the word " + Printable.quote(word) + " has no unigram");
        return false;
      }
    }
    return true;
  }

  private float number(int field, String what) throws InputException {
    if (codebook != null) {
      return codebook.decode(lines, field);
    }
    float value = Decimals.parse(lines.buffer(), lines.start(field), lines.end(field));
    if (Float.isNaN(value)) {
      String text = lines.field(field);
      String hint = "";
      if (DECIMAL_COMMA.matcher(text).matches()) {
        hint = "; ARPA files take a decimal point, not a comma";
      } else if (field > 0) {
        hint = "; the line may have a word too many for the " + order + "-grams";
      }
      throw lines.error("expected a " + what + ", but found " + Printable.quote(text) + hint);
    }
    return value;
  }

  private void repair(Repairs.Kind kind, String problem) {
    repairs.note(kind, 1, () -> lines.place() + ": " + problem);
  }

  private void checkCounts() {
    for (int n = 1; n < found.length; n++) {
      if (found[n] != declared[n]) {
        String problem =
            declaredAt.get(n)
                + ": the header's count of "
                + n
                + "-grams is "
                + declared[n]
                + ", but the file has "
                + found[n];
        repairs.note(Repairs.Kind.WRONG_COUNT, 1, () -> problem);
      }
    }
  }

  /** Reads to the very end, which is where a compressed file keeps its checksum. */
  private void skipRest() throws IOException {
    while (lines.nextUnchecked()) {
      if (isMarker("\\data\\")) {
        throw lines.error("a second model starts here; a file can hold only one");
      } else if (lines.fieldCount() > 0) {
        repair(Repairs.Kind.AFTER_END, "there is text after \\end\\");
      }
    }
  }
}
