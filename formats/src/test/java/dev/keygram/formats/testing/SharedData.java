package dev.keygram.formats.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.base.Splitter;
import dev.keygram.formats.ModelReader;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.NgramTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Third-party models and their expected scores. A test that asks for them is skipped without. */
public final class SharedData {
  /** A sentence, and the log10 probability of each token and of any sentence end. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared, and AssertJ takes arrays.
  public record Expected(List<String> tokens, double[] log10Probs, int[] orders) {}

  private static final Map<Path, NgramTable> TABLES = new ConcurrentHashMap<>();

  private SharedData() {}

  public static Path path(String name) {
    String folder = System.getProperty("keygram.data", "");
    assumeTrue(!folder.isEmpty(), "needs -Dkeygram.data=FOLDER");
    return Path.of(folder, name);
  }

  /** Returns the production model of this name, which is read only once. */
  public static NgramTable table(String name) {
    return table(path("models/" + name + ".arpa.xz"));
  }

  /** Returns the model in a file, which is read only once. */
  public static NgramTable table(Path file) {
    return TABLES.computeIfAbsent(
        file,
        unused -> {
          try {
            return new ModelReader().readTable(InputSource.of(file));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  /** Returns the ARPA files of many toolkits. Each has its expected scores beside it. */
  public static List<Path> arpaFiles() throws IOException {
    try (Stream<Path> files = Files.walk(path("arpa"))) {
      List<Path> found = files.filter(file -> Files.exists(expectedFor(file))).sorted().toList();
      assertThat(found).isNotEmpty();
      return found;
    }
  }

  public static Path expectedFor(Path arpa) {
    return Path.of(arpa + ".expected.tsv");
  }

  public static List<Expected> expected(Path file) throws IOException {
    List<Expected> sentences = new ArrayList<>();
    for (String line : Files.readAllLines(file)) {
      List<String> columns = Splitter.on('\t').splitToList(line);
      double[] probs =
          split(columns.get(1)).stream()
              .mapToDouble(value -> Double.parseDouble(value.replace("inf", "Infinity")))
              .toArray();
      int[] orders =
          columns.size() < 3
              ? new int[0]
              : split(columns.get(2)).stream().mapToInt(Integer::parseInt).toArray();
      sentences.add(new Expected(split(columns.get(0)), probs, orders));
    }
    assertThat(sentences).isNotEmpty();
    return sentences;
  }

  public static List<String> split(String line) {
    return Splitter.on(' ').omitEmptyStrings().splitToList(line);
  }
}
