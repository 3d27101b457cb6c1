package dev.keygram.cli;

import dev.keygram.formats.internal.ModelLoader;
import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.spi.io.SourceStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads a model. */
final class ReadOptions {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of ARPA and text files. Default: UTF-8, or UTF-16 if detected.")
  @Nullable Charset encoding;

  @Option(
      names = "--unk-log10",
      paramLabel = "X",
      description = "The score of unknown words, if the model has no <unk>. Default: -100.")
  @Nullable Float unknownLog10;

  @Option(
      names = "--mmap",
      description = "Map .kgm files into memory, instead of reading them into the heap.")
  boolean mapped;

  ModelLoader loader(ProgressListener listener) {
    return new ModelLoader(encoding, unknownLog10, mapped, listener);
  }

  /** Opens a model to query, or the starter model for null. */
  BackoffModel open(Terminal terminal, @Nullable Path file) throws IOException {
    try (SourceStream source = file == null ? Starter.open() : terminal.open(file)) {
      return loader(terminal::warn).open(source);
    }
  }

  /** Reads a model's n-grams, with progress. */
  NgramTrie readTable(Terminal terminal, Path file) throws IOException {
    try (SourceStream source = terminal.open(file);
        Progress progress = terminal.progress("Reading " + source.name())) {
      NgramTrie table = loader(progress).readTable(source);
      progress.finish();
      return table;
    }
  }
}
