package dev.keygram.cli.internal.text;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.options.ConnectOptions;
import dev.keygram.cli.internal.options.ModelOptions;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.typing.ScoredText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of a command that answers each line of a text, and the loop that does so. */
final class LineOptions {
  private static final int BATCH_LINES = 1024;
  private static final int BATCH_CHARS = 1 << 16;

  /** Reads the reader's current line. It may refuse it by {@link LineReader#error}. */
  interface Parser<L> {
    L parse(LineReader reader) throws IOException;
  }

  /** Gives one result for each of some lines. */
  interface Batch<L, R> {
    List<R> answer(Backend backend, List<L> lines) throws IOException;
  }

  /** Writes the result for one line. */
  interface Printer<L, R> {
    void print(L line, R result) throws IOException;
  }

  /** Answers one line. It may refuse it by the reader's {@link LineReader#error}. */
  interface Handler {
    void answer(Backend backend, Backend.Line line, LineReader reader) throws IOException;
  }

  private interface Task {
    void read(Backend backend, LineReader reader) throws IOException;
  }

  @Parameters(paramLabel = "TEXT", description = "Text files. Default: standard input.")
  List<Path> files = new ArrayList<>();

  @Option(names = "--json", description = "Write one JSON object a line.")
  boolean json;

  @Mixin ModelOptions model = new ModelOptions();
  @Mixin ConnectOptions connect = new ConnectOptions();

  List<Path> inputs() {
    List<Path> inputs = files.isEmpty() ? List.of(Terminal.STANDARD) : files;
    checkArgument(
        !Terminal.STANDARD.toString().equals(model.name()) || !inputs.contains(Terminal.STANDARD),
        "the model and the text can't both come from standard input");
    return inputs;
  }

  private void forEachFile(Terminal terminal, Task task) throws IOException {
    List<Path> inputs = inputs();
    try (Backend backend =
        connect.isRemote()
            ? new RemoteBackend(connect, model)
            : new LocalBackend(model.scorer(terminal))) {
      for (Path file : inputs) {
        try (LineReader reader = LineReader.open(terminal.input(file, model.encoding()))) {
          task.read(backend, reader);
        }
      }
    }
  }

  /** Answers the lines one by one. */
  void forEach(Terminal terminal, boolean tokenized, Handler handler) throws IOException {
    forEachFile(
        terminal,
        (backend, reader) -> {
          while (reader.next()) {
            handler.answer(backend, line(reader, tokenized), reader);
            if (!reader.ready()) {
              terminal.out().flush();
            }
          }
        });
  }

  /** Scores every line. */
  void scoreEach(
      Terminal terminal,
      boolean tokenized,
      Backend.Scoring scoring,
      Printer<Backend.Line, ScoredText> printer)
      throws IOException {
    inBatches(
        terminal,
        reader -> line(reader, tokenized),
        (backend, batch) -> backend.score(batch, scoring),
        printer);
  }

  /**
   * Answers every line. Lines that are at hand go in batches, and a lone one is answered at once.
   */
  <L, R> void inBatches(
      Terminal terminal, Parser<L> parser, Batch<L, R> task, Printer<L, R> printer)
      throws IOException {
    forEachFile(
        terminal,
        (backend, reader) -> {
          for (boolean more = true; more; ) {
            List<L> batch = new ArrayList<>();
            try {
              more = fill(batch, reader, parser);
            } finally {
              // The lines before a bad one still get their answers.
              List<R> results = batch.isEmpty() ? List.of() : task.answer(backend, batch);
              for (int i = 0; i < results.size(); i++) {
                printer.print(batch.get(i), results.get(i));
              }
              terminal.out().flush();
            }
          }
        });
  }

  /** Returns false at the end of the input. */
  private static <L> boolean fill(List<L> batch, LineReader reader, Parser<L> parser)
      throws IOException {
    int chars = 0;
    do {
      if (!reader.next()) {
        return false;
      }
      batch.add(parser.parse(reader));
      chars += reader.text().length();
    } while (batch.size() < BATCH_LINES && chars < BATCH_CHARS && reader.ready());
    return true;
  }

  private static Backend.Line line(LineReader reader, boolean tokenized) {
    return new Backend.Line(reader.text(), tokenized ? reader.fields() : null);
  }
}
