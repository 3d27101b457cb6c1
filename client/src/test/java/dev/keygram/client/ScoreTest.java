package dev.keygram.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.keygram.formats.Models;
import dev.keygram.formats.internal.Formats;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.SharedData;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.server.KeygramServer;
import dev.keygram.v1.FlagKind;
import dev.keygram.v1.Input;
import dev.keygram.v1.Model;
import dev.keygram.v1.ScoreOptions;
import dev.keygram.v1.ScoreRequest;
import dev.keygram.v1.ScoreResponse;
import dev.keygram.v1.ScoredInput;
import dev.keygram.v1.TokenScore;
import io.grpc.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScoreTest {
  private static void assertScores(LanguageModel model, Path expectedFile) throws IOException {
    List<SharedData.Expected> sentences = SharedData.expected(expectedFile);
    ScoreRequest.Builder request = ScoreRequest.newBuilder();
    sentences.forEach(sentence -> request.addInputs(Loopback.tokens(sentence.tokens())));
    try (Loopback loopback = Loopback.of(model)) {
      ScoreResponse response = loopback.client().scoreAsync(request.build()).join();
      for (int i = 0; i < sentences.size(); i++) {
        ScoredInput result = response.getResults(i);
        Stream<TokenScore> scores =
            Stream.concat(
                result.getTokensList().stream(),
                Stream.of(result.getSentenceEnd()).limit(result.hasSentenceEnd() ? 1 : 0));
        assertThat(scores.mapToDouble(TokenScore::getLog10Prob).toArray())
            .as("%s, line %d", expectedFile, i + 1)
            .containsExactly(sentences.get(i).log10Probs(), within(1e-4));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"en-us", "zh-cn"})
  void agreesWithKenLmOverASocket(String name) throws IOException {
    assertScores(
        Models.open(SharedData.path("models/" + name + ".arpa.xz")),
        SharedData.path("expected/" + name + ".tsv"));
  }

  @Test
  void agreesWithTheReferenceOnEveryToolkitsModel() throws IOException {
    for (Path file : SharedData.arpaFiles()) {
      assertScores(Models.open(file), SharedData.expectedFor(file));
    }
  }

  @Test
  void flagsRawTextWithOffsetsThatMapToStringIndexes() {
    String text = "\ud83d\ude00 I got a letter form my mother.";
    try (Loopback loopback = Loopback.of(TestModels.starter())) {
      ScoredInput result =
          loopback
              .client()
              .score(
                  ScoreRequest.newBuilder()
                      .setOptions(ScoreOptions.newBuilder().setFlags(true))
                      .addInputs(Input.newBuilder().setText(text))
                      .build())
              .getResults(0);
      assertThat(result.getTokensList())
          .filteredOn(TokenScore::hasFlag)
          .singleElement()
          .satisfies(
              token -> {
                assertThat(
                        text.substring(
                            KeygramClient.stringIndex(text, token.getStart()),
                            KeygramClient.stringIndex(text, token.getEnd())))
                    .isEqualTo("form");
                assertThat(token.getFlag().getKind()).isEqualTo(FlagKind.FLAG_KIND_REAL_WORD);
                assertThat(token.getFlag().getSuggestions(0)).isEqualTo("from");
              });
    }
  }

  @Test
  void hostsManyModelsAndShowsTheirCaches() {
    String arpa = RandomModels.normalized(new Random(1), 3, 20).toArpa();
    KeygramServer.Builder builder = KeygramServer.builder().cacheEntries(100);
    Formats.compileAll(TestModels.table(arpa)).forEach(builder::addModel);
    try (Loopback loopback = Loopback.start(builder)) {
      assertThat(loopback.server().address()).startsWith("127.0.0.1:");
      assertThat(loopback.client().score("hashtbo", "w1 w2"))
          .isEqualTo(loopback.client().score("hashtbo", "w1 w2"));
      List<Model> models = loopback.client().listModels();
      assertThat(models)
          .extracting(Model::getFormat)
          .containsExactly(
              "exact", "ziptbo", "hashtbo", "wr-abs", "wr-diff", "bloom", "bloomier", "succinct");
      assertThat(models.get(2).getFalsePositiveRate()).isEqualTo(5e-5);
      assertThat(models.get(2).getCache().getHits()).isGreaterThanOrEqualTo(4);
      Status missing = Loopback.failureOf(() -> loopback.client().score("klingon", "secret"));
      assertThat(missing.getCode()).isEqualTo(Status.Code.NOT_FOUND);
      assertThat(missing.getDescription()).contains("klingon", "succinct").doesNotContain("secret");
    }
  }
}
