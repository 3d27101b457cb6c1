package dev.keygram.formats.internal.forms;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import dev.keygram.formats.internal.bits.PackedText;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.model.Vocabulary;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads a model's written forms. They are three optional sections, of which a file has
 * all or none, and they play no part in scoring. Each is a string of bytes, stored as {@link
 * PackedText} like the vocabulary.
 *
 * <pre>{@code
 * "forms lists"  the distinct lists of forms, as lines of UTF-8 that each end in a line feed (0A)
 * "forms words"  for each of the V words, by id:
 *                varint  the index of its list, where the first line is 0
 * "forms pairs"  for each exception, sorted by word and then by previous word, up to the end:
 *                varint  the word's id, minus that of the exception before it, or minus 0
 *                varint  the previous word's id, which is not 0
 *                varint  the index of the list that holds after that previous word
 * }</pre>
 *
 * <p>A varint is a number below 2^31 in groups of 7 bits, least significant first. Each group is
 * the low bits of one byte, whose bit 7 is set if another follows.
 *
 * <p>An empty line means that nothing is known of the word. Any other has a field for each form,
 * commonest first, with a space (20) between two. A field is a share in percent, as 1 to 100 in
 * decimal, and then a rule. A line's shares add up to at most 100. So "may" might have "80L 20C",
 * and "iphone" has "98=iPhone". Case changes by Unicode's locale-independent rules.
 *
 * <pre>{@code
 * L      the word in lower case
 * C      the word in lower case, with its first code point in title case
 * U      the word in upper case
 * =text  the text, which is the word in some other case
 * }</pre>
 *
 * <p>The properties {@code written-forms} and {@code written-form-pairs} count the words that have
 * a form and the exceptions. They are for people, and a reader does not need them.
 */
public final class StoredForms {
  private static final String LISTS = "forms lists";
  private static final String WORDS = "forms words";
  private static final String PAIRS = "forms pairs";

  private StoredForms() {}

  public static void write(FormTable table, ModelFile file) {
    ByteArrayOutputStream words = new ByteArrayOutputStream();
    ByteArrayOutputStream pairs = new ByteArrayOutputStream();
    int size = table.words.size();
    for (int id = 0, lastId = 0; id < size; id++) {
      putVarint(words, table.lineOfEntry[id]);
      for (int pair = table.pairStarts[id]; pair < table.pairStarts[id + 1]; pair++) {
        putVarint(pairs, id - lastId);
        putVarint(pairs, table.previousWords[pair]);
        putVarint(pairs, table.lineOfEntry[size + pair]);
        lastId = id;
      }
    }
    file.addSection(
        LISTS, PackedText.pack((String.join("\n", table.lines) + "\n").getBytes(UTF_8)));
    file.addSection(WORDS, PackedText.pack(words.toByteArray()));
    file.addSection(PAIRS, PackedText.pack(pairs.toByteArray()));
    file.setProperty("written-forms", table.knownWords());
    file.setProperty("written-form-pairs", table.previousWords.length);
  }

  /**
   * Returns a file's forms, or null if it has none.
   *
   * @throws IllegalArgumentException if they are malformed, or do not fit the vocabulary
   */
  public static @Nullable FormTable read(ModelFile file, Vocabulary vocabulary) {
    if (Stream.of(LISTS, WORDS, PAIRS).noneMatch(file.sections()::containsKey)) {
      return null;
    }
    List<String> lines = readLines(file);
    int size = vocabulary.size();
    IntArrayList lineOfEntry = new IntArrayList(size);
    Varints words = new Varints(file, WORDS);
    for (int id = 0; id < size; id++) {
      lineOfEntry.add(words.nextBelow(lines.size()));
    }
    words.check(!words.hasNext());

    int[] pairStarts = new int[size + 1];
    IntArrayList previousWords = new IntArrayList();
    Varints pairs = new Varints(file, PAIRS);
    for (int id = 0, lastPrevious = 0; pairs.hasNext(); ) {
      int gap = pairs.nextBelow(size - id);
      int previous = pairs.nextBelow(size);
      pairs.check(previous > (gap == 0 ? lastPrevious : Vocabulary.UNKNOWN));
      id += gap;
      lastPrevious = previous;
      pairStarts[id + 1]++;
      previousWords.add(previous);
      lineOfEntry.add(pairs.nextBelow(lines.size()));
    }
    for (int id = 0; id < size; id++) {
      pairStarts[id + 1] += pairStarts[id];
    }
    return new FormTable(
        vocabulary, lines, lineOfEntry.toIntArray(), pairStarts, previousWords.toIntArray());
  }

  private static List<String> readLines(ModelFile file) {
    String text = new String(PackedText.unpack(file.section(LISTS)), UTF_8);
    checkArgument(text.endsWith("\n"), "its \"%s\" is malformed", LISTS);
    List<String> lines = Splitter.on('\n').splitToList(text.substring(0, text.length() - 1));
    lines.forEach(FormLists::check);
    return lines;
  }

  private static void putVarint(ByteArrayOutputStream out, int number) {
    int rest = number;
    for (; rest >= 0x80; rest >>>= 7) {
      out.write(rest | 0x80);
    }
    out.write(rest);
  }

  /** Reads the numbers of one section. */
  private static final class Varints {
    private final String section;
    private final byte[] bytes;
    private int at;

    Varints(ModelFile file, String section) {
      this.section = section;
      bytes = PackedText.unpack(file.section(section));
    }

    boolean hasNext() {
      return at < bytes.length;
    }

    int nextBelow(int limit) {
      long number = 0;
      for (int shift = 0; shift == 0 || bytes[at - 1] < 0; shift += 7) {
        check(hasNext() && shift < Integer.SIZE);
        number |= (bytes[at++] & 0x7FL) << shift;
      }
      check(number < limit);
      return (int) number;
    }

    void check(boolean sound) {
      checkArgument(sound, "its \"%s\" is malformed", section);
    }
  }
}
