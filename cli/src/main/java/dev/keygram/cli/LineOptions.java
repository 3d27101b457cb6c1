package dev.keygram.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNullElse;

import dev.keygram.formats.internal.io.LineReader;
import dev.keygram.formats.internal.io.Source;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.typing.ScoredText;
import dev.keygram.typing.TypingOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of a command that answers each line of a text, and the loop that does so. */
final class LineOptions {
  private static final int BATCH_LINES = 1024;
  private static final int BATCH_CHARS = 1 << 16;

  /** Writes the result for one line. */
  interface Printer {
    void print(Backend.Line line, ScoredText result) throws IOException;
  }

  @Parameters(paramLabel = "TEXT", description = "Text files. Default: standard input.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description =
          "A .kgm, ARPA or Sphinx file, or with --server a model's name. Default: the starter"
              + " model, or the server's first.")
  @Nullable String model;

  @Option(
      names = "--server",
      paramLabel = "HOST:PORT",
      description = "Ask this server instead of opening a model.")
  @Nullable String server;

  @Option(names = "--json", description = "Write one JSON object a line.")
  boolean json;

  @Mixin ReadOptions read = new ReadOptions();

  List<Path> inputs() {
    return files.isEmpty() ? List.of(Terminal.STANDARD) : files;
  }

  /** Opens the model in this process. */
  LanguageModel openModel(Terminal terminal) throws IOException {
    Path file = model == null ? null : Path.of(model);
    checkArgument(
        !Terminal.STANDARD.equals(file) || !inputs().contains(Terminal.STANDARD),
        "the model and the text can't both come from standard input");
    return read.open(terminal, file);
  }

  private Backend openBackend(Terminal terminal) throws IOException {
    if (server == null) {
      return Backend.of(openModel(terminal));
    }
    checkArgument(
        read.unknownLog10 == null,
        "--unk-log10 can't change a server's model; give it to `keygram serve`");
    return new RemoteBackend(server, requireNonNullElse(model, ""));
  }

  /**
   * Scores every line. Lines that are at hand go in batches, and a lone one is answered at once.
   */
  void forEach(Terminal terminal, boolean tokenized, TypingOptions options, Printer printer)
      throws IOException {
    try (Backend backend = openBackend(terminal)) {
      for (Path file : inputs()) {
        try (Source source = terminal.open(file)) {
          LineReader reader = new LineReader(source, read.encoding);
          for (boolean more = true; more; ) {
            List<Backend.Line> batch = new ArrayList<>();
            try {
              more = fill(batch, reader, tokenized);
            } finally {
              // The lines before a bad one still get their answers.
              List<ScoredText> results =
                  batch.isEmpty() ? List.of() : backend.score(batch, options);
              for (int i = 0; i < results.size(); i++) {
                printer.print(batch.get(i), results.get(i));
              }
              terminal.out().flush();
            }
          }
        }
      }
    }
  }

  /** Returns false at the end of the input. */
  private static boolean fill(List<Backend.Line> batch, LineReader reader, boolean tokenized)
      throws IOException {
    int chars = 0;
    do {
      if (!reader.next()) {
        return false;
      }
      String text = reader.text();
      batch.add(
          new Backend.Line(
              text,
              tokenized
                  ? IntStream.range(0, reader.fieldCount()).mapToObj(reader::field).toList()
                  : null));
      chars += text.length();
    } while (batch.size() < BATCH_LINES && chars < BATCH_CHARS && reader.ready());
    return true;
  }
}
