package dev.keygram.training;

import static dev.keygram.formats.testing.Packing.compress;
import static dev.keygram.training.Trainings.arpa;
import static dev.keygram.training.Trainings.collect;
import static dev.keygram.training.Trainings.input;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.testing.Packing.Tar;
import dev.keygram.formats.testing.ReferenceModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Tests counts as other tools write them. */
class CountFilesTest {
  private static final String UNIGRAMS =
      "<s>\t5000000000\n</s>\t5000000000\n<unk>\t900\nin\t5000000000\n2006\t4999999000\nMay\t200\n";
  private static final String BIGRAMS =
      """
      <s> in\t5000000000
      in 2006\t4999999000
      in <unk>\t860
      in May\t140
      2006 </s>\t4999999000
      <unk> </s>\t900
      May </s>\t70
      """;
  private static final String COUNTS = UNIGRAMS + BIGRAMS;

  private final List<String> warnings = new ArrayList<>();
  private final Trainer trainer =
      new Trainer().order(2).inputKind(InputKind.COUNTS).listener(collect(warnings));
  @TempDir Path folder;

  private static String upper(String counts) {
    return counts.replace("s>", "S>").replace("<unk>", "<UNK>");
  }

  /** Returns the files of a corpus, whose n-grams below a count of 40 were cut off. */
  private static Map<String, byte[]> web1t() throws IOException {
    String byCount = upper(String.join("\n", UNIGRAMS.lines().sorted().toList()));
    return new TreeMap<>(
        Map.of(
            "data/1gms/total", "19999999100\n".getBytes(UTF_8),
            "data/1gms/vocab.gz", compress("gz", upper(UNIGRAMS)),
            "data/1gms/vocab_cs.gz", compress("gz", byCount),
            "data/2gms/2gm-0000.gz", compress("gz", upper(BIGRAMS)),
            "data/2gms/2gm.idx", "2gm-0000.gz\tin 2006\n".getBytes(UTF_8),
            "doc/readme.txt", "Corpus Version 1\n".getBytes(UTF_8)));
  }

  private InputSource write(Map<String, byte[]> files) throws IOException {
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Path path = folder.resolve(file.getKey());
      Files.createDirectories(path.getParent());
      Files.write(path, file.getValue());
    }
    return InputSource.of(folder);
  }

  @Test
  void upperCaseMarkersAreTheMarkers() throws IOException {
    assertThat(arpa(trainer, upper(COUNTS))).isEqualTo(arpa(trainer, COUNTS));
    assertThat(arpa(trainer, upper(COUNTS) + COUNTS)).isEqualTo(arpa(trainer, COUNTS + COUNTS));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aWeb1tFolderOrArchiveCountsEachNgramOnce(Smoothing smoothing) throws IOException {
    String expected = arpa(trainer.smoothing(smoothing), COUNTS);
    Tar tar = new Tar();
    for (Map.Entry<String, byte[]> file : Lists.reverse(List.copyOf(web1t().entrySet()))) {
      tar.add(file.getKey(), file.getValue());
    }
    assertThat(arpa(trainer, write(web1t()))).isEqualTo(expected);
    assertThat(arpa(trainer, input(tar.bytes()))).isEqualTo(expected);
    assertThat(warnings).hasSize(2).allMatch(text -> text.contains("readme.txt: this is doc"));
    ReferenceModel model = ReferenceModel.parse(expected);
    for (String word : model.words()) {
      assertThat(model.total(List.of(word))).isCloseTo(1, within(2e-5));
    }
    assertThat(model.log10Prob(List.of("in", "May")))
        .isCloseTo(Math.log10(140 / 5e9), within(0.01));
  }

  @Test
  void twoListsOfUnigramsMustAgree() throws IOException {
    Map<String, byte[]> files = web1t();
    files.put("data/1gms/vocab_cs.gz", compress("gz", "in\t7\n"));
    assertThatThrownBy(() -> arpa(trainer, write(files)))
        .hasMessageContainingAll("vocab_cs.gz: it should hold the same counts as", "vocab.gz");
  }

  @Test
  void aLastLineThatLostItsCountIsRefused() {
    assertThatThrownBy(() -> arpa(trainer, UNIGRAMS + "in 2006"))
        .hasMessageStartingWith("in, line 7: expected words, a tab");
  }

  @ParameterizedTest
  @CsvSource({
    "s>, the sentence markers <s> and </s> are missing",
    "<s>, the sentence marker <s> is missing",
    "</s>, the sentence marker </s> is missing"
  })
  void missingMarkersGetOneWarning(String dropped, String warning) throws IOException {
    String counts = COUNTS.replaceAll("(?m)^.*" + dropped + ".*\n", "");
    arpa(trainer, input(counts), input(counts));
    assertThat(warnings).singleElement().asString().contains(warning);
  }

  @Test
  void aByteOrderMarkIsNoPartOfAWord() throws IOException {
    String expected = arpa(trainer, COUNTS + COUNTS);
    assertThat(arpa(trainer, "\ufeff" + COUNTS + "\ufeff" + COUNTS)).isEqualTo(expected);
    assertThat(arpa(trainer, input((COUNTS + COUNTS).getBytes(UTF_16)))).isEqualTo(expected);
    assertThat(arpa(trainer, COUNTS + COUNTS.replace("in", "\ufeffin"))).isEqualTo(expected);
    assertThat(arpa(trainer, COUNTS + COUNTS.replace("<unk>", "\ufeff"))).isEqualTo(expected);
  }

  @Test
  void theCountsOfJoinedFilesGiveTheModelOfTheirText() throws IOException {
    Path counts = folder.resolve("counts");
    Trainer tokenized = new Trainer().order(2).inputKind(InputKind.TOKENIZED);
    tokenized.writeCounts(List.of(input("we \ufeffsail \ufeff home")), OutputTarget.of(counts));
    assertThat(arpa(trainer, InputSource.of(counts))).isEqualTo(arpa(tokenized, "we sail home"));
  }
}
