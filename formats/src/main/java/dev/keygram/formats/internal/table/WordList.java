package dev.keygram.formats.internal.table;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.internal.bits.Hashing;
import dev.keygram.formats.internal.forms.FormTable;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.DictionaryCoverage;
import dev.keygram.formats.spi.model.Vocabularies;
import dev.keygram.formats.spi.model.WrittenForms;
import dev.keygram.formats.spi.network.ContextNetwork;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.ByteArrayOutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A vocabulary as UTF-8 bytes. Only the bytes are stored; the hash index, 10 bytes a word, is made
 * when they are read. Threads may share it once the last word is added.
 *
 * <pre>
 * for each word, by id: its UTF-8 bytes, then a line feed
 * </pre>
 */
public final class WordList
    implements Vocabulary, DictionaryCoverage, WrittenForms.Source, ContextNetwork.Source {

  /** What {@link #indexOf} returns for a word that is not in the list. */
  public static final int ABSENT = -1;

  private static final byte[] CAPITAL_UNKNOWN = "<UNK>".getBytes(UTF_8);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final @Nullable ValidWords dictionary;
  private final @Nullable FormTable forms;
  private final @Nullable ContextNetwork network;
  private final Locale locale;
  private byte[] text;
  private int[] starts;
  private int size;
  private int[] idsPlusOne = new int[0];
  private int sentenceStart = LanguageModel.BREAK;
  private int sentenceEnd = LanguageModel.BREAK;

  /** Makes a list that holds only {@code <unk>}. */
  public WordList() {
    this((Vocabularies.UNKNOWN_WORD + "\n").getBytes(UTF_8), 1, null);
  }

  private WordList(byte[] text, int size, @Nullable ValidWords dictionary) {
    this.dictionary = dictionary;
    forms = null;
    network = null;
    locale = Locale.ROOT;
    this.text = text;
    this.size = size;
    starts = new int[size + 1];
    int count = 0;
    for (int at = 0; at < text.length; at++) {
      if (text[at] == '\n') {
        starts[++count] = at + 1;
      }
    }
    checkArgument(count == size, "the vocabulary has the wrong number of words");
    index(size + size / 2 + 1);
    sentenceStart = markerId(Vocabularies.START_WORD);
    sentenceEnd = markerId(Vocabularies.END_WORD);
  }

  /** Shares the arrays of a list to which no word will be added. */
  private WordList(
      WordList words,
      @Nullable ValidWords dictionary,
      @Nullable FormTable forms,
      @Nullable ContextNetwork network,
      Locale locale) {
    this.network = network;
    this.locale = locale;
    this.dictionary = dictionary;
    this.forms = forms;
    text = words.text;
    starts = words.starts;
    size = words.size;
    idsPlusOne = words.idsPlusOne;
    sentenceStart = words.sentenceStart;
    sentenceEnd = words.sentenceEnd;
  }

  /** Takes over {@code size} words as {@link #text} gave them. */
  public static WordList read(byte[] text, int size, @Nullable ValidWords dictionary) {
    checkArgument(size > 0 && size <= text.length, "the vocabulary is too short");
    return new WordList(text, size, dictionary);
  }

  public @Nullable ValidWords dictionary() {
    return dictionary;
  }

  /** Returns the same words with this list of valid words, or with none. */
  WordList withDictionary(@Nullable ValidWords validWords) {
    return new WordList(this, validWords, forms, network, locale);
  }

  public @Nullable FormTable forms() {
    return forms;
  }

  /** Returns the same words with these forms, which were built for them, or with none. */
  public WordList withForms(@Nullable FormTable table) {
    return new WordList(this, dictionary, table, network, locale);
  }

  /** Returns the same words with this context network, or with none. */
  public WordList withNetwork(@Nullable ContextNetwork other) {
    return new WordList(this, dictionary, forms, other, locale);
  }

  @Override
  public @Nullable ContextNetwork contextNetwork() {
    return network;
  }

  /** Returns the same words in a locale, or with {@link Locale#ROOT} in none. */
  public WordList withLocale(Locale other) {
    return new WordList(this, dictionary, forms, network, other);
  }

  @Override
  public Locale locale() {
    return locale;
  }

  @Override
  public WrittenForms writtenForms() {
    return forms == null ? WrittenForms.NONE : forms;
  }

  @Override
  public boolean inDictionary(String word) {
    return dictionary != null && dictionary.contains(word, locale);
  }

  @Override
  public boolean hasCompleteDictionary() {
    return dictionary != null && dictionary.isComplete();
  }

  public byte[] text() {
    return Arrays.copyOf(text, starts[size]);
  }

  /** Returns a list of the words with these ids, in this order. */
  WordList select(int[] ids) {
    ByteArrayOutputStream selected = new ByteArrayOutputStream();
    for (int id : ids) {
      selected.write(text, starts[id], starts[id + 1] - starts[id]);
    }
    return new WordList(selected.toByteArray(), ids.length, dictionary);
  }

  /** Appends a word that is not in the list yet, and returns its id. */
  @CanIgnoreReturnValue
  public int add(byte[] utf8, int from, int to) {
    int end = Math.addExact(starts[size], to - from + 1);
    text = ByteArrays.grow(text, end);
    starts = IntArrays.grow(starts, size + 2);
    System.arraycopy(utf8, from, text, starts[size], to - from);
    text[end - 1] = '\n';
    starts[++size] = end;
    if (2L * size > idsPlusOne.length) {
      index(4 * size);
    } else {
      insert(size - 1);
    }
    return size - 1;
  }

  private void index(int slots) {
    idsPlusOne = new int[slots];
    for (int id = 0; id < size; id++) {
      insert(id);
    }
  }

  private void insert(int id) {
    int slot = home(text, starts[id], starts[id + 1] - 1);
    while (idsPlusOne[slot] != 0) {
      slot = slot + 1 == idsPlusOne.length ? 0 : slot + 1;
    }
    idsPlusOne[slot] = id + 1;
  }

  /** Returns the first eight bytes of {@code [from, to)}, with zeros for any that it lacks. */
  private static long eightBytes(byte[] utf8, int from, int to) {
    if (from + Long.BYTES <= utf8.length && from < to) {
      return (long) LONGS.get(utf8, from) & (-1L >>> (8 * Math.max(0, Long.BYTES - (to - from))));
    }
    long bytes = 0;
    for (int at = to - 1; at >= from; at--) {
      bytes = (bytes << 8) | (utf8[at] & 0xFF);
    }
    return bytes;
  }

  private int home(byte[] utf8, int from, int to) {
    long hash = eightBytes(utf8, from, to) * Hashing.GOLDEN;
    for (int at = from + Long.BYTES; at < to; at += Long.BYTES) {
      hash = (Long.rotateLeft(hash, 32) + eightBytes(utf8, at, to)) * Hashing.GOLDEN;
    }
    return Hashing.reduceHigh((hash ^ (hash >>> 32)) * Hashing.GOLDEN, idsPlusOne.length);
  }

  /** Returns the id of the word in {@code utf8[from, to)}, or {@link #ABSENT}. */
  public int indexOf(byte[] utf8, int from, int to) {
    long head = eightBytes(utf8, from, to);
    for (int slot = home(utf8, from, to); ; slot = slot + 1 == idsPlusOne.length ? 0 : slot + 1) {
      int id = idsPlusOne[slot] - 1;
      if (id == ABSENT) {
        return id;
      }
      int start = starts[id];
      int end = starts[id + 1] - 1;
      if (end - start == to - from
          && eightBytes(text, start, end) == head
          && (to - from <= Long.BYTES || Arrays.equals(text, start, end, utf8, from, to))) {
        return id;
      }
    }
  }

  /**
   * Looks up a word of a user's file, where {@code <UNK>} is a common spelling of {@code <unk>}.
   */
  public int indexOfInput(byte[] utf8, int from, int to) {
    int id = indexOf(utf8, from, to);
    return id == ABSENT && Arrays.equals(utf8, from, to, CAPITAL_UNKNOWN, 0, CAPITAL_UNKNOWN.length)
        ? UNKNOWN
        : id;
  }

  /** Returns another list's id for each of these words, which is 0 for a word that it lacks. */
  public int[] idsIn(WordList other) {
    int[] ids = new int[size];
    Arrays.setAll(ids, id -> other.id(text, starts[id], starts[id + 1] - 1));
    return ids;
  }

  private int markerId(String marker) {
    int id = id(marker);
    return id == UNKNOWN ? LanguageModel.BREAK : id;
  }

  /** Compares two words by their bytes. */
  public int compare(int a, int b) {
    return Arrays.compareUnsigned(
        text, starts[a], starts[a + 1] - 1, text, starts[b], starts[b + 1] - 1);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int id(String word) {
    byte[] utf8 = word.getBytes(UTF_8);
    return id(utf8, 0, utf8.length);
  }

  @Override
  public int id(byte[] utf8, int from, int to) {
    return Math.max(UNKNOWN, indexOf(utf8, from, to));
  }

  @Override
  public String word(int id) {
    Objects.checkIndex(id, size);
    return new String(text, starts[id], starts[id + 1] - 1 - starts[id], UTF_8);
  }

  @Override
  public int sentenceStart() {
    return sentenceStart;
  }

  @Override
  public int sentenceEnd() {
    return sentenceEnd;
  }
}
