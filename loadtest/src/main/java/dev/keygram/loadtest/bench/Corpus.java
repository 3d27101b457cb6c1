package dev.keygram.loadtest.bench;

import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.SourceStream;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Tokenized text in memory, one sentence to a line. It is immutable. */
public final class Corpus {
  /** Each word followed by a space, and each sentence by a line feed. */
  private final byte[] text;

  private final int words;
  private final int sentences;

  private Corpus(byte[] text, int words, int sentences) {
    this.text = text;
    this.words = words;
    this.sentences = sentences;
  }

  public static Corpus read(SourceStream source, @Nullable Charset encoding) throws IOException {
    LineReader lines = new LineReader(source, encoding);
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
      throw new InputException(source.name(), "the text has no words");
    }
    return new Corpus(text.toByteArray(), words, sentences);
  }

  /** Returns the tokens that a model scores: the words, and each sentence end if it has those. */
  public int tokens(Vocabulary vocabulary) {
    return words + (vocabulary.sentenceEnd() == LanguageModel.BREAK ? 0 : sentences);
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

  int tokensWithEnds() {
    return words + sentences;
  }

  void writeTo(OutputStream out) throws IOException {
    out.write(text);
  }
}
