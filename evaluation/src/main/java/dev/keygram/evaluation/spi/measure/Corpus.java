package dev.keygram.evaluation.spi.measure;

import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.io.LineReader;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Tokenized text in memory, one sentence to a line. It is immutable. */
public final class Corpus {
  /** A short text is repeated until a timed pass has about this many tokens. */
  private static final int MIN_PASS_TOKENS = 500_000;

  /** Each word followed by a space, and each sentence by a line feed. */
  private final byte[] text;

  private final int words;
  private final int sentences;

  private Corpus(byte[] text, int words, int sentences) {
    this.text = text;
    this.words = words;
    this.sentences = sentences;
  }

  /** Reads tokens with spaces or tabs between them. */
  public static Corpus read(InputSource input) throws IOException {
    try (LineReader lines = LineReader.open(input)) {
      return read(lines);
    }
  }

  private static Corpus read(LineReader lines) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    int words = 0;
    int sentences = 0;
    for (; lines.next(); sentences++) {
      for (int field = 0; field < lines.fieldCount(); field++, words++) {
        text.write(lines.buffer(), lines.start(field), lines.end(field) - lines.start(field));
        text.write(' ');
      }
      text.write('\n');
    }
    if (words == 0) {
      throw new InputException(lines.source().name(), "the text has no words");
    }
    return new Corpus(text.toByteArray(), words, sentences);
  }

  /** Returns the tokens that a model scores: the words, and each sentence end if it has those. */
  public int tokens(Vocabulary vocabulary) {
    return words + (vocabulary.sentenceEnd() == LanguageModel.BREAK ? 0 : sentences);
  }

  /** Returns how often a timed pass must go through the text to last long enough to measure. */
  public int repeatsPerPass(Vocabulary vocabulary) {
    return Math.max(1, MIN_PASS_TOKENS / tokens(vocabulary));
  }

  /** Returns the text as a batch: for each sentence a break, its start, its words and its end. */
  public int[] ids(Vocabulary vocabulary) {
    int[] ids = new int[words + 3 * sentences];
    int count = 0;
    for (int at = 0; at < text.length; at++) {
      ids[count++] = LanguageModel.BREAK;
      ids[count++] = vocabulary.sentenceStart();
      for (int start = at; text[at] != '\n'; at++) {
        if (text[at] == ' ') {
          ids[count++] = vocabulary.id(text, start, at);
          start = at + 1;
        }
      }
      ids[count++] = vocabulary.sentenceEnd();
    }
    return ids;
  }

  /** Returns where the {@link #tokens} are among the {@link #ids}. */
  int[] places(Vocabulary vocabulary) {
    IntArrayList places = new IntArrayList(tokens(vocabulary));
    int place = 2;
    for (byte b : text) {
      if (b == ' ' || (b == '\n' && vocabulary.sentenceEnd() != LanguageModel.BREAK)) {
        places.add(place);
      }
      place += b == ' ' ? 1 : b == '\n' ? 3 : 0;
    }
    return places.toIntArray();
  }

  /** Returns the words and the line ends, which is what KenLM scores with any model. */
  public int tokensWithEnds() {
    return words + sentences;
  }

  /** Writes the text in UTF-8. */
  public void writeTo(OutputStream out) throws IOException {
    out.write(text);
  }
}
