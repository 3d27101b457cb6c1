package dev.keygram.training.internal.text;

import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.SourceStream;
import dev.keygram.training.internal.count.EncodedInput;
import dev.keygram.training.internal.count.EncodedSentences;
import dev.keygram.typing.spi.TrainingTokenizer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads the files of one training, and reports its progress. It is not thread-safe. */
public final class CorpusReader {
  /** How much raw text the cores tokenize together before the result is counted. */
  private static final int BATCH_CHARS = 1 << 18;

  private interface LineSink {
    void read(LineReader lines) throws IOException;
  }

  private final List<InputSource> files;
  private final ProgressListener listener;
  private long unsegmentedRuns;

  public CorpusReader(List<InputSource> files, ProgressListener listener) {
    this.files = files;
    this.listener = listener;
  }

  /** Reads tokenized sentences or counts, which need no tokenizer. */
  public void read(EncodedInput input) throws IOException {
    forEachFile(input::read);
  }

  /** Reads raw text, which it tokenizes on every core. */
  public void readRaw(TrainingTokenizer tokenizer, EncodedSentences sentences) throws IOException {
    forEachFile(lines -> tokenize(lines, tokenizer, sentences));
    if (unsegmentedRuns > 0) {
      Setting.SPLIT_CHARACTERS.warn(
          listener,
          unsegmentedRuns
              + " long runs of a script without spaces became one token each; such text needs "
              + Setting.SPLIT_CHARACTERS.phrase()
              + " or "
              + Setting.VOCABULARY.phrase());
    }
  }

  private void forEachFile(LineSink sink) throws IOException {
    listener.started("Reading");
    for (int i = 0; i < files.size(); i++) {
      try (LineReader lines = LineReader.open(files.get(i))) {
        int done = i;
        SourceStream source = lines.source();
        source.onRead(() -> listener.progress((done + source.fractionRead()) / files.size()));
        sink.read(lines);
      }
    }
    listener.progress(1);
  }

  private void tokenize(LineReader lines, TrainingTokenizer tokenizer, EncodedSentences sentences)
      throws IOException {
    for (boolean more = true; more; ) {
      List<String> batch = new ArrayList<>();
      for (int chars = 0; chars < BATCH_CHARS && more; ) {
        more = lines.next();
        String line = more ? lines.text() : "";
        batch.add(line);
        chars += line.length() + 1;
      }
      for (List<String> sentence :
          batch.parallelStream().flatMap(line -> tokenizer.sentences(line).stream()).toList()) {
        sentences.add(sentence);
        for (String token : sentence) {
          unsegmentedRuns += TrainingTokenizer.isUnsegmentedRun(token) ? 1 : 0;
        }
      }
    }
  }
}
