package dev.keygram.training.internal.count;

import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.training.internal.sort.SortWorkspace;
import dev.keygram.training.internal.sort.TempFile;
import java.io.IOException;
import java.util.List;

/** Sentences to count, kept on disk as word numbers. A sentence without words is skipped. */
public final class EncodedSentences extends EncodedInput {
  private long words;
  private boolean inSentence;

  public EncodedSentences(SortWorkspace workspace, CountOptions options) throws InputException {
    super(workspace, options);
  }

  /**
   * Takes each line as one sentence of tokens, which may have the markers around it. A byte-order
   * mark before a token is dropped.
   */
  public void read(LineReader lines) throws IOException {
    while (lines.next()) {
      for (int field = 0; field < lines.fieldCount(); field++) {
        int start = lines.startAfterMarks(field);
        if (start == lines.end(field)) {
          continue;
        }
        int number = vocabulary.number(lines.buffer(), start, lines.end(field));
        if (number != VocabularyBuilder.START && number != VocabularyBuilder.END) {
          add(number);
        } else if (field != (number == VocabularyBuilder.START ? 0 : lines.fieldCount() - 1)) {
          throw lines.error(
              lines.field(field)
                  + " stands inside a sentence; give each sentence a line of its own");
        }
      }
      endSentence();
    }
  }

  /** Takes one sentence. A marker among its tokens counts as an unknown word. */
  public void add(List<String> sentence) throws InputException {
    for (String token : sentence) {
      int number = vocabulary.number(token);
      add(number < VocabularyBuilder.FIRST_WORD ? Vocabulary.UNKNOWN : number);
    }
    endSentence();
  }

  private void add(int number) throws InputException {
    if (!inSentence) {
      numbers.putInt(VocabularyBuilder.START);
    }
    inSentence = true;
    numbers.putInt(number);
    vocabulary.count(number, 1);
    words++;
  }

  private void endSentence() throws InputException {
    if (inSentence) {
      numbers.putInt(VocabularyBuilder.END);
    }
    inSentence = false;
  }

  /**
   * Ends the adding, and returns the sentences as word numbers, each between {@link
   * VocabularyBuilder#START} and {@link VocabularyBuilder#END}.
   */
  public TempFile.Reader finish() throws InputException {
    return numbers.finish().read();
  }

  /** Returns the word that has a number. */
  public String word(int number) {
    return vocabulary.word(number);
  }

  @Override
  void check(String name, ProgressListener listener) throws InputException {
    if (words == 0) {
      throw new InputException(name, "there are no words to train on");
    }
  }

  @Override
  boolean hasEveryOrder() {
    return false;
  }

  @Override
  void replay(TempFile.Reader in, int[] ids, int n, Sink sink) throws IOException {
    int[] window = new int[n];
    boolean top = n == options.order();
    for (long length = 0; in.hasNext(); ) {
      int id = ids[in.getInt()];
      length = id == VocabularyBuilder.START ? 1 : length + 1;
      if (top || length <= n) {
        for (int i = 1; i < n; i++) {
          window[i - 1] = window[i];
        }
        window[n - 1] = id;
        if (length >= n) {
          sink.add(window, 1, 0);
        }
      }
    }
  }
}
