package dev.keygram.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keygram.formats.testing.RandomEdits;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.server.KeygramServer;
import dev.keygram.v1.Change;
import dev.keygram.v1.Open;
import dev.keygram.v1.Query;
import dev.keygram.v1.ScoreOptions;
import dev.keygram.v1.ScoreRequest;
import dev.keygram.v1.ScoredInput;
import dev.keygram.v1.TypeResponse;
import io.grpc.Status;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypingStreamTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 500})
  void afterRandomEditsAStreamEqualsAFreshScore(int cacheEntries) {
    try (Loopback typed =
            Loopback.start(
                KeygramServer.builder()
                    .addModel("en", TestModels.smallEnglish())
                    .cacheEntries(cacheEntries));
        Loopback fresh = Loopback.of(TestModels.smallEnglish())) {
      long flags = 0;
      for (int seed = 0; seed < 40; seed++) {
        Random random = RandomModels.generator(seed);
        ScoreOptions options =
            ScoreOptions.newBuilder()
                .setFlags(true)
                .setMinConfidence(random.nextFloat())
                .setNormalize(random.nextBoolean())
                .setOmitSentenceStart(random.nextBoolean())
                .setOmitSentenceEnd(random.nextBoolean())
                .build();
        try (TypingStream stream =
            typed
                .client()
                .openStream(
                    Open.newBuilder()
                        .setOptions(options)
                        .addAllTokens(RandomEdits.next(random, 0).tokens())
                        .build())) {
          for (int round = 0; round < 8; round++) {
            // Several edits are under way at once.
            for (int edits = 1 + random.nextInt(5); edits > 0; edits--) {
              RandomEdits.Step step = RandomEdits.next(random, stream.tokens().size());
              stream.replace(step.start(), step.end(), step.tokens());
            }
            FieldView view = stream.await();
            ScoredInput expected =
                fresh
                    .client()
                    .score(
                        ScoreRequest.newBuilder()
                            .setOptions(options)
                            .addInputs(Loopback.tokens(stream.tokens()))
                            .build())
                    .getResults(0);
            assertThat(view.tokens()).isEqualTo(stream.tokens());
            assertThat(view.scores()).as("seed %d", seed).isEqualTo(expected.getTokensList());
            assertThat(view.log10Prob()).isEqualTo(expected.getLog10Prob());
            flags += view.flags().size();
          }
        }
      }
      assertThat(flags).isGreaterThan(100);
    }
  }

  @Test
  void rightContextRaisesAFlagAndAnEditWithdrawsIt() {
    try (Loopback loopback = Loopback.of(TestModels.starter());
        TypingStream stream = loopback.client().openStream("")) {
      stream.append("I", "got", "a", "letter", "form", "my", "mother");
      assertThat(stream.await().flags()).containsOnlyKeys(4);
      TypeResponse response = stream.replace(4, 5, List.of("from")).join();
      assertThat(response.getChangesList()).extracting(Change::getIndex).containsExactly(4, 5, 6);
      stream.backspace();
      assertThat(stream.await().flags()).isEmpty();
      assertThat(stream.view().tokens()).containsExactly("I", "got", "a", "letter", "from", "my");
    }
  }

  @ParameterizedTest
  @CsvSource({"-1, 0, RESOURCE_EXHAUSTED, max-predictions", "1, 4, INVALID_ARGUMENT, '[4, 4)'"})
  void aRefusedQueryFailsAloneAndTheFieldGoesOn(
      int predictions, int cursor, Status.Code code, String cause) {
    try (Loopback loopback = Loopback.of(TestModels.smallEnglish());
        TypingStream stream = loopback.client().openStream("")) {
      stream.append("thank", "you", "very");
      CompletableFuture<TypeResponse> bad =
          stream.query(Query.newBuilder().setPredictions(predictions).setCursor(cursor).build());
      Query good = Query.newBuilder().setPredictions(3).build();
      assertThat(stream.query(good).join().getPredictions(0).getText()).isEqualTo("much");
      assertThat(stream.replace(0, 3, List.of("thank"), good).join().getPredictions(0).getText())
          .isEqualTo("you");
      Status status = Loopback.failureOf(bad::join);
      assertThat(status.getCode()).isEqualTo(code);
      assertThat(status.getDescription()).contains(cause);
    }
  }

  @Test
  void aRefusedStreamFailsItsEditsAndKeepsItsText() {
    try (Loopback loopback = Loopback.of(TestModels.smallEnglish());
        TypingStream stream = loopback.client().openStream("klingon")) {
      assertThatThrownBy(() -> stream.replace(1, 1, List.of("x")))
          .isInstanceOf(IndexOutOfBoundsException.class);
      CompletableFuture<TypeResponse> edit = stream.append("kept");
      assertThat(Loopback.failureOf(edit::join).getCode()).isEqualTo(Status.Code.NOT_FOUND);
      assertThat(Loopback.failureOf(stream::await).getCode()).isEqualTo(Status.Code.NOT_FOUND);
      assertThat(stream.tokens()).containsExactly("kept");
    }
  }
}
