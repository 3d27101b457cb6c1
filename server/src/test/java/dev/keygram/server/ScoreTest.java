package dev.keygram.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.keygram.formats.Models;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.SharedData;
import dev.keygram.formats.testing.TestModels;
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
    sentences.forEach(sentence -> request.addInputs(TestServer.tokens(sentence.tokens())));
    try (TestServer running = TestServer.of(model)) {
      ScoreResponse response = running.stub().score(request.build());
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
  void aFlagCountsTheTokensOfAWordWithoutSpaces() {
    ReferenceModel words = new ReferenceModel(1);
    List.of("ผม", "โรงพยาบาล").forEach(word -> words.put(List.of(word), -1, 0));
    try (TestServer running = TestServer.of(TestModels.compile(words.toArpa(), "exact"))) {
      ScoreRequest request =
          ScoreRequest.newBuilder()
              .setOptions(ScoreOptions.newBuilder().setFlags(true))
              .addInputs(Input.newBuilder().setText("ผมโรงพยบาลผม"))
              .build();
      List<TokenScore> tokens = running.stub().score(request).getResults(0).getTokensList();
      assertThat(tokens.get(1).getFlag().getSuggestionsList()).containsExactly("โรงพยาบาล");
      assertThat(tokens.get(1).getStart()).isEqualTo(2);
      assertThat(tokens.get(tokens.get(1).getFlag().getTokenCount()).getEnd()).isEqualTo(10);
    }
  }

  @Test
  void flagsRawTextWithOffsetsInCodePoints() {
    String text = "\ud83d\ude00 I got a letter form my mother.";
    try (TestServer running = TestServer.of(TestModels.starter())) {
      ScoredInput result =
          running
              .stub()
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
                            text.offsetByCodePoints(0, token.getStart()),
                            text.offsetByCodePoints(0, token.getEnd())))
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
    Models.formats().forEach(format -> builder.addModel(format, TestModels.compile(arpa, format)));
    try (TestServer running = TestServer.start(builder)) {
      assertThat(running.server().address()).startsWith("127.0.0.1:");
      assertThat(running.score("hashtbo", "w1 w2")).isEqualTo(running.score("hashtbo", "w1 w2"));
      List<Model> models = running.listModels();
      assertThat(models)
          .extracting(Model::getFormat)
          .containsExactly(
              "exact", "ziptbo", "hashtbo", "wr-abs", "wr-diff", "bloom", "bloomier", "succinct");
      assertThat(models.get(2).getFalsePositiveRate()).isEqualTo(5e-5);
      assertThat(models.get(2).getCache().getCapacity()).isEqualTo(100);
      Status missing = TestServer.failureOf(() -> running.score("klingon", "secret"));
      assertThat(missing.getCode()).isEqualTo(Status.Code.NOT_FOUND);
      assertThat(missing.getDescription()).contains("klingon", "succinct").doesNotContain("secret");
    }
  }
}
