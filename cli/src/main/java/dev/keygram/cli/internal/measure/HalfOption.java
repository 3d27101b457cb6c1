package dev.keygram.cli.internal.measure;

import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.evaluation.TestSet;
import dev.keygram.formats.io.InputSource;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which half of the test files to take, and the reading of them. */
final class HalfOption {
  /** One of the ways to read a {@link TestSet}. */
  interface Reader {
    TestSet read(InputSource input) throws IOException;
  }

  @Option(
      names = "--half",
      paramLabel = "odd|even",
      description =
          "Take only half of each file of sentences or phrases: odd has the odd lines and every"
              + " line with the same intended text, and even has the rest. Keyboard cases are split"
              + " by whole sentences. Default: all.")
  TestSet.Half half = TestSet.Half.ALL;

  /** Reads some files, and splits them together. */
  List<TestSet> read(Terminal terminal, List<Path> files, @Nullable Charset encoding, Reader reader)
      throws IOException {
    return split(readWhole(terminal, files, encoding, reader));
  }

  /** Reads some files, for a caller that will {@link #split} them together with others. */
  static List<TestSet> readWhole(
      Terminal terminal, List<Path> files, @Nullable Charset encoding, Reader reader)
      throws IOException {
    List<TestSet> sets = new ArrayList<>();
    for (Path file : files) {
      sets.add(reader.read(terminal.input(file, encoding)));
    }
    return sets;
  }

  /** Returns the chosen half of each set, in the same order. */
  List<TestSet> split(List<TestSet> sets) throws IOException {
    return TestSet.half(sets, half);
  }
}
