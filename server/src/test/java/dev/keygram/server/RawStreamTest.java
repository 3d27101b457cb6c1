package dev.keygram.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.history.TypingHistory;
import dev.keygram.v1.Candidate;
import dev.keygram.v1.Edit;
import dev.keygram.v1.HistoryEvent;
import dev.keygram.v1.Input;
import dev.keygram.v1.Keyboard;
import dev.keygram.v1.Open;
import dev.keygram.v1.PredictRequest;
import dev.keygram.v1.Query;
import dev.keygram.v1.RankRequest;
import dev.keygram.v1.ScoreOptions;
import dev.keygram.v1.Search;
import dev.keygram.v1.Splice;
import dev.keygram.v1.SuggestQuery;
import dev.keygram.v1.TextEdit;
import dev.keygram.v1.TouchPoint;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import dev.keygram.v1.WordCommitted;
import io.grpc.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Streams of raw text, and refused queries, as a client without our library sees them. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RawStreamTest {
  private static final Query SUGGEST =
      Query.newBuilder().setSuggest(SuggestQuery.getDefaultInstance()).build();
  private static TestServer running;

  @BeforeAll
  static void start() {
    running =
        TestServer.start(
            KeygramServer.builder().metricsPort(0).addModel("en", TestModels.starter()));
  }

  @AfterAll
  static void stop() {
    running.close();
  }

  private static TypeRequest.Builder opening(String text) {
    return TypeRequest.newBuilder()
        .setOpen(
            Open.newBuilder()
                .setText(text)
                .setOptions(ScoreOptions.newBuilder().setFlags(true).setOmitSentenceEnd(true)));
  }

  private static TypeCall open(TestServer server, TypeRequest.Builder first) {
    TypeCall stream = new TypeCall(server.channel().grpc, Integer.MAX_VALUE);
    stream.ask(first);
    return stream;
  }

  private static TypeRequest.Builder edit(int start, int end, String text) {
    return TypeRequest.newBuilder()
        .setTextEdit(TextEdit.newBuilder().setStart(start).setEnd(end).setText(text));
  }

  private static HistoryEvent committed(String word) {
    return HistoryEvent.newBuilder()
        .setCommitted(WordCommitted.newBuilder().setPreviousWord("dear").setWord(word))
        .build();
  }

  @Test
  void aResponseDoesNotGrowWithTheText() {
    List<List<Integer>> changes = new ArrayList<>();
    for (int sentences : List.of(4, 4000)) {
      String half = "I got a letter from my mother. ".repeat(sentences / 2);
      int at = half.length() + "I got a letter f".length();
      TypeResponse response =
          open(running, opening(half + half)).ask(edit(at, at + 2, "or")).orElseThrow();
      Splice splice = response.getSplice();
      assertThat(List.of(splice.getEnd() - splice.getStart(), splice.getCount()))
          .containsExactly(1, 1);
      assertThat(response.getSerializedSize()).isLessThan(300);
      changes.add(
          response.getChangesList().stream()
              .map(change -> change.getIndex() - splice.getStart())
              .toList());
    }
    assertThat(changes.get(1)).isEqualTo(changes.get(0)).isSorted().contains(0, 1);
  }

  @Test
  void predictionsAndRankingsTakeTheTextAroundTheCursor() {
    String left = "\ud83d\ude00 and so on. ".repeat(100) + "I got a letter ";
    int cursor = left.codePointCount(0, left.length());
    List<Candidate> candidates =
        Stream.of("form", "from")
            .map(word -> Candidate.newBuilder().addTokens(word).build())
            .toList();
    TypeResponse response =
        open(running, opening(left + "xx my dear mother"))
            .ask(
                TypeRequest.newBuilder()
                    .setQuery(
                        Query.newBuilder()
                            .setCursor(cursor)
                            .setSelected(2)
                            .setUnfinished("f")
                            .setPredictions(3)
                            .addAllCandidates(candidates)))
            .orElseThrow();
    Input context = Input.newBuilder().setText(left).build();
    assertThat(response.getPredictionsList())
        .hasSize(3)
        .isEqualTo(
            running
                .stub()
                .predict(
                    PredictRequest.newBuilder()
                        .setContext(context)
                        .setPrefix("f")
                        .setCount(3)
                        .build())
                .getPredictionsList());
    assertThat(response.getRankingList())
        .hasSize(2)
        .isEqualTo(
            running
                .stub()
                .rank(
                    RankRequest.newBuilder()
                        .setLeft(context)
                        .setRight(Input.newBuilder().setText(" my dear mother"))
                        .addAllCandidates(candidates)
                        .build())
                .getRankingList());
  }

  static Stream<Arguments> badQueries() {
    return Stream.of(
        Arguments.of(SUGGEST.toBuilder().setCursor(99), Status.Code.INVALID_ARGUMENT, "[99, 99)"),
        Arguments.of(
            Query.newBuilder().setSuggest(SuggestQuery.newBuilder().setCount(5000)),
            Status.Code.RESOURCE_EXHAUSTED,
            "max-predictions"),
        Arguments.of(
            Query.newBuilder()
                .setSuggest(
                    SuggestQuery.newBuilder()
                        .addAllTouches(Collections.nCopies(50, TouchPoint.getDefaultInstance()))),
            Status.Code.INVALID_ARGUMENT,
            "50 touches"),
        Arguments.of(
            Query.newBuilder().setUnfinished("secret".repeat(2000)).setPredictions(1),
            Status.Code.RESOURCE_EXHAUSTED,
            "max-token-length"),
        Arguments.of(
            Query.newBuilder().setSearch(Search.newBuilder().setReading("secret")),
            Status.Code.FAILED_PRECONDITION,
            "no lexicon"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("badQueries")
  void aRefusedQueryKeepsItsStreamAndItsEdit(Query.Builder query, Status.Code code, String cause) {
    double counted = TestServer.metric(running.server(), "keygram_refusals_total");
    TypeRequest.Builder addToken =
        TypeRequest.newBuilder().setEdit(Edit.newBuilder().addTokens("secret")).setQuery(query);
    TypeCall raw = open(running, opening(""));
    TypeCall optedIn =
        open(running, TypeRequest.newBuilder().setOpen(Open.newBuilder().setReportRefusals(true)));
    for (TypeCall stream : List.of(raw, optedIn)) {
      TypeResponse response =
          stream
              .ask(stream.equals(raw) ? edit(0, 0, "secret").setQuery(query) : addToken)
              .orElseThrow();
      assertThat(response.getRefusal().getCode()).isEqualTo(code.value());
      assertThat(response.getRefusal().getMessage()).contains(cause).doesNotContain("secret");
      assertThat(response.getChangesCount()).isOne();
      assertThat(response.hasSuggest()).isFalse();
    }
    assertThat(
            raw.ask(TypeRequest.newBuilder().setQuery(SUGGEST)).orElseThrow().getSuggest().getEnd())
        .isEqualTo(6);
    assertThat(
            optedIn
                .ask(TypeRequest.newBuilder().setQuery(SUGGEST.toBuilder().setCursor(1)))
                .orElseThrow()
                .getSuggest()
                .getPreviousWord())
        .isEqualTo("secret");
    assertThat(TestServer.metric(running.server(), "keygram_refusals_total"))
        .isEqualTo(counted + 2);

    // A client that has not opted in, and uses nothing new, would not look for a refusal.
    TypeCall released = running.channel().open();
    assertThat(released.ask(addToken).map(TypeResponse::hasRefusal))
        .isEqualTo(query.hasSuggest() ? Optional.of(true) : Optional.empty());
  }

  @Test
  void rawSuggestionsRefuseAnUnfinishedWord() {
    assertThat(
            open(running, opening("a "))
                .ask(TypeRequest.newBuilder().setQuery(SUGGEST.toBuilder().setUnfinished("secret")))
                .orElseThrow()
                .getRefusal()
                .getMessage())
        .contains("unfinished word");
  }

  static Stream<Arguments> badRequests() {
    TypeRequest.Builder tokens = TypeRequest.newBuilder().setOpen(Open.getDefaultInstance());
    return Stream.of(
        Arguments.of(
            opening("secret"),
            TypeRequest.newBuilder().setEdit(Edit.getDefaultInstance()),
            "takes a text_edit"),
        Arguments.of(tokens, edit(0, 0, "secret"), "not a text_edit"),
        Arguments.of(
            tokens.clone().setOpen(Open.newBuilder().setText("").addTokens("secret")),
            null,
            "not both"),
        Arguments.of(
            opening("secret\ud83d\ude00"),
            edit(0, 8, ""),
            "[0, 8) is not within the field's 7 code points"),
        Arguments.of(opening("secret"), edit(2, 1, ""), "[2, 1)"),
        Arguments.of(
            opening("secret"), edit(0, 0, "secret ".repeat(40_000)), "max-stream-characters"),
        Arguments.of(
            opening("secret").setHistory(ByteString.copyFromUtf8("secret")), null, "history: "),
        Arguments.of(
            tokens
                .clone()
                .setOpen(Open.newBuilder().setKeyboard(Keyboard.newBuilder().setLayoutName("x"))),
            null,
            "layout_name"),
        Arguments.of(
            opening(""),
            TypeRequest.newBuilder().addEvents(HistoryEvent.getDefaultInstance()),
            "event 0 is empty"),
        Arguments.of(
            opening(""),
            TypeRequest.newBuilder().addAllEvents(Collections.nCopies(1001, committed("secret"))),
            "max-history-events"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("badRequests")
  void aBadOpenOrEditEndsTheStreamWithItsCause(
      TypeRequest.Builder first, TypeRequest.@Nullable Builder second, String cause) {
    TypeCall stream = open(running, first);
    if (second != null) {
      stream.ask(second);
    }
    stream.assertEnds(
        cause.startsWith("max-") ? Status.Code.RESOURCE_EXHAUSTED : Status.Code.INVALID_ARGUMENT,
        cause);
  }

  @Test
  void theTextAndTheHistoryCountAsMemoryUntilTheStreamEnds() {
    TypingHistory history = new TypingHistory();
    for (int i = 0; i < 1000; i++) {
      history.learnWord(
          "", "word" + (char) ('a' + i % 26) + (char) ('a' + i / 26 % 26) + (char) ('a' + i / 676));
    }
    try (TestServer small =
        TestServer.start(
            KeygramServer.builder()
                .metricsPort(0)
                .drain(Duration.ZERO)
                .limit(Limit.TEXT_BYTES, 100_000)
                .addModel("en", TestModels.starter()))) {
      open(small, opening("secret ".repeat(1000)))
          .assertEnds(Status.Code.RESOURCE_EXHAUSTED, "max-text-bytes");
      open(small, opening("").setHistory(ByteString.copyFrom(history.toBytes())))
          .assertEnds(Status.Code.RESOURCE_EXHAUSTED, "max-text-bytes");
      assertThat(TestServer.metric(small.server(), "keygram_text_bytes")).isZero();
      assertThat(open(small, opening("a short one")).ask(edit(0, 1, "A"))).isPresent();
    }
  }

  @Test
  void eventsTeachOnlyTheirOwnStream() {
    Function<TypeCall, String> offered =
        stream ->
            stream
                .ask(TypeRequest.newBuilder().setQuery(SUGGEST))
                .orElseThrow()
                .getSuggest()
                .toString();
    TypeCall taught = open(running, opening("Dear Okonk"));
    taught.ask(
        TypeRequest.newBuilder().addEvents(committed("Okonkwo")).addEvents(committed("Okonkwo")));
    assertThat(offered.apply(taught)).contains("Okonkwo");
    assertThat(offered.apply(open(running, opening("Dear Okonk")))).doesNotContain("Okonkwo");
    taught.ask(
        TypeRequest.newBuilder().addEvents(HistoryEvent.newBuilder().setForgotten("okonkwo")));
    assertThat(offered.apply(taught)).doesNotContain("Okonkwo");

    TypingHistory other = new TypingHistory();
    other.learnWord("dear", "Okonkwa");
    taught.ask(
        TypeRequest.newBuilder()
            .setHistory(ByteString.copyFrom(other.toBytes()))
            .addEvents(committed("Okonkwa")));
    assertThat(offered.apply(taught)).contains("Okonkwa");
  }
}
