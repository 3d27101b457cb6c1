package dev.keygram.training.internal.dictionary;

import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.SourceStream;
import dev.keygram.training.internal.hunspell.HunspellDictionary;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a dictionary of any {@link DictionaryKind}, or says why it can't. */
public final class DictionaryReader {
  private static final int MAX_BYTES = 1 << 29;

  private final InputSource input;

  /** The unpacked bytes, kept so that a pipe can be looked at before it is read. */
  private final byte[] bytes;

  private final DictionaryKind kind;

  /** Reads a whole input into memory. */
  public DictionaryReader(InputSource input) throws IOException {
    this.input = input;
    bytes = unpack(input);
    kind = DictionaryKind.of(lines(), input.file());
  }

  private static byte[] unpack(InputSource input) throws IOException {
    byte[] bytes;
    try (SourceStream in = SourceStream.open(input)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (InputException e) {
      throw e;
    } catch (IOException e) {
      throw new InputException(input.name(), SourceStream.describe(e));
    }
    if (bytes.length > MAX_BYTES) {
      throw new InputException(
          input.name(), "a word list or a dictionary can have at most 512 MiB, once unpacked");
    }
    return bytes;
  }

  public DictionaryKind kind() {
    return kind;
  }

  /** Returns its lines from the start, in its own encoding. */
  public LineReader lines() throws IOException {
    return lines(input.encoding().orElse(null));
  }

  private LineReader lines(@Nullable Charset encoding) throws IOException {
    return new LineReader(
        SourceStream.of(input.name(), new ByteArrayInputStream(bytes), bytes.length), encoding);
  }

  /** Returns its words. The listener hears of a file that may not be what was meant. */
  public DictionaryWords read(ProgressListener listener) throws IOException {
    DictionaryWords words =
        switch (kind) {
          case WORD_LIST -> readList(listener);
          case HUNSPELL_STEMS -> readHunspell(listener);
          case HUNSPELL_STEMS_ALONE ->
              throw refusal(
                  " by its count and its flags, but it has no affix file; "
                      + affixAdvice()
                      + ". If it is a plain word list, remove the number on its first line");
          case AOSP_COMBINED -> DictionaryWords.ofKeyboardList(CombinedFormat.words(lines()));
          case HUNSPELL_AFFIXES ->
              throw refusal(
                  ", which has no words; give the .dic file that goes with it, and keep the two"
                      + " side by side");
          case AOSP_XML, AOSP_BINARY ->
              throw refusal(
                  ", which can't be read; give its words as a .combined file, which Android's"
                      + " dicttool can write");
        };
    if (words.isEmpty()) {
      throw new InputException(input.name(), "the file has no words");
    }
    return words;
  }

  private InputException refusal(String rest) {
    return new InputException(input.name(), "this is " + kind.description() + rest);
  }

  private DictionaryWords readList(ProgressListener listener) throws IOException {
    List<String> words = new ArrayList<>();
    List<String> head = DictionaryKind.head(lines());
    boolean counted = DictionaryKind.startsWithCount(head);
    if (counted || DictionaryKind.flaggedShare(head) > 0.5) {
      listener.warning(
          input.name()
              + (counted ? ": its first line is a number" : ": most of its words have a slash")
              + ", as in a Hunspell dictionary, but it is read as a plain word list. If it is a"
              + " Hunspell dictionary, "
              + affixAdvice());
    }
    for (LineReader reader = lines(); reader.next(); ) {
      if (DictionaryKind.isEntry(reader)) {
        words.addAll(reader.fields());
      }
    }
    return DictionaryWords.ofPlainList(words);
  }

  private DictionaryWords readHunspell(ProgressListener listener) throws IOException {
    Path affixFile = input.file().flatMap(AffixLocator::find).orElseThrow();
    // The affix file names the encoding of both, so their bytes must arrive as they are.
    try (LineReader affixes = LineReader.open(InputSource.of(affixFile))) {
      HunspellDictionary dictionary =
          new HunspellDictionary(lines(null), affixes, input.encoding().orElse(null));
      if (dictionary.lacksRules()) {
        listener.warning(
            affixFile
                + ": it has no affix rules, although the stems have flags, so only the stems are"
                + " valid");
      }
      return DictionaryWords.of(dictionary);
    }
  }

  private String affixAdvice() {
    return input
        .file()
        .filter(Files::isRegularFile)
        .map(file -> "put " + AffixLocator.expectedName(file) + " beside it")
        .orElse("give it as a file, with its .aff file beside it");
  }
}
