package dev.keygram.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keygram.formats.testing.RandomEdits;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.history.TypingHistory;
import dev.keygram.v1.Change;
import dev.keygram.v1.Input;
import dev.keygram.v1.Open;
import dev.keygram.v1.Query;
import dev.keygram.v1.ScoreOptions;
import dev.keygram.v1.ScoreRequest;
import dev.keygram.v1.ScoredInput;
import dev.keygram.v1.Splice;
import dev.keygram.v1.SuggestQuery;
import dev.keygram.v1.SuggestRequest;
import dev.keygram.v1.TypeResponse;
import io.grpc.Status;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RawTextStreamTest {
  private static final Query SUGGEST =
      Query.newBuilder().setSuggest(SuggestQuery.getDefaultInstance()).build();
  private static Loopback loopback;

  @BeforeAll
  static void start() {
    loopback = Loopback.of(TestModels.smallEnglish());
  }

  @AfterAll
  static void stop() {
    loopback.close();
  }

  private static int lengthOf(String text) {
    return text.codePointCount(0, text.length());
  }

  @Test
  void afterRandomEditsItEqualsAFreshScoreAndAFreshSuggest() {
    KeygramClient client = loopback.client();
    long flags = 0;
    for (int seed = 0; seed < 30; seed++) {
      Random random = RandomModels.generator(seed);
      ScoreOptions options =
          ScoreOptions.newBuilder()
              .setFlags(true)
              .setOmitSentenceStart(random.nextBoolean())
              .setOmitSentenceEnd(random.nextBoolean())
              .build();
      // Some texts are longer than what a suggestion reads.
      StringBuilder text = new StringBuilder("So it goes \ud83d\ude00 on. ".repeat(seed % 3 * 40));
      try (RawTextStream stream =
          client.openRawText(
              Open.newBuilder().setOptions(options).setText(text.toString()).build(),
              new TypingHistory())) {
        for (int round = 0; round < 8; round++) {
          // Several edits are under way at once.
          for (int edits = 1 + random.nextInt(5); edits > 0; edits--) {
            editAtRandom(stream, text, random);
          }
          int cursor = random.nextInt(lengthOf(text.toString()) + 1);
          assertThat(
                  stream.query(SUGGEST.toBuilder().setCursor(cursor).build()).join().getSuggest())
              .as("seed %d", seed)
              .isEqualTo(
                  client.suggest(
                      SuggestRequest.newBuilder()
                          .setOptions(options)
                          .setText(text.toString())
                          .setCursor(cursor)
                          .build()));
          ScoredInput fresh =
              client
                  .score(
                      ScoreRequest.newBuilder()
                          .setOptions(options)
                          .addInputs(Input.newBuilder().setText(text.toString()))
                          .build())
                  .getResults(0);
          RawTextView view = stream.await();
          assertThat(view)
              .as("seed %d", seed)
              .isEqualTo(
                  new RawTextView(
                      text.toString(),
                      fresh.getTokensList(),
                      fresh.hasSentenceEnd() ? fresh.getSentenceEnd() : null));
          assertThat(view.log10Prob()).isEqualTo(fresh.getLog10Prob());
          flags += view.flagged().size();
        }
      }
    }
    assertThat(flags).isGreaterThan(100);
  }

  private static void editAtRandom(RawTextStream stream, StringBuilder text, Random random) {
    RandomEdits.Step step = RandomEdits.next(random, lengthOf(text.toString()));
    String added = String.join(" ", step.tokens()) + (random.nextBoolean() ? " " : "");
    int start = text.offsetByCodePoints(0, step.start());
    int end = text.offsetByCodePoints(0, step.end());
    assertThat(stream.offset(end)).isEqualTo(step.end());
    assertThat(stream.stringIndex(step.start())).isEqualTo(start);
    if (random.nextBoolean()) {
      stream.replace(step.start(), step.end(), added);
    } else {
      stream.replaceChars(start, end, added);
    }
    text.replace(start, end, added);
  }

  @Test
  void aBadEditThrowsAndLeavesTheStreamUnharmed() {
    try (RawTextStream stream = loopback.client().openRawText("")) {
      stream.append("a\ud83d\ude00");
      assertThatThrownBy(() -> stream.replace(1, 3, ""))
          .isInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> stream.replaceChars(2, 3, ""))
          .hasMessageContaining("inside a surrogate pair");
      assertThatThrownBy(() -> stream.append("\ud83d"))
          .hasMessageContaining("half of a surrogate pair");
      assertThat(stream.await().text()).isEqualTo(stream.text()).isEqualTo("a\ud83d\ude00");
    }
    assertThatThrownBy(() -> loopback.client().openStream(Open.newBuilder().setText("").build()))
        .hasMessageContaining("openRawText");
  }

  @Test
  void aRefusedQueryFailsItsFutureAndTheNextResponseTellsOfItsEdit() {
    Query bad = SUGGEST.toBuilder().setCursor(99).build();
    try (RawTextStream raw = loopback.client().openRawText("");
        TypingStream tokens = loopback.client().openStream("")) {
      raw.append("thank ");
      tokens.append("thank");
      for (CompletableFuture<TypeResponse> refused :
          List.of(
              raw.replace(6, 6, "you very ", bad),
              tokens.replace(
                  1, 1, List.of("you", "very"), Query.newBuilder().setCursor(99).build()))) {
        assertThat(Loopback.failureOf(refused::join).getDescription()).contains("[99, 99)");
      }
      TypeResponse next = raw.query(SUGGEST).join();
      assertThat(next.getSuggest().getSuggestions(0).getText()).isEqualTo("much");
      assertThat(next.getSplice()).isEqualTo(Splice.newBuilder().setEnd(1).setCount(3).build());
      assertThat(next.getChangesList())
          .extracting(Change::getScore)
          .isEqualTo(raw.await().scores());
      assertThat(tokens.query(SUGGEST).join().getChangesCount()).isEqualTo(3);
      assertThat(tokens.await().tokens()).containsExactly("thank", "you", "very");
    }
  }

  @Test
  void aServerThatIgnoresTheNewFieldsFailsWhatNeedsThem() throws IOException {
    try (ScriptedServer old = new ScriptedServer(request -> TypeResponse.newBuilder());
        KeygramClient client = KeygramClient.connect(old.address());
        RawTextStream raw = client.openRawText("");
        TypingStream tokens = client.openStream("")) {
      for (Runnable call :
          List.<Runnable>of(
              raw.append("kept")::join,
              raw::await,
              tokens.query(SUGGEST)::join,
              () -> client.suggest("", "a"))) {
        assertThat(Loopback.failureOf(call).getCode()).isEqualTo(Status.Code.UNIMPLEMENTED);
      }
      assertThat(raw.text()).isEqualTo("kept");
      tokens.append("a");
      assertThat(tokens.await().tokens()).containsExactly("a");
    }
  }
}
