package dev.keygram.training.internal.text;

import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.spi.io.Archives;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.training.internal.count.EncodedCounts;
import dev.keygram.training.internal.count.EncodedSentences;
import dev.keygram.training.internal.forms.ListedSpellings;
import dev.keygram.training.internal.forms.SpellingCounts;
import dev.keygram.typing.spi.TrainingToken;
import dev.keygram.typing.spi.TrainingTokenizer;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the files of one training, and reports its progress. It is not thread-safe. */
public final class CorpusReader {

  /** Takes the lines of one file. */
  public interface LineSink {
    void read(LineReader lines) throws IOException;
  }

  private interface FileSink {
    /** Reads a file, which is either the input or a member of it. */
    void read(InputSource input, LineReader lines) throws IOException;
  }

  private final List<InputSource> files;
  private final ProgressListener listener;
  private long unsegmentedRuns;

  public CorpusReader(List<InputSource> files, ProgressListener listener) {
    this.files = files;
    this.listener = listener;
  }

  /** Reads sentences that need no tokenizer. */
  public void readTokenized(EncodedSentences sentences) throws IOException {
    forEachText("Reading", sentences::read);
  }

  /** Reads counts, which may be laid out as Web1T's are. */
  public void readCounts(EncodedCounts counts) throws IOException {
    CountFiles countFiles = new CountFiles(counts, listener);
    forEachFile("Reading", (input, lines) -> countFiles.read(lines));
  }

  /**
   * Reads raw text, which it tokenizes on every core.
   *
   * @param spellings also hears of each line, unless it is null
   */
  public void readRaw(
      TrainingTokenizer tokenizer, EncodedSentences sentences, @Nullable SpellingCounts spellings)
      throws IOException {
    forEachText(
        "Reading",
        lines -> {
          LineBatches batches = new LineBatches(lines);
          for (List<String> batch = batches.next(); !batch.isEmpty(); batch = batches.next()) {
            for (List<TrainingToken> line : tokenize(batch, tokenizer)) {
              count(tokenizer.sentences(line), sentences);
              if (spellings != null) {
                spellings.add(line);
              }
            }
          }
        });
    if (unsegmentedRuns > 0) {
      Setting.SPLIT_CHARACTERS.warn(
          listener,
          unsegmentedRuns
              + " long runs of a script without spaces became one token each; such text needs "
              + Setting.LOCALE.phrase()
              + ", "
              + Setting.SPLIT_CHARACTERS.phrase()
              + " or "
              + Setting.VOCABULARY.phrase());
    }
  }

  /** Reads files that are each either running text or a word list, for their spellings alone. */
  public void readSpellings(TrainingTokenizer tokenizer, SpellingCounts text, ListedSpellings lists)
      throws IOException {
    forEachText(
        "Learning written forms",
        lines -> {
          LineBatches batches = new LineBatches(lines);
          List<String> batch = batches.next();
          boolean isList = ListedSpellings.isList(batch);
          boolean used = false;
          for (; !batch.isEmpty(); batch = batches.next()) {
            if (isList) {
              for (String line : batch) {
                used |= lists.add(line, tokenizer);
              }
            } else {
              for (List<TrainingToken> line : tokenize(batch, tokenizer)) {
                used |= text.add(line);
              }
            }
          }
          if (!used) {
            listener.warning(
                lines.source().name()
                    + ": it shows how none of the model's words is written; expected sentences with"
                    + " their capitals, or one word a line");
          }
        });
  }

  /** Gives the lines of each file, or if it is JSON those of its records' texts. */
  public void forEachText(String stage, LineSink sink) throws IOException {
    forEachFile(
        stage,
        (input, lines) ->
            sink.read(
                !input.isPlainText() && JsonDetector.isJson(lines)
                    ? lines.linesOf(new JsonTexts(lines, listener))
                    : lines));
  }

  private void forEachFile(String stage, FileSink sink) throws IOException {
    listener.started(stage);
    for (int i = 0; i < files.size(); i++) {
      int done = i;
      InputSource input = files.get(i);
      Archives.forEachFile(
          input,
          listener,
          file -> {
            file.onRead(() -> listener.progress((done + file.fractionRead()) / files.size()));
            sink.read(input, new LineReader(file, input.encoding().orElse(null)));
          });
    }
    listener.progress(1);
  }

  private static List<List<TrainingToken>> tokenize(
      List<String> batch, TrainingTokenizer tokenizer) {
    return batch.parallelStream().map(tokenizer::tokens).toList();
  }

  private void count(List<List<String>> line, EncodedSentences sentences) throws InputException {
    for (List<String> sentence : line) {
      sentences.add(sentence);
      for (String token : sentence) {
        unsegmentedRuns += TrainingTokenizer.isUnsegmentedRun(token) ? 1 : 0;
      }
    }
  }
}
