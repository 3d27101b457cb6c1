package dev.keygram.cli.internal.options;

import dev.keygram.cli.internal.console.Progress;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.formats.ModelReader;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.starter.StarterModel;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads a model. */
public final class ReadOptions {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description =
          "The encoding of ARPA, Sphinx and text files. Default: UTF-8, or UTF-16 if detected.")
  @Nullable Charset encoding;

  @Option(
      names = "--unk-log10",
      paramLabel = "X",
      description =
          "The score of unknown words, before back-off. Default: the model's <unk>, or else -100.")
  @Nullable Float unknownLog10;

  @Option(
      names = "--mmap",
      description = "Map .kgm files into memory, instead of reading them into the heap.")
  boolean mapped;

  /** Returns the encoding that was named, or null. */
  public @Nullable Charset encoding() {
    return encoding;
  }

  public boolean isMapped() {
    return mapped;
  }

  public ModelReader reader(ProgressListener listener) {
    ModelReader reader = new ModelReader().mapped(mapped).listener(listener);
    return unknownLog10 == null ? reader : reader.unknownLog10(unknownLog10);
  }

  /** Returns a model's file, or the starter model for null. */
  public InputSource source(Terminal terminal, @Nullable Path file) {
    return file == null ? StarterModel.source() : terminal.input(file, encoding);
  }

  /** Opens a model to query, or the starter model for null. */
  public LanguageModel open(Terminal terminal, @Nullable Path file) throws IOException {
    return reader(terminal.warnings()).open(source(terminal, file));
  }

  /** Reads a model's n-grams, and shows the progress. */
  public NgramTable readTable(Terminal terminal, Path file) throws IOException {
    try (Progress progress = terminal.progress()) {
      return reader(progress).readTable(source(terminal, file));
    }
  }
}
