package dev.keygram.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.server.KeygramServer;
import dev.keygram.v1.Ability;
import dev.keygram.v1.Arc;
import dev.keygram.v1.Candidate;
import dev.keygram.v1.DecodeRequest;
import dev.keygram.v1.DecodedPath;
import dev.keygram.v1.Input;
import dev.keygram.v1.Lattice;
import dev.keygram.v1.Model;
import dev.keygram.v1.ModelWeight;
import dev.keygram.v1.PredictRequest;
import dev.keygram.v1.PredictResponse;
import dev.keygram.v1.Prediction;
import dev.keygram.v1.Query;
import dev.keygram.v1.RankRequest;
import dev.keygram.v1.RankedCandidate;
import dev.keygram.v1.ScoreOptions;
import dev.keygram.v1.Search;
import dev.keygram.v1.TypeResponse;
import io.grpc.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class QueryTest {
  private static final Query THREE = Query.newBuilder().setPredictions(3).build();
  private static Loopback loopback;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    ReferenceModel domain = new ReferenceModel(2);
    domain.put(List.of("keygram", "keygram"), 0, 0);
    domain.put(List.of("keygram"), 0, 0);
    loopback =
        Loopback.start(
            KeygramServer.builder()
                .addModel("en", TestModels.starter())
                .addModel("domain", TestModels.compile(domain.toArpa(), "bloomier"))
                .lexicon(
                    "en",
                    Files.writeString(
                        folder.resolve("lexicon"), "there der\ntheir der\nis iz\nhouse haus\n")));
  }

  @AfterAll
  static void stop() {
    loopback.close();
  }

  private static Input text(String text) {
    return Input.newBuilder().setText(text).build();
  }

  private static Candidate candidate(String token, double cost) {
    return Candidate.newBuilder().addTokens(token).setLog10Cost(cost).build();
  }

  private static Arc arc(int start, int end, String token) {
    return Arc.newBuilder().setStart(start).setEnd(end).addTokens(token).build();
  }

  private static Search.Builder lattice(Arc... arcs) {
    return Search.newBuilder().setLattice(Lattice.newBuilder().addAllArcs(List.of(arcs)));
  }

  @Test
  void aStreamAnswersAsTheUnaryCallsDo() {
    KeygramClient client = loopback.client();
    ScoreOptions options = ScoreOptions.newBuilder().setOmitSentenceEnd(true).build();
    List<Candidate> candidates =
        List.of(candidate("form", 0), candidate("from", 0), candidate("to", 50));
    Search search =
        lattice(arc(0, 1, "form"), arc(0, 1, "from"), arc(1, 2, "all"), arc(0, 2, "xyzzy"))
            .setCount(2)
            .build();
    try (TypingStream stream = client.openStream("")) {
      TypeResponse response =
          stream
              .replace(
                  0,
                  0,
                  List.of("A", "letter", "xx", "my", "friends"),
                  Query.newBuilder()
                      .setCursor(2)
                      .setSelected(1)
                      .setUnfinished("f")
                      .setPredictions(3)
                      .addAllCandidates(candidates)
                      .setSearch(search)
                      .build())
              .join();
      assertThat(response.getPredictionsList())
          .hasSize(3)
          .isEqualTo(
              client
                  .predict(
                      PredictRequest.newBuilder()
                          .setContext(text("A letter"))
                          .setPrefix("f")
                          .setCount(3)
                          .build())
                  .getPredictionsList());
      assertThat(response.getPredictions(0).getText()).isEqualTo("from");
      assertThat(response.getRankingList())
          .isEqualTo(
              client
                  .rankAsync(
                      RankRequest.newBuilder()
                          .setOptions(options)
                          .setLeft(text("A letter"))
                          .setRight(text("my friends"))
                          .addAllCandidates(candidates)
                          .build())
                  .join()
                  .getRankingList())
          .extracting(RankedCandidate::getIndex)
          .containsExactly(1, 0, 2);
      assertThat(response.getPathsList())
          .isEqualTo(
              client
                  .decode(
                      DecodeRequest.newBuilder()
                          .setOptions(options)
                          .setLeft(text("A letter"))
                          .setRight(text("my friends"))
                          .setSearch(search)
                          .build())
                  .getPathsList());
      assertThat(response.getPaths(0).getArcsList()).containsExactly(1, 2);
    }
  }

  @Test
  void aReadingNeedsALexicon() {
    DecodeRequest request =
        DecodeRequest.newBuilder().setSearch(Search.newBuilder().setReading("derhau")).build();
    DecodedPath path = loopback.client().decode(request).getPaths(0);
    assertThat(path.getTokensList()).containsExactly("their", "house");
    assertThat(path.getReadingEndsList()).containsExactly(3, 6);
    assertThat(
            Loopback.failureOf(
                    () -> loopback.client().decode(request.toBuilder().setModel("domain").build()))
                .getCode())
        .isEqualTo(Status.Code.FAILED_PRECONDITION);
    List<Model> models = loopback.client().listModels();
    assertThat(models.get(0).getAbilitiesList())
        .contains(Ability.ABILITY_CONVERT, Ability.ABILITY_PREDICT_EXACT);
    assertThat(models.get(1).getAbilitiesList())
        .contains(Ability.ABILITY_PREDICT_SHORTLIST)
        .doesNotContain(Ability.ABILITY_CONVERT);
  }

  @Test
  void aRequestMixesHostedModels() {
    DoubleFunction<PredictResponse> predict =
        weight ->
            loopback
                .client()
                .predict(
                    PredictRequest.newBuilder()
                        .setOptions(
                            ScoreOptions.newBuilder()
                                .addMix(
                                    ModelWeight.newBuilder().setModel("domain").setWeight(weight)))
                        .build());
    for (double weight : List.of(0.5, 0.75)) {
      assertThat(predict.apply(weight).getPredictions(0))
          .isEqualTo(
              Prediction.newBuilder()
                  .setText("keygram")
                  .setLog10Prob((float) Math.log10(weight))
                  .build());
    }
    for (double weight : List.of(0.0, 1.0, Double.NaN)) {
      assertThat(Status.fromThrowable(catchThrowable(() -> predict.apply(weight))).getCode())
          .isEqualTo(Status.Code.INVALID_ARGUMENT);
    }
  }

  static Stream<Arguments> badQueries() {
    Query.Builder none = Query.newBuilder();
    return Stream.of(
        Arguments.of(none.clone().setPredictions(-1), "max-predictions"),
        Arguments.of(
            none.clone().addAllCandidates(Collections.nCopies(10_001, candidate("secret", 0))),
            "max-candidates"),
        Arguments.of(
            none.clone()
                .setSearch(
                    lattice(Collections.nCopies(50_001, arc(0, 1, "secret")).toArray(Arc[]::new))),
            "max-arcs"),
        Arguments.of(
            none.clone().setSearch(lattice(arc(0, 1, "secret")).setCount(101)), "max-paths"),
        Arguments.of(
            none.clone().setSearch(lattice(arc(0, 1, "secret")).setBeam(2000)), "max-beam"),
        Arguments.of(
            none.clone().setSearch(Search.newBuilder().setReading("secret".repeat(50))),
            "max-reading-length"),
        Arguments.of(
            none.clone()
                .setSearch(
                    Search.newBuilder().setReading("secret".repeat(9)).setBeam(1000).setCount(100)),
            "max-search-size"),
        Arguments.of(
            none.clone().setSearch(lattice(arc(0, 1, "secret"), arc(2, 3, "a"))), "no path"),
        Arguments.of(none.clone().setSearch(lattice(arc(1, 1, "secret"))), "arc 0"),
        Arguments.of(none.clone().setSearch(lattice()), "at least one arc"),
        Arguments.of(none.clone().addCandidates(candidate("secret", Double.NaN)), "candidate 0"),
        Arguments.of(none.clone().setCursor(4), "[4, 4)"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("badQueries")
  void aBadQueryIsRefusedAndTheFieldGoesOn(Query.Builder query, String cause) {
    try (TypingStream stream = loopback.client().openStream("")) {
      stream.append("thank", "you", "very");
      CompletableFuture<TypeResponse> bad = stream.query(query.build());
      assertThat(stream.query(THREE).join().getPredictions(0).getText()).isEqualTo("much");
      Status status = Loopback.failureOf(bad::join);
      assertThat(status.getCode())
          .isEqualTo(
              cause.startsWith("max-")
                  ? Status.Code.RESOURCE_EXHAUSTED
                  : Status.Code.INVALID_ARGUMENT);
      assertThat(status.getDescription()).contains(cause).doesNotContain("secret");
    }
  }
}
