package dev.keygram.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Streams;
import dev.keygram.formats.internal.train.CountHarvest;
import dev.keygram.formats.internal.train.Harvest;
import dev.keygram.formats.internal.train.Recipe;
import dev.keygram.formats.internal.train.TextHarvest;
import dev.keygram.formats.internal.train.Workspace;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.IoErrors;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.SourceStream;
import dev.keygram.typing.internal.text.TrainingText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what training's input is, and the loop that reads it. */
final class TrainingInput {
  @Option(
      names = "--tokenized",
      description = "Split on spaces and tabs alone, and take the tokens as they are.")
  boolean tokenized;

  @Option(names = "--characters", description = "Make each Chinese or Japanese character a token.")
  boolean characters;

  @Option(names = "--keep-case", description = "Do not put raw text in lower case.")
  boolean keepCase;

  @Option(
      names = "--keep-punctuation",
      description = "Make punctuation tokens, and take each line as one sentence.")
  boolean keepPunctuation;

  @Option(
      names = "--from-counts",
      description = "The inputs are counts of every order: words, a tab and a number.")
  boolean fromCounts;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The inputs' encoding. Default: UTF-8, or UTF-16 if detected.")
  @Nullable Charset encoding;

  void check(boolean fixedVocabulary) {
    checkArgument(
        !(tokenized || fromCounts) || !(characters || keepCase || keepPunctuation),
        "--characters, --keep-case and --keep-punctuation are for raw text, so they can't go with"
            + " --tokenized or --from-counts");
    checkArgument(
        !fixedVocabulary || !(characters || keepCase),
        "--vocab decides the case and the splitting, so it can't go with --characters or"
            + " --keep-case");
  }

  /** Says how the text became tokens, for the model to record. */
  String conventions() {
    if (fromCounts || tokenized) {
      return fromCounts ? "counts" : "tokenized";
    }
    return (characters ? "characters" : "words") + (keepPunctuation ? " and punctuation" : "");
  }

  /**
   * Returns the files, with each folder's in the place of it. Hidden files are left out of a
   * folder.
   */
  static List<Path> list(List<Path> inputs, Path output) throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path input : inputs.isEmpty() ? List.of(Terminal.STANDARD) : inputs) {
      if (Files.isDirectory(input)) {
        addFolder(input, output, files);
      } else if (!input.equals(Terminal.STANDARD) && !Files.exists(input)) {
        throw new InputException(input.toString(), "no such file or folder");
      } else {
        checkArgument(
            !isSame(input, output),
            "the output would replace the text that it is trained on; give it another name");
        files.add(input);
      }
    }
    return files;
  }

  private static void addFolder(Path folder, Path output, List<Path> files) throws IOException {
    try (Stream<Path> found = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : found.filter(Files::isRegularFile).sorted().toList()) {
        checkArgument(
            !isSame(file, output),
            "the output would replace %s, which is among the inputs; give it another name",
            file);
        if (Streams.stream(folder.relativize(file))
            .noneMatch(part -> part.toString().startsWith("."))) {
          files.add(file);
        }
      }
    } catch (UncheckedIOException e) {
      IOException cause = requireNonNull(e.getCause());
      throw new InputException(
          cause instanceof FileSystemException at
              ? String.valueOf(at.getFile())
              : folder.toString(),
          cause instanceof FileSystemLoopException
              ? "a link leads back to its own folder"
              : IoErrors.of(cause));
    }
  }

  private static boolean isSame(Path input, Path output) throws IOException {
    return Files.isRegularFile(input)
        && Files.isRegularFile(output)
        && Files.isSameFile(input, output);
  }

  Harvest read(Terminal terminal, List<Path> files, Workspace workspace, Recipe recipe)
      throws IOException {
    Harvest harvest =
        fromCounts ? new CountHarvest(workspace, recipe) : new TextHarvest(workspace, recipe);
    TrainingText raw =
        fromCounts || tokenized
            ? null
            : new TrainingText(recipe.vocabulary(), characters, keepCase, keepPunctuation);
    long phrases = 0;
    try (Progress progress = terminal.progress("Reading")) {
      for (int i = 0; i < files.size(); i++) {
        try (SourceStream source = terminal.open(files.get(i))) {
          int done = i;
          source.onRead(() -> progress.progress((done + source.fractionRead()) / files.size()));
          LineReader lines = new LineReader(source, encoding);
          if (raw == null) {
            harvest.read(lines);
          } else {
            phrases += raw.read(lines, (TextHarvest) harvest);
          }
        }
      }
      progress.finish();
    }
    if (phrases > 0) {
      terminal.warn(
          phrases
              + " long runs of a script without spaces became one token each; for such text, give"
              + " --characters or --vocab");
    }
    return harvest;
  }
}
