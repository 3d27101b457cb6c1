package dev.keygram.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.keygram.formats.testing.Packing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MixCommandTest {
  @TempDir Path folder;
  private Path pets;
  private Path work;
  private Path out;

  @BeforeEach
  void train() {
    pets = folder.resolve("pets.arpa.gz");
    work = folder.resolve("order=2.kgm");
    out = folder.resolve("out.kgm");
    Run.of("The cat sat. The dog sat. A cat ran.", "train -o %", pets).output();
    Run.of(
            "The build ran in London. A test ran in London.",
            "train --order 2 --format exact -o %",
            work)
        .output();
  }

  @Test
  void scoresStoredNgramsAsMixingAtRunTimeDoes() {
    Run.of("", "mix % % --format exact -o %", pets + "=3", work + "=1", out).output();

    String text = "the cat sat\n";
    assertThat(Run.of(text, "score --json --model %", out).json().get("log10_prob").getAsDouble())
        .isCloseTo(
            Run.of(text, "score --json --model % --mix %", pets, copy(work) + "=0.25")
                .json()
                .get("log10_prob")
                .getAsDouble(),
            within(1e-3));
    assertThat(Run.of("in lond", "suggest --model %", out).output()).contains("London");
  }

  private Path copy(Path model) {
    Path plain = folder.resolve("plain.kgm");
    Run.of("", "compile % --format exact -o %", model, plain).output();
    return plain;
  }

  @Test
  void writesArpaUnderAnyOtherName() {
    Run run = Run.of("", "mix % % --max-vocab 6 -o -", pets + "=1", work + "=1");

    assertThat(run.output()).startsWith("\\data\\\nngram 1=6\n").contains("\\3-grams:");
    assertThat(run.err())
        .contains("Mixing...", "no place for the model's written forms; a .kgm output keeps them");
  }

  @Test
  void printsTunedWeightsThatGiveTheSameFileAgain() throws IOException {
    Path texts = Files.createDirectory(folder.resolve("texts"));
    Files.write(
        texts.resolve("a.jsonl.gz"),
        Packing.compress("gz", "{\"text\": \"The cat ran in London.\"}\n"));
    Path again = folder.resolve("again.kgm");

    Run tuned = Run.of("A dog sat.", "mix % % --tune % --tune - -o %", pets, work, texts, out);
    Run.of("", "mix % % -o " + again, tuned.output().lines().toArray()).output();

    assertThat(tuned.out()).startsWith(pets + "=0.").contains(work + "=0.");
    assertThat(tuned.err())
        .containsPattern("Perplexity: [\\d.]+ before and [\\d.]+ after, over 10 tokens");
    assertThat(again).hasSameBinaryContentAs(out);
  }

  @Test
  void keepsWeightsOutOfAModelOnStandardOutput() {
    Run run = Run.of("the cat sat", "mix % % --tune - --tokenized -o -", pets, work);

    assertThat(run.output()).startsWith("\\data\\");
    assertThat(run.err()).contains(pets + "=0.9999");
  }

  @Test
  void refusesBadWeights() {
    Run.of("", "mix % -o %", pets + "=0", out).assertFails(2, "above 0", "leave it out");
    for (String weight : List.of("-0.5", "1e999")) {
      Run.of("", "mix % -o %", pets + "=" + weight, out)
          .assertFails(2, pets + " must be a number above 0");
    }
    for (String weight : List.of("NaN", "0,5", "1f", "")) {
      Run.of("", "mix % -o %", pets + "=" + weight, out).assertFails(2, "a number as the weight");
    }
    Run.of("", "mix % % -o %", pets, work, out).assertFails(2, pets + " has no weight");
    Run.of("", "mix % % --tune - -o %", pets + "=1", work, out)
        .assertFails(2, work + " has no weight");
    assertThat(out).doesNotExist();
  }

  @Test
  void refusesFilesAndOptionsThatCannotWork() throws IOException {
    Path hashed = folder.resolve("hashed.kgm");
    Run.of("", "compile % --format hashtbo -o %", pets, hashed).output();
    Path text = Files.writeString(folder.resolve("text.arpa"), "the cat");

    Run.of("", "mix % % -o %", pets + "=1", hashed + "=1", out)
        .assertFails(1, hashed + ":", "keeps only hashes");
    Run.of("", "mix % missing=1 -o %", pets + "=1", out).assertFails(1, "missing: no such file");
    Run.of("", "mix % % -o %", pets + "=1", work + "=1", work)
        .assertFails(2, "would replace " + work);
    Run.of("", "mix % --tune % -o %", pets, text, text).assertFails(2, "would replace");
    Run.of("", "mix % --budget 1MB -o -", pets + "=1").assertFails(2, "ends in .kgm");
    Run.of("", "mix % --tokenized -o %", pets + "=1", out).assertFails(2, "--tune");
    assertThat(out).doesNotExist();
  }

  @Test
  void namesBothModelsAndTheConventionOnWhichTheyDisagree() {
    Path cased = folder.resolve("cased.arpa");
    Run.of("The cat sat.", "train --keep-case -o %", cased).output();

    Run.of("", "mix % % -o %", pets + "=1", cased + "=1", out)
        .assertFails(
            2,
            "disagree on case",
            pets + " is in lower case",
            cased + " keeps",
            "--ignore-conventions");
    Run.of("", "mix % % --ignore-conventions -o %", pets + "=1", cased + "=1", out).output();
  }
}
