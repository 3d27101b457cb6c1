package dev.keygram.formats;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dev.keygram.formats.internal.Formats;
import dev.keygram.formats.internal.ModelLoader;
import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.spi.io.SourceStream;
import dev.keygram.formats.spi.network.ContextNetwork;
import dev.keygram.formats.spi.network.NetworkVocabulary.Token;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.SharedData;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Opens the files that releases wrote. Each has the scores that it gave beside it, and all were
 * compiled from the ARPA file in the first folder. None is ever changed: a new format, version or
 * section adds a folder.
 */
class ReleasedFilesTest {
  private static final Path RELEASED = Path.of("src", "test", "released");

  static List<Path> files() throws IOException {
    try (Stream<Path> found = Files.walk(RELEASED)) {
      return found.filter(file -> file.toString().endsWith(".kgm")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void aFileOpensWholeAndScoresAsItDid(Path file) throws IOException {
    ReferenceModel source =
        ReferenceModel.parse(Files.readString(RELEASED.resolve("0.1.0").resolve("source.arpa")));
    try (SourceStream bytes = SourceStream.open(InputSource.of(file))) {
      assertThat(ModelLoader.PLAIN.verify(bytes).vocabulary().size())
          .isEqualTo(source.words().size());
    }
    for (LanguageModel model : List.of(Models.open(file), Models.map(file))) {
      assertThat(model.vocabulary().inDictionary("Quokka")).isTrue();
      for (SharedData.Expected sentence :
          SharedData.expected(Path.of(file.toString().replace(".kgm", ".tsv")))) {
        List<String> tokens =
            ImmutableList.<String>builder()
                .add("<s>")
                .addAll(sentence.tokens())
                .add("</s>")
                .build();
        List<TestModels.Scored> scores = TestModels.score(model, tokens).subList(1, tokens.size());
        assertThat(scores.stream().mapToDouble(TestModels.Scored::log10Prob).toArray())
            .containsExactly(sentence.log10Probs(), within(1e-5));
        assertThat(scores.stream().mapToInt(TestModels.Scored::order).toArray())
            .containsExactly(sentence.orders());
        double reference =
            IntStream.range(1, tokens.size())
                .mapToDouble(i -> source.log10Prob(tokens.subList(0, i + 1)))
                .sum();
        assertThat(model.scoreSentence(sentence.tokens()))
            .isCloseTo(
                reference,
                within(model.info().format().equals("exact") ? 1e-4 : 0.1 * tokens.size()));
      }
    }
  }

  /**
   * Each line has a word, its four neighbours, and the gain that the network gave it among them.
   */
  @Test
  void aContextNetworkScoresAsItDid() throws IOException {
    Path folder = RELEASED.resolve("context-network");
    ContextNetwork network =
        requireNonNull(ContextNetwork.of(Models.open(folder.resolve("succinct.kgm")).vocabulary()));
    List<String> lines = Files.readAllLines(folder.resolve("gains.tsv"));
    assertThat(lines).isNotEmpty();
    for (String line : lines) {
      List<String> columns = Splitter.on('\t').splitToList(line);
      List<Token> context =
          SharedData.split(columns.get(1)).stream()
              .map(word -> network.vocabulary().token(word, false))
              .toList();
      assertThat(
              network.log10Gain(
                  network.encode(context), network.vocabulary().token(columns.get(0), false)))
          .as(line)
          .isCloseTo(Double.parseDouble(columns.get(2)), within(1e-3));
    }
  }

  @Test
  void eachFormatHasAFileOfTheVersionThatItWrites() throws IOException {
    Set<String> kept = new HashSet<>();
    for (Path file : files()) {
      ModelFile stored = ((BackoffModel) Models.open(file)).file();
      kept.add(stored.format() + " " + stored.formatVersion());
    }
    assertThat(kept)
        .containsAll(
            Lists.transform(Formats.all(), format -> format.name() + " " + format.version()));
  }
}
