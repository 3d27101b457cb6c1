package dev.keygram.loadtest.internal.load;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.client.KeygramClient;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.loadtest.internal.typist.LineDealer;
import dev.keygram.loadtest.internal.typist.Lines;
import dev.keygram.loadtest.internal.typist.Step;
import dev.keygram.loadtest.internal.typist.Typist;
import dev.keygram.loadtest.spi.result.Workload;
import dev.keygram.server.KeygramServer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelTargetTest {
  private static final List<KeygramServer> SERVERS = new ArrayList<>();
  private static final List<KeygramClient> CLIENTS = new ArrayList<>();

  /** Starts a server with a cache, one without, and one whose model differs. */
  @BeforeAll
  static void start() throws IOException {
    for (int i = 0; i < 3; i++) {
      String arpa = RandomModels.normalized(new Random(i / 2), 3, 20).toArpa();
      KeygramServer.Builder builder =
          KeygramServer.builder().port(0).addModel("model", TestModels.compile(arpa, "exact"));
      SERVERS.add((i == 0 ? builder : builder.cacheEntries(0)).start());
      CLIENTS.add(KeygramClient.connect(SERVERS.get(i).address()));
    }
  }

  @AfterAll
  static void stop() {
    CLIENTS.forEach(KeygramClient::close);
    SERVERS.forEach(KeygramServer::close);
  }

  /** Types at the first server, and returns how many answers the reference disagrees with. */
  private static int wrongAnswers(Requests requests, boolean unary, KeygramClient reference) {
    Lines.Builder lines = new Lines.Builder();
    lines.add("w1 w2, W3 \ud83d\ude00 w12w4 \u4f60\u597d. w5");
    Typist typist = Typist.of(requests.workload(), new LineDealer(lines.build()), 1);
    int wrong = 0;
    try (Target.Session session =
        new ModelTarget(CLIENTS.subList(0, 1), reference, requests, unary).open(0)) {
      for (int i = 0; i < 40; i++) {
        Step step = typist.next();
        Object answer = session.send(step, typist.field()).join();
        wrong += session.check(step, typist.field(), answer).getAsBoolean() ? 0 : 1;
      }
    }
    return wrong;
  }

  @ParameterizedTest
  @CsvSource({
    "WORDS, false, true",
    "WORDS, true, false",
    "KEYS, false, true",
    "KEYS, true, false",
    "KEYS, true, true"
  })
  void answersAreCheckedAgainstTheReference(Workload workload, boolean unary, boolean flags) {
    Requests requests = new Requests(workload, "model", flags);
    assertThat(wrongAnswers(requests, unary, CLIENTS.get(1))).isZero();
    assertThat(wrongAnswers(requests, unary, CLIENTS.get(2))).isGreaterThan(20);
  }
}
