package dev.keygram.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.collect.Comparators;
import com.google.common.collect.Lists;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.keygram.formats.Models;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainCommandsTest {
  @TempDir Path folder;

  private static List<String> ngrams(String text, String options) {
    return ReferenceModel.parse(Run.of(text, "train -o - " + options).output())
        .ngrams()
        .keySet()
        .stream()
        .map(ngram -> String.join(" ", ngram))
        .toList();
  }

  @Test
  void rawTextIsSplitAsTheServerSplitsIt() {
    String text = "It\u2019s fine, Sam. \u4e2d\u6587 ok\n";
    assertThat(ngrams(text, "--order 2"))
        .contains("<s> it's", "fine sam", "sam </s>", "<s> \u4e2d\u6587")
        .doesNotContain(",");
    assertThat(ngrams(text, "--order 2 --keep-case --keep-punctuation --characters"))
        .contains("<s> It's", "fine ,", ". \u4e2d", "\u4e2d \u6587", "\u6587 ok");
    Path model = folder.resolve("model.kgm");
    Run.of(text, "train --characters --keep-punctuation --format exact -o %", model).output();
    assertThat(
            Run.of(text.toUpperCase(Locale.ROOT), "score --json --model %", model)
                .json()
                .getAsJsonArray("tokens")
                .asList())
        .hasSize(9)
        .allMatch(token -> token.getAsJsonObject().get("order").getAsInt() > 1);
    assertThat(Run.of("", "info %", model).output())
        .contains("characters and punctuation", "letter-case: lower");
  }

  @Test
  void aFixedVocabularyDecidesTheSplitting() throws IOException {
    Path words = Files.writeString(folder.resolve("words"), "\u4e2d\u6587\n\u597d\ne-mail\n");
    assertThat(ngrams("\u4e2d\u6587\u597d E-mail me\n", "--order 2 --vocab " + words))
        .contains("\u4e2d\u6587 \u597d", "\u597d e-mail", "e-mail <unk>");
  }

  @Test
  void aFolderCountsAndStandardInputGiveOneModel() throws IOException {
    Path texts = Files.createDirectories(folder.resolve("texts/inner")).getParent();
    Files.writeString(texts.resolve("one.txt"), "a b c\n", StandardCharsets.UTF_16);
    Files.writeString(texts.resolve(".hidden"), "never\n");
    try (OutputStream out =
        new java.util.zip.GZIPOutputStream(Files.newOutputStream(texts.resolve("inner/two.gz")))) {
      out.write("b c d".getBytes(UTF_8));
    }
    String arpa = Run.of("b c d\r\na b c\r\n", "train --smoothing katz -o -").output();
    assertThat(Run.of("", "train % --smoothing katz -o -", texts).output()).isEqualTo(arpa);
    assertThat(
            Run.of(
                    Run.of("", "train % --write-counts -o -", texts).output(),
                    "train --from-counts --smoothing katz -o -")
                .output())
        .isEqualTo(arpa);
  }

  @Test
  void aFailureLeavesNothingBehind() throws IOException {
    Path output = folder.resolve("out.arpa");
    Run.of("?!\n", "train --temp-dir % -o %", folder, output)
        .assertFails(1, "standard input: there are no words");
    Run.of("a\n", "train --temp-dir nowhere -o %", output)
        .assertFails(1, "nowhere: no such folder");
    Run.of("a\n", "train --min-count 2,0 -o %", output).assertFails(2, "--min-count");
    Run.of("a\n", "train --budget 1MB -o %", output).assertFails(2, ".kgm");
    assertThat(folder).isEmptyDirectory();
    Run.of("", "train % -o %", Files.writeString(output, "a text"), output)
        .assertFails(2, "would replace");
    assumeTrue(Files.exists(Path.of("/dev/full")));
    Run.of("a\n", "train -o /dev/full").assertFails(1, "/dev/full: can't write");
  }

  @Test
  void compareFillsEachBudgetAndRecommendsTheNearestModel() throws IOException {
    ReferenceModel reference = RandomModels.normalized(new Random(1), 3, 300);
    Path model = Files.writeString(folder.resolve("<b>.arpa"), reference.toArpa());
    Path text =
        Files.writeString(
            folder.resolve("text"),
            String.join(" ", RandomModels.text(reference, new Random(2), 2000)));
    Run.of(
            "",
            "compare % --budgets 1GB,100,5kB --tokenized --text % --html %",
            model,
            text,
            folder.resolve("report.html"))
        .output();
    JsonObject comparison =
        JsonParser.parseString(Files.readString(folder.resolve("report.json"))).getAsJsonObject();
    assertThat(comparison.getAsJsonArray("recommendations").asList())
        .map(recommendation -> recommendation.getAsJsonObject().get("format").toString())
        .startsWith("null")
        .endsWith("\"exact\"")
        .hasSize(3);
    assertThat(comparison.getAsJsonArray("results").asList())
        .map(JsonElement::getAsJsonObject)
        .hasSizeGreaterThan(Models.formats().size())
        .allMatch(
            result ->
                result.get("size_bytes").getAsLong() <= result.get("budget_bytes").getAsLong());
    List<Double> errors =
        comparison.getAsJsonArray("sweep").asList().stream()
            .map(result -> result.getAsJsonObject().get("mean_error").getAsDouble())
            .toList();
    assertThat(Lists.partition(errors, 3))
        .hasSize(4)
        .allMatch(byBits -> Comparators.isInStrictOrder(byBits, Comparator.<Double>reverseOrder()));
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("Formats for &lt;b&gt;.arpa", "nothing fits");
  }
}
