package dev.keygram.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.v1.Ability;
import dev.keygram.v1.Arc;
import dev.keygram.v1.Candidate;
import dev.keygram.v1.DecodeRequest;
import dev.keygram.v1.DecodedPath;
import dev.keygram.v1.Edit;
import dev.keygram.v1.Input;
import dev.keygram.v1.KeygramServiceGrpc;
import dev.keygram.v1.Lattice;
import dev.keygram.v1.Model;
import dev.keygram.v1.ModelWeight;
import dev.keygram.v1.Open;
import dev.keygram.v1.PredictRequest;
import dev.keygram.v1.PredictResponse;
import dev.keygram.v1.Prediction;
import dev.keygram.v1.Query;
import dev.keygram.v1.RankRequest;
import dev.keygram.v1.RankedCandidate;
import dev.keygram.v1.ScoreOptions;
import dev.keygram.v1.Search;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import io.grpc.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class QueryTest {
  private static final Query THREE = Query.newBuilder().setPredictions(3).build();
  private static TestServer running;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    ReferenceModel domain = new ReferenceModel(2);
    domain.put(List.of("keygram", "keygram"), 0, 0);
    domain.put(List.of("keygram"), 0, 0);
    running =
        TestServer.start(
            KeygramServer.builder()
                .addModel("en", TestModels.starter())
                .addModel("domain", TestModels.compile(domain.toArpa(), "bloomier"))
                .lexicon(
                    "en",
                    Files.writeString(
                        folder.resolve("lexicon"), "there der\ntheir der\nis iz\nhouse haus\n"))
                .addModel("pinyin", TestModels.starter())
                .lexicon(
                    "pinyin",
                    Files.writeString(folder.resolve("pinyin"), "teacher lao'shi\nroad lu\n")));
  }

  @AfterAll
  static void stop() {
    running.close();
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
    KeygramServiceGrpc.KeygramServiceBlockingStub stub = running.stub();
    ScoreOptions options = ScoreOptions.newBuilder().setOmitSentenceEnd(true).build();
    List<Candidate> candidates =
        List.of(candidate("form", 0), candidate("from", 0), candidate("to", 50));
    Search search =
        lattice(arc(0, 1, "form"), arc(0, 1, "from"), arc(1, 2, "all"), arc(0, 2, "xyzzy"))
            .setCount(2)
            .build();
    TypeResponse response =
        running
            .channel()
            .openField()
            .ask(
                TypeRequest.newBuilder()
                    .setEdit(
                        Edit.newBuilder()
                            .addAllTokens(List.of("A", "letter", "xx", "my", "friends")))
                    .setQuery(
                        Query.newBuilder()
                            .setCursor(2)
                            .setSelected(1)
                            .setUnfinished("f")
                            .setPredictions(3)
                            .addAllCandidates(candidates)
                            .setSearch(search)))
            .orElseThrow();
    assertThat(response.getPredictionsList())
        .hasSize(3)
        .isEqualTo(
            stub.predict(
                    PredictRequest.newBuilder()
                        .setContext(text("A letter"))
                        .setPrefix("f")
                        .setCount(3)
                        .build())
                .getPredictionsList());
    assertThat(response.getPredictions(0).getText()).isEqualTo("from");
    assertThat(response.getRankingList())
        .isEqualTo(
            stub.rank(
                    RankRequest.newBuilder()
                        .setOptions(options)
                        .setLeft(text("A letter"))
                        .setRight(text("my friends"))
                        .addAllCandidates(candidates)
                        .build())
                .getRankingList())
        .extracting(RankedCandidate::getIndex)
        .containsExactly(1, 0, 2);
    assertThat(response.getPathsList())
        .isEqualTo(
            stub.decode(
                    DecodeRequest.newBuilder()
                        .setOptions(options)
                        .setLeft(text("A letter"))
                        .setRight(text("my friends"))
                        .setSearch(search)
                        .build())
                .getPathsList());
    assertThat(response.getPaths(0).getArcsList()).containsExactly(1, 2);
  }

  @Test
  void aReadingNeedsALexicon() {
    DecodeRequest request =
        DecodeRequest.newBuilder().setSearch(Search.newBuilder().setReading("derhau")).build();
    DecodedPath path = running.stub().decode(request).getPaths(0);
    assertThat(path.getTokensList()).containsExactly("their", "house");
    assertThat(path.getReadingEndsList()).containsExactly(3, 6);
    Status refusal =
        TestServer.failureOf(
            () -> running.stub().decode(request.toBuilder().setModel("domain").build()));
    assertThat(refusal.getCode()).isEqualTo(Status.Code.FAILED_PRECONDITION);
    assertThat(refusal.getDescription())
        .isEqualTo("the model has no lexicon, so it can't decode a reading");
    List<Model> models = running.listModels();
    assertThat(models.get(0).getAbilitiesList())
        .contains(Ability.ABILITY_CONVERT, Ability.ABILITY_PREDICT_EXACT);
    assertThat(models.get(1).getAbilitiesList())
        .contains(Ability.ABILITY_PREDICT_SHORTLIST)
        .doesNotContain(Ability.ABILITY_CONVERT);
  }

  @Test
  void fuzzyPairsHoldForACallAndForAStream() {
    ScoreOptions options =
        ScoreOptions.newBuilder().addFuzzyPairs("n=l").addFuzzyPairs("s=sh").build();
    Search search = Search.newBuilder().setReading("nao3si1").build();
    DecodeRequest.Builder request = DecodeRequest.newBuilder().setModel("pinyin").setSearch(search);
    assertThat(running.stub().decode(request.build()).getPaths(0).getTokensList())
        .doesNotContain("teacher");

    List<DecodedPath> paths =
        running.stub().decode(request.setOptions(options).build()).getPathsList();
    assertThat(paths.get(0).getTokensList()).containsExactly("teacher");
    assertThat(paths.get(0).getReadingEndsList()).containsExactly(7);
    Open.Builder open = Open.newBuilder().setModel("pinyin").setOptions(options);
    for (Open field : List.of(open.build(), open.setText("").build())) {
      TypeRequest.Builder first =
          TypeRequest.newBuilder().setOpen(field).setQuery(Query.newBuilder().setSearch(search));
      assertThat(new TypeCall(running.channel().grpc, 1).ask(first).orElseThrow().getPathsList())
          .isEqualTo(paths);
    }
    assertThat(running.listModels().get(2).getAbilitiesList())
        .contains(Ability.ABILITY_FUZZY_PAIRS);
  }

  @ParameterizedTest
  @CsvSource({
    "z=ang, 1, INVALID_ARGUMENT, two initials",
    "z=zh, 65, RESOURCE_EXHAUSTED, max-fuzzy-pairs"
  })
  void badFuzzyPairsAreRefused(String pair, int copies, Status.Code code, String cause) {
    DecodeRequest request =
        DecodeRequest.newBuilder()
            .setOptions(
                ScoreOptions.newBuilder().addAllFuzzyPairs(Collections.nCopies(copies, pair)))
            .setSearch(Search.newBuilder().setReading("der"))
            .build();
    Status refusal = TestServer.failureOf(() -> running.stub().decode(request));
    assertThat(refusal.getCode()).isEqualTo(code);
    assertThat(refusal.getDescription()).contains(cause);
  }

  @Test
  void aRequestMixesHostedModels() {
    DoubleFunction<PredictResponse> predict =
        weight ->
            running
                .stub()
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
  void aBadQueryEndsItsStreamAndTheFieldCanOpenAgain(Query.Builder query, String cause) {
    TypeCall stream = running.channel().openField("thank", "you", "very");
    assertThat(stream.ask(TypeRequest.newBuilder().setQuery(query))).isEmpty();
    stream.assertEnds(
        cause.startsWith("max-") ? Status.Code.RESOURCE_EXHAUSTED : Status.Code.INVALID_ARGUMENT,
        cause);
    TypeCall reopened = running.channel().openField("thank", "you", "very");
    assertThat(
            reopened
                .ask(TypeRequest.newBuilder().setQuery(THREE))
                .orElseThrow()
                .getPredictions(0)
                .getText())
        .isEqualTo("much");
  }
}
