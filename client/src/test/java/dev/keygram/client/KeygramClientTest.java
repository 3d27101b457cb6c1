package dev.keygram.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.testing.TestModels;
import dev.keygram.v1.Arc;
import dev.keygram.v1.Candidate;
import dev.keygram.v1.DecodeRequest;
import dev.keygram.v1.Input;
import dev.keygram.v1.Lattice;
import dev.keygram.v1.Model;
import dev.keygram.v1.PredictRequest;
import dev.keygram.v1.RankRequest;
import dev.keygram.v1.ScoreRequest;
import dev.keygram.v1.Search;
import io.grpc.Status;
import org.junit.jupiter.api.Test;

class KeygramClientTest {
  @Test
  void eachUnaryCallAnswersBlockingOrNot() {
    Input left = Input.newBuilder().setText("thank you very").build();
    ScoreRequest score = ScoreRequest.newBuilder().addInputs(left).build();
    PredictRequest predict = PredictRequest.newBuilder().setContext(left).build();
    RankRequest rank =
        RankRequest.newBuilder()
            .setLeft(left)
            .addCandidates(Candidate.newBuilder().addTokens("match"))
            .addCandidates(Candidate.newBuilder().addTokens("much"))
            .build();
    DecodeRequest decode =
        DecodeRequest.newBuilder()
            .setLeft(left)
            .setSearch(
                Search.newBuilder()
                    .setLattice(
                        Lattice.newBuilder()
                            .addArcs(Arc.newBuilder().setEnd(1).addTokens("match"))
                            .addArcs(Arc.newBuilder().setEnd(1).addTokens("much"))))
            .build();
    try (Loopback loopback = Loopback.of(TestModels.smallEnglish())) {
      KeygramClient client = loopback.client();
      assertThat(client.listModels()).extracting(Model::getName).containsExactly("model");
      assertThat(client.score(score).getResultsList())
          .containsExactly(client.score("", left.getText()));
      assertThat(client.predict(predict).getPredictions(0).getText()).isEqualTo("much");
      assertThat(client.rank(rank).getRanking(0).getIndex()).isOne();
      assertThat(client.decode(decode).getPaths(0).getTokensList()).containsExactly("much");
      assertThat(client.scoreAsync(score).join()).isEqualTo(client.score(score));
      assertThat(client.predictAsync(predict).join()).isEqualTo(client.predict(predict));
      assertThat(client.rankAsync(rank).join()).isEqualTo(client.rank(rank));
      assertThat(client.decodeAsync(decode).join()).isEqualTo(client.decode(decode));
      assertThat(Loopback.failureOf(() -> client.score("klingon", "")).getCode())
          .isEqualTo(Status.Code.NOT_FOUND);
    }
  }

  @Test
  void offsetsMapToStringIndexes() {
    String text = "\ud83d\ude00 I got a letter form my mother.";
    try (Loopback loopback = Loopback.of(TestModels.smallEnglish())) {
      assertThat(loopback.client().score("", text).getTokensList())
          .extracting(
              token ->
                  text.substring(
                      KeygramClient.stringIndex(text, token.getStart()),
                      KeygramClient.stringIndex(text, token.getEnd())))
          .containsSequence("letter", "form", "my");
    }
  }
}
