package dev.keygram.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.keygram.formats.ModelReader;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelCommandsTest {
  private static final String ARPA = RandomModels.normalized(new Random(1), 3, 400).toArpa();

  @TempDir Path folder;

  @Test
  void compilesDescribesVerifiesAndExports() throws IOException {
    Path model = folder.resolve("m.kgm");
    Run.of(ARPA, "compile - --format exact -o %", model).output();
    JsonObject info = Run.of("", "info --json %", model).json();
    assertThat(
            info.getAsJsonObject("part_bytes").asMap().values().stream()
                .mapToLong(JsonElement::getAsLong)
                .sum())
        .isEqualTo(Files.size(model));
    assertThat(Run.of("", "verify --mmap %", model).output()).contains("OK");
    Path exported = folder.resolve("m.arpa.gz");
    Run.of("", "export % -o %", model, exported).output();
    assertThat(TestModels.arpa(new ModelReader().readTable(InputSource.of(exported))))
        .isEqualTo(TestModels.arpa(TestModels.table(ARPA)));
  }

  @Test
  void prunesByThresholdOrToABudget() throws IOException {
    assertThat(TestModels.table(Run.of(ARPA, "prune - --threshold 1").output()).counts())
        .containsExactly(402L, 0L, 0L);
    Path model = folder.resolve("m.kgm");
    Run.of(ARPA, "compile - --budget 8kB -o %", model).output();
    assertThat(Files.size(model)).isBetween(7760L, 8000L);
    Run.of(ARPA, "compile - --budget 1kB -o %", model).assertFails(2, "too small", "--max-vocab");
  }

  @Test
  void aFailedCompileLeavesTheOldFile() throws IOException {
    Path model = Files.writeString(folder.resolve("m.kgm"), "old");
    Run.of(ARPA.substring(0, 900), "compile - -o %", model)
        .assertFails(1, "standard input, line", "truncated");
    Run.of(ARPA, "compile - --format zip -o %", model)
        .assertFails(2, "no format \"zip\"", "ziptbo");
    Run.of(ARPA, "compile - --bits 12 -o %", model).assertFails(2, "--bits");
    Run.of(ARPA, "compile - --budget lots -o %", model).assertFails(2, "such as 3MB");
    assertThat(folder.toFile().list()).containsExactly("m.kgm");
    assertThat(model).hasContent("old");
  }

  @Test
  void benchTimesEachModeOfEachModel() throws IOException {
    Path model = Files.writeString(folder.resolve("m.arpa"), ARPA);
    JsonArray results =
        Run.of("w1 w2 w3\n".repeat(1000), "bench --json --rounds 1 --text - --model %", model)
            .json()
            .getAsJsonArray("results");
    assertThat(results)
        .extracting(result -> result.getAsJsonObject().get("mode").getAsString())
        .containsExactly("single", "batch");
    Run.of("w1\n", "bench --text - --model % --kenlm %", model, folder)
        .assertFails(1, "build_binary is not here");
  }
}
