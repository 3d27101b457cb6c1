package dev.keygram.loadtest.internal.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.evaluation.spi.measure.Corpus;
import dev.keygram.evaluation.spi.measure.Fidelity;
import dev.keygram.formats.Models;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.spi.io.AtomicFile;
import dev.keygram.loadtest.spi.result.BenchmarkResult;
import dev.keygram.loadtest.spi.result.Mode;
import dev.keygram.loadtest.spi.result.Timing;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs KenLM's own programs on a model, in a temporary folder that {@link #close} removes. */
public final class KenLm implements AutoCloseable {
  private static final List<String> PROGRAMS = List.of("build_binary", "kenlm_benchmark", "query");
  private static final Map<String, String> VARIANTS =
      ImmutableMap.of(
          "kenlm probing", "probing",
          "kenlm trie", "trie",
          "kenlm trie 8-bit", "-a 22 -q 8 -b 8 trie",
          "kenlm trie 4-bit", "-a 64 -q 4 -b 4 trie");
  private static final Pattern WALL_SECONDS =
      Pattern.compile("Excluding load, CPU: \\S+ Wall: ([0-9.e+-]+)");

  private final Path programs;
  private final Path scratch;

  /** Takes the folder that has the programs, or whose {@code bin} has. */
  public KenLm(Path folder) throws IOException {
    programs = findPrograms(folder);
    scratch = Files.createTempDirectory("keygram-kenlm");
  }

  /** Returns the folder that has the programs: this one, or its {@code bin}. */
  @CanIgnoreReturnValue
  public static Path findPrograms(Path folder) throws InputException {
    Path programs =
        (Files.isDirectory(folder.resolve("bin")) ? folder.resolve("bin") : folder)
            .toAbsolutePath();
    for (String program : PROGRAMS) {
      if (!Files.isExecutable(programs.resolve(program))) {
        throw Setting.KENLM_FOLDER.inputError(
            folder.toString(),
            "KenLM's program "
                + program
                + " is not here; "
                + Setting.KENLM_FOLDER.phrase()
                + " takes a folder with "
                + String.join(", ", PROGRAMS));
      }
    }
    return programs;
  }

  /**
   * Builds each of KenLM's structures from an exact model. Their passes repeat the text as often as
   * ours do.
   */
  public List<TimedScorer> build(String name, LanguageModel exact, Corpus text, Corpus errorText)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(scratch, "model");
    Models.exportArpa(Models.toTable(exact), OutputTarget.of(folder.resolve("arpa")));
    int repeats = text.repeatsPerPass(exact.vocabulary());
    AtomicFile.write(
        folder.resolve("text"),
        out -> {
          for (int i = 0; i < repeats; i++) {
            text.writeTo(out);
          }
        });
    AtomicFile.write(folder.resolve("error-text"), errorText::writeTo);
    List<TimedScorer> binaries = new ArrayList<>();
    for (Map.Entry<String, String> variant : VARIANTS.entrySet()) {
      String binary = binaries.size() + ".bin";
      run(folder, "text", "out", "build_binary -s -i " + variant.getValue() + " arpa " + binary);
      run(folder, "text", binary + ".ids", "kenlm_benchmark -v -m " + binary);
      // A model with no sentence markers is scored without them.
      boolean markers = exact.vocabulary().sentenceEnd() != LanguageModel.BREAK;
      double error =
          Fidelity.meanError(
              exact,
              scores(
                  run(
                      folder,
                      "error-text",
                      "out",
                      "query -v word " + (markers ? "" : "-n ") + binary)),
              errorText);
      binaries.add(
          new Binary(
              new BenchmarkResult(
                  name,
                  variant.getKey(),
                  Files.size(folder.resolve(binary)),
                  exact.info().ngramCount(),
                  error,
                  Map.of()),
              folder,
              binary,
              (long) repeats * text.tokensWithEnds()));
    }
    return binaries;
  }

  /** Reads {@code word=id order log10} fields, each of which ends in a tab. */
  private static float[] scores(Path output) throws IOException {
    FloatArrayList scores = new FloatArrayList();
    for (String field : Splitter.on('\t').split(Files.readString(output))) {
      if (field.contains("=")) {
        scores.add(
            Float.parseFloat(
                field.substring(field.lastIndexOf(' ') + 1).replace("inf", "Infinity")));
      }
    }
    return scores.toFloatArray();
  }

  @CanIgnoreReturnValue
  private Path run(Path folder, String input, String output, String command)
      throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(Splitter.on(' ').splitToList(command));
    words.set(0, programs.resolve(words.get(0)).toString());
    Path errors = folder.resolve("errors");
    Process process =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectInput(folder.resolve(input).toFile())
            .redirectOutput(folder.resolve(output).toFile())
            .redirectError(errors.toFile())
            .start();
    try {
      if (process.waitFor() != 0) {
        List<String> said = Files.readAllLines(errors, ISO_8859_1);
        throw new InputException(
            words.get(0),
            "it failed: "
                + String.join(" ", said.subList(Math.max(0, said.size() - 2), said.size())));
      }
    } finally {
      process.destroy();
    }
    return folder.resolve(output);
  }

  @Override
  public void close() throws IOException {
    MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
  }

  /** One of KenLM's model files, which {@code kenlm_benchmark} times on word ids. */
  private final class Binary implements TimedScorer {
    private final BenchmarkResult untimed;
    private final Path folder;
    private final String file;
    private final long queries;

    Binary(BenchmarkResult untimed, Path folder, String file, long queries) {
      this.untimed = untimed;
      this.folder = folder;
      this.file = file;
      this.queries = queries;
    }

    @Override
    public BenchmarkResult result(Map<Mode, Timing> timings) {
      return new BenchmarkResult(
          untimed.model(),
          untimed.format(),
          untimed.sizeBytes(),
          untimed.sourceNgrams(),
          untimed.meanError(),
          timings);
    }

    @Override
    public List<Mode> modes() {
      return List.of(Mode.SINGLE);
    }

    @Override
    public Timing time(Mode mode) throws IOException, InterruptedException {
      Matcher seconds =
          WALL_SECONDS.matcher(
              Files.readString(
                  run(folder, file + ".ids", "out", "kenlm_benchmark -q -t 1 -m " + file),
                  ISO_8859_1));
      if (!seconds.find()) {
        throw new InputException(
            programs.resolve("kenlm_benchmark").toString(),
            "it reported no time; it may be too old");
      }
      return new Timing(
          1e9 * Double.parseDouble(seconds.group(1)) / queries, Double.NaN, Double.NaN);
    }
  }
}
