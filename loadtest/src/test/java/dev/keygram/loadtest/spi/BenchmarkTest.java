package dev.keygram.loadtest.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.keygram.evaluation.spi.measure.Corpus;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.loadtest.spi.result.BenchmarkResult;
import dev.keygram.loadtest.spi.result.Mode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchmarkTest {
  private static final String TEXT = "good morning\n\nhow are you\n";

  private final List<String> warnings = new ArrayList<>();

  private List<BenchmarkResult> run(LanguageModel model, long cacheEntries, @Nullable Path kenLm)
      throws IOException, InterruptedException {
    Corpus text = Corpus.read(InputSource.ofText("text", TEXT));
    return new Benchmark(text, text, 1, cacheEntries, kenLm)
        .run(List.of(new Benchmark.NamedModel("model", model)), warnings::add);
  }

  @Test
  void everyModeReachesTheSameTotal() throws IOException, InterruptedException {
    LanguageModel model = TestModels.starter();
    double expected =
        model.scoreSentence(List.of("good", "morning"))
            + model.scoreSentence(List.of())
            + model.scoreSentence(List.of("how", "are", "you"));

    assertThat(run(model, 10, null).get(0).timings())
        .hasSize(Mode.values().length)
        .allSatisfy(
            (mode, timing) -> assertThat(timing.log10Prob()).isCloseTo(expected, within(1e-4)));
    assertThat(warnings).singleElement().asString().contains("repeats it 62500 times");
  }

  @Test
  @org.junit.jupiter.api.condition.DisabledOnOs(org.junit.jupiter.api.condition.OS.WINDOWS)
  void kenLmScoresAShortTextAsOftenAsOurModelsDo(@TempDir Path programs)
      throws IOException, InterruptedException {
    // These stand in for KenLM's programs. The benchmark takes a microsecond for each line that it
    // is given.
    Map<String, String> scripts =
        Map.of(
            "build_binary", "for last; do :; done; echo model >\"$last\"",
            "query", "for i in 1 2 3 4 5 6 7 8; do printf 'w=1 1 -1\\t'; done",
            "kenlm_benchmark",
                "if [ $1 = -v ]; then cat; else echo \"Excluding load, CPU: 0 Wall: $(grep -c"
                    + " '')e-6\"; fi");
    for (Map.Entry<String, String> script : scripts.entrySet()) {
      Path file =
          Files.writeString(
              programs.resolve(script.getKey()),
              "#!/bin/sh\n[ $(grep -c '' text) = 187500 ] || exit 1\n" + script.getValue() + "\n");
      assertThat(file.toFile().setExecutable(true)).isTrue();
    }
    LanguageModel model =
        TestModels.compile("\\data\\\n\\1-grams:\n-1 <s>\n-1 </s>\n-1 good\n\\end\\\n", "exact");

    // The text has 8 tokens in 3 lines, and a pass of 500,000 tokens has 187,500 lines.
    assertThat(run(model, 0, programs))
        .filteredOn(result -> result.format().startsWith("kenlm"))
        .hasSize(4)
        .allSatisfy(
            result ->
                assertThat(result.timings().get(Mode.SINGLE).nsPerToken())
                    .isCloseTo(1000.0 * 3 / 8, within(1e-6)));
  }
}
