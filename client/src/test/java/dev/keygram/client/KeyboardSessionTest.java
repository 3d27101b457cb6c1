package dev.keygram.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.net.HostAndPort;
import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.testing.TestForms;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.history.TypingHistory;
import dev.keygram.server.KeygramServer;
import dev.keygram.v1.Open;
import dev.keygram.v1.Splice;
import dev.keygram.v1.SuggestResponse;
import dev.keygram.v1.Suggestion;
import dev.keygram.v1.TouchPoint;
import dev.keygram.v1.TypeResponse;
import io.grpc.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntFunction;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class KeyboardSessionTest {
  private static Loopback loopback;

  private final TypingHistory history = new TypingHistory();

  @BeforeAll
  static void start() {
    loopback = Loopback.of(TestModels.smallEnglish());
  }

  @AfterAll
  static void stop() {
    loopback.close();
  }

  /** Types a key at a time, without waiting for any answer. */
  private static void typeKeys(KeyboardSession keys, String text) {
    for (String key : text.codePoints().mapToObj(Character::toString).toList()) {
      if (" ,.".contains(key)) {
        keys.commit(key);
      } else {
        keys.type(key);
      }
    }
  }

  private static List<String> offered(CompletableFuture<KeyResult> key) {
    return key.join().suggestions().getSuggestionsList().stream().map(Suggestion::getText).toList();
  }

  private List<String> learned() {
    return history.contents().words().stream()
        .map(word -> word.text() + " " + word.count())
        .toList();
  }

  @Test
  void separatorsCorrectTheWordBeforeThemHoweverFastTheKeysCome() {
    try (KeyboardSession keys = loopback.client().openKeyboard("", history)) {
      typeKeys(keys, "Well i dont like teh, \ud83d\ude00 thankyou.");
      assertThat(keys.await().text()).isEqualTo("Well I don't like the, \ud83d\ude00 thank you.");
    }
    assertThat(history.contents().pairs())
        .contains(
            new TypingHistory.Pair("like", "the", 1), new TypingHistory.Pair("thank", "you", 1));
  }

  @Test
  void anUndoneCorrectionIsNotLearnedOrMadeAgain() {
    try (KeyboardSession keys = loopback.client().openKeyboard("", history)) {
      keys.type("in teh");
      KeyResult committed = keys.commit(" ").join();
      assertThat(committed.corrected()).isTrue();
      assertThat(committed.edit()).isEqualTo(TextBuffer.edit(3, 6, "the "));
      assertThat(keys.undoCorrection().join().edit()).isEqualTo(TextBuffer.edit(3, 7, "teh "));
      keys.undoCorrection();
      typeKeys(keys, "in teh ");
      assertThat(keys.await().text()).isEqualTo("in teh in teh ");
    }
    assertThat(learned()).containsExactlyInAnyOrder("in 1", "teh 2");
  }

  @Test
  void aWordIsLearnedOnceAlthoughTheNextSpanTakesItIn() {
    try (KeyboardSession keys = loopback.client().openKeyboard("", history)) {
      typeKeys(keys, "We can no");
      assertThat(offered(keys.type("t"))).contains("cannot");
      keys.commit(" ");
      assertThat(keys.await().text()).isEqualTo("We can not ");
    }
    assertThat(learned()).containsExactlyInAnyOrder("We 1", "can 1", "not 1");
  }

  @Test
  void aNameTypedTwiceIsOfferedInEveryFieldUntilItIsForgotten() {
    try (KeyboardSession keys = loopback.client().openKeyboard("", history);
        KeyboardSession other = loopback.client().openKeyboard("", history)) {
      assertThat(offered(other.type("Hi Okon"))).doesNotContain("Okonkwo");
      typeKeys(keys, "Ask Okonkwo and tell Okonkwo that ");
      assertThat(offered(keys.type("Okon"))).contains("Okonkwo");
      assertThat(offered(other.suggest())).contains("Okonkwo");
      assertThat(offered(other.forget("okonkwo"))).doesNotContain("Okonkwo");
      assertThat(offered(keys.suggest())).doesNotContain("Okonkwo");
    }
  }

  @Test
  void aSuggestionIsTakenOnlyWhileItIsCurrent() {
    try (KeyboardSession keys =
        loopback
            .client()
            .openKeyboard(
                Open.newBuilder().setText("Thank you very x for it").build(), history, 1)) {
      SuggestResponse stale = keys.replaceChars(15, 16, "m").join().suggestions();
      SuggestResponse shown = keys.type("u").join().suggestions();
      assertThat(shown.getSuggestionsCount()).isOne();
      assertThatThrownBy(keys.accept(stale, 0)::join)
          .hasCauseInstanceOf(IllegalStateException.class);
      assertThat(keys.accept(shown, 0).join().cursor()).isEqualTo(20);
      assertThat(keys.await().text()).isEqualTo("Thank you very much for it");
    }
    assertThat(history.contents().pairs())
        .containsExactly(new TypingHistory.Pair("very", "much", 1));
  }

  @Test
  void aWordOfAScriptWithoutSpacesIsAcceptedWithoutOne() {
    try (Loopback chinese = Loopback.of(new ModelCompiler().compile(TestForms.unigrams("我 喝 咖啡")));
        KeyboardSession keys = chinese.client().openKeyboard("", history)) {
      keys.accept(keys.type("我喝咖").join().suggestions(), 0);
      assertThat(keys.await().text()).isEqualTo("我喝咖啡");
    }
  }

  @Test
  void aBadCallChangesNothingAndASpaceInsideAWordOnlySplitsIt() {
    try (KeyboardSession keys = loopback.client().openKeyboard("", history)) {
      keys.backspace();
      keys.type("into\ud83d\ude00");
      keys.backspace();
      assertThatThrownBy(keys.moveCursor(5)::join)
          .hasCauseInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> keys.type("ab", TouchPoint.getDefaultInstance()))
          .hasMessageContaining("1 touches for 2");
      keys.moveCursor(2);
      keys.commit(" ");
      assertThat(keys.await().text()).isEqualTo("in to");
      assertThat(keys.cursor()).isEqualTo(3);
    }
  }

  @Test
  void touchesFollowTheirCharacters() throws IOException {
    List<List<Float>> sent = new CopyOnWriteArrayList<>();
    IntFunction<TouchPoint> at = x -> TouchPoint.newBuilder().setX(x).setY(1).build();
    try (ScriptedServer server =
            new ScriptedServer(
                request -> {
                  sent.add(
                      request.getQuery().getSuggest().getTouchesList().stream()
                          .map(TouchPoint::getX)
                          .toList());
                  return TypeResponse.newBuilder()
                      .setSplice(Splice.getDefaultInstance())
                      .setSuggest(SuggestResponse.getDefaultInstance());
                });
        KeygramClient client = KeygramClient.connect(server.address());
        KeyboardSession keys = client.openKeyboard("", history)) {
      keys.type("ab", at.apply(1), at.apply(2));
      keys.backspace();
      keys.type("c");
      keys.commit(" ", at.apply(3));
      keys.moveCursor(1).join();
    }
    assertThat(sent)
        .endsWith(List.of(1f, 2f), List.of(1f), List.of(1f, 0f), List.of(1f, 0f, 3f), List.of());
  }

  @Test
  void withNoAnswersTheKeysStillReachTheText() {
    try (KeyboardSession keys = loopback.client().openKeyboard("klingon", history)) {
      String text = "teh cat ".repeat(500);
      typeKeys(keys, text);
      assertThat(Loopback.failureOf(keys::await).getCode()).isEqualTo(Status.Code.NOT_FOUND);
      assertThat(keys.text()).isEqualTo(text);
    }
  }

  @Test
  void closingTheClientLetsHeldKeysFinish() {
    try (KeygramClient client = KeygramClient.connect(loopback.server().address());
        KeyboardSession keys = client.openKeyboard("", history)) {
      keys.await();
      typeKeys(keys, "Good morning ");
    }
    assertThat(learned()).containsExactly("Good 1", "morning 1");
  }

  @Test
  void movingToAnotherReplicaMidTextChangesNothing() throws IOException {
    String half = "We met Okonkwo and Priyanka at teh station, and Okonkwo said helo. ";
    TypingHistory undisturbed = new TypingHistory();
    KeygramServer.Builder builder =
        KeygramServer.builder()
            .port(0)
            .drain(Duration.ZERO)
            .addModel("en", TestModels.smallEnglish());
    KeygramServer first = builder.start();
    try (KeygramClient client =
            KeygramClient.builder(first.address()).deadline(Duration.ofSeconds(100)).build();
        KeyboardSession keys = client.openKeyboard("", history);
        KeyboardSession reference = loopback.client().openKeyboard("", undisturbed)) {
      typeKeys(keys, half);
      keys.await();
      typeKeys(keys, half);
      first.close();
      try (KeygramServer second =
          builder.port(HostAndPort.fromString(first.address()).getPort()).start()) {
        assertThat(second.address()).isEqualTo(first.address());
        typeKeys(reference, half + half);
        assertThat(keys.type("Pri").join()).isEqualTo(reference.type("Pri").join());
        assertThat(keys.await()).isEqualTo(reference.await());
        assertThat(history.toBytes()).isEqualTo(undisturbed.toBytes());
      }
    }
  }
}
