package dev.keygram.training.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.spi.io.Archives;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.SourceStream;
import dev.keygram.training.internal.count.EncodedCounts;
import dev.keygram.training.internal.count.EncodedSentences;
import dev.keygram.training.internal.forms.ListedSpellings;
import dev.keygram.training.internal.forms.SpellingCounts;
import dev.keygram.training.internal.shard.JobFolders;
import dev.keygram.typing.spi.TrainingToken;
import dev.keygram.typing.spi.TrainingTokenizer;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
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
  private boolean parallel = true;
  private long unsegmentedRuns;

  public CorpusReader(List<InputSource> files, ProgressListener listener) {
    this.files = files;
    this.listener = listener;
  }

  /** Makes it tokenize on the caller's thread alone, for a task that was given one core. */
  @CanIgnoreReturnValue
  public CorpusReader onOneThread() {
    parallel = false;
    return this;
  }

  /**
   * Returns whether a file is lines of UTF-8 text as it lies, with no compression, archive or JSON.
   * Any run of its lines can then be read without the others.
   */
  public static boolean isPlainUtf8(InputSource input, long size) throws IOException {
    try (SourceStream bytes = SourceStream.of(input.name(), input.openStream(), size)) {
      LineReader lines = new LineReader(bytes, input.encoding().orElse(null));
      return bytes.length() == size && lines.charset().equals(UTF_8) && !isJson(input, lines);
    } catch (InputException e) {
      // It is an archive, or has a fault that reading it whole will report.
      return false;
    }
  }

  private static boolean isJson(InputSource input, LineReader lines) throws IOException {
    return !input.isPlainText() && JsonDetector.isJson(lines);
  }

  /** Reads sentences that need no tokenizer. */
  public void readTokenized(EncodedSentences sentences) throws IOException {
    forEachText("Reading", sentences::read);
  }

  /**
   * Reads counts, which may be laid out as Web1T's are, or be the folders of counting jobs.
   *
   * @param locale the language that the model is trained with
   */
  public void readCounts(EncodedCounts counts, Locale locale) throws IOException {
    JobFolders jobs = new JobFolders(counts);
    CountFiles countFiles = new CountFiles(counts, listener);
    forEachFile(
        "Reading",
        (input, lines) -> {
          if (!jobs.read(input, lines)) {
            countFiles.read(lines);
          }
        });
    jobs.finish(locale, listener);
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

  /** Gives the tokens of each line of raw text that is not blank. */
  public void readLines(TrainingTokenizer tokenizer, Consumer<List<TrainingToken>> sink)
      throws IOException {
    forEachText(
        "Reading",
        lines -> {
          LineBatches batches = new LineBatches(lines);
          for (List<String> batch = batches.next(); !batch.isEmpty(); batch = batches.next()) {
            tokenize(batch, tokenizer).forEach(sink);
          }
        });
  }

  /** Gives the lines of each file, or if it is JSON those of its records' texts. */
  public void forEachText(String stage, LineSink sink) throws IOException {
    forEachFile(
        stage,
        (input, lines) ->
            sink.read(
                isJson(input, lines) ? lines.linesOf(new JsonTexts(lines, listener)) : lines));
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

  private List<List<TrainingToken>> tokenize(List<String> batch, TrainingTokenizer tokenizer) {
    return (parallel ? batch.parallelStream() : batch.stream()).map(tokenizer::tokens).toList();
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
