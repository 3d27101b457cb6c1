package dev.keygram.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.testing.RandomModels;
import dev.keygram.history.TypingHistory;
import dev.keygram.v1.HistoryEvent;
import dev.keygram.v1.Open;
import dev.keygram.v1.Query;
import dev.keygram.v1.Splice;
import dev.keygram.v1.SuggestQuery;
import dev.keygram.v1.SuggestResponse;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import dev.keygram.v1.WordCommitted;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Compares what a server could know of a history with the caller's, while streams keep breaking.
 */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HistorySyncTest {
  private static final List<String> WORDS = List.of("Priyanka", "Okonkwo", "dear", "kubectl");

  /** Keeps a copy as a server does, answers each query with that copy, and now and then stops. */
  private static final class ForgetfulStream implements ScriptedServer.Script {
    private final Random random;
    private TypingHistory copy = new TypingHistory();

    ForgetfulStream(Random random) {
      this.random = random;
    }

    @Override
    public TypeResponse.@Nullable Builder answer(TypeRequest request) {
      copy =
          request.hasHistory() ? TypingHistory.fromBytes(request.getHistory().toByteArray()) : copy;
      request
          .getEventsList()
          .forEach(
              event ->
                  copy.learnWord(
                      event.getCommitted().getPreviousWord(), event.getCommitted().getWord()));
      return !request.hasOpen() && random.nextInt(12) == 0
          ? null
          : TypeResponse.newBuilder()
              .setSplice(Splice.getDefaultInstance())
              .setSuggest(SuggestResponse.newBuilder().setOnSpace(copy.contents().toString()));
    }
  }

  private static HistoryEvent committed(String word) {
    return HistoryEvent.newBuilder()
        .setCommitted(WordCommitted.newBuilder().setPreviousWord("to").setWord(word))
        .build();
  }

  @Test
  void streamsThatShareAHistoryNeitherLoseNorRepeatAnEvent() throws IOException {
    Random random = new Random(1);
    AtomicInteger opened = new AtomicInteger();
    TypingHistory shared = new TypingHistory();
    TypingHistory expected = new TypingHistory();
    Query suggest = Query.newBuilder().setSuggest(SuggestQuery.getDefaultInstance()).build();
    try (ScriptedServer server =
            new ScriptedServer(
                () -> new ForgetfulStream(RandomModels.generator(opened.incrementAndGet())));
        KeygramClient client = KeygramClient.connect(server.address());
        RawTextStream first = client.openRawText(Open.getDefaultInstance(), shared);
        RawTextStream second = client.openRawText(Open.getDefaultInstance(), shared)) {
      for (int round = 0; round < 60; round++) {
        RawTextStream stream = random.nextInt(4) == 0 ? second : first;
        for (int events = random.nextInt(5); events > 0; events--) {
          String word = WORDS.get(random.nextInt(WORDS.size()));
          stream.learn(committed(word));
          expected.learnWord("to", word);
        }
        if (random.nextInt(10) == 0) {
          shared.forget("okonkwo");
          expected.forget("okonkwo");
        }
        assertThat(stream.query(suggest).join().getSuggest().getOnSpace())
            .isEqualTo(expected.contents().toString());
      }
      assertThat(shared.toBytes()).isEqualTo(expected.toBytes());
      assertThat(opened.get()).isGreaterThan(6);
    }
  }

  @Test
  void aStreamThatHasAHistoryToItselfSendsItOnlyOnce() throws IOException {
    TypingHistory history = new TypingHistory();
    history.learnWord("", "first");
    List<TypeRequest> requests = new CopyOnWriteArrayList<>();
    try (ScriptedServer server =
            new ScriptedServer(
                request -> {
                  requests.add(request);
                  return TypeResponse.newBuilder();
                });
        KeygramClient client = KeygramClient.connect(server.address());
        TypingStream stream = client.openStream(Open.getDefaultInstance(), history)) {
      WORDS.forEach(word -> stream.learn(committed(word)));
      stream.await();
    }
    assertThat(requests)
        .filteredOn(TypeRequest::hasHistory)
        .singleElement()
        .matches(TypeRequest::hasOpen);
    assertThat(requests).flatExtracting(TypeRequest::getEventsList).hasSameSizeAs(WORDS);
  }
}
