package dev.keygram.cli.internal.interactive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.keygram.client.KeyboardSession;
import dev.keygram.client.KeygramClient;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.history.TypingHistory;
import dev.keygram.server.KeygramServer;
import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class PadTest {
  private static KeygramServer server;
  private static KeygramClient client;

  private final TypingHistory history = new TypingHistory();
  private final KeyboardSession session = client.openKeyboard("", history);
  private final Pad pad = new Pad(session);

  @BeforeAll
  static void start() throws IOException {
    server = KeygramServer.builder().port(0).addModel("en", TestModels.starter()).start();
    client = KeygramClient.connect(server.address());
  }

  @AfterEach
  void closeSession() {
    session.close();
  }

  @AfterAll
  static void stop() {
    client.close();
    server.close();
  }

  private void type(String keys) {
    keys.codePoints().mapToObj(Character::toString).forEach(pad::type);
  }

  @Test
  void flagsFixesAndCompletes() {
    session.type("\ud83d\ude00 I got a letter form ");
    type("my moth");
    assertThat(pad.flags())
        .extracting(Pad.PlacedFlag::start, Pad.PlacedFlag::end)
        .containsExactly(tuple(18, 22));
    pad.accept(pad.suggestions().indexOf("mother"));
    pad.fix();
    assertThat(pad.text())
        .isEqualTo("\ud83d\ude00 I got a letter from my mother ")
        .hasSize(pad.caret());
    assertThat(pad.flags()).isEmpty();
    pad.move(Integer.MIN_VALUE);
    pad.backspace();
    pad.delete();
    pad.move(Integer.MAX_VALUE);
    pad.delete();
    assertThat(pad.text()).isEqualTo(" I got a letter from my mother ");
    pad.clear();
    assertThat(pad.text()).isEmpty();
  }

  @Test
  void aSpaceCorrectsAndABackspaceTakesThatBackForGood() {
    type("I read teh");
    assertThat(pad.notice()).isEqualTo("Space gives: the");
    type(" ");
    assertThat(pad.text()).isEqualTo("I read the ");
    pad.backspace();
    assertThat(pad.text()).isEqualTo("I read teh ");
    pad.backspace();
    assertThat(pad.text()).isEqualTo("I read teh");
    pad.clear();
    type("I read teh ");
    assertThat(pad.text()).isEqualTo("I read teh ");
    assertThat(history.contents().undos()).containsExactly(new TypingHistory.Undo("teh", "the"));
  }

  @Test
  void aSpaceAfterAFullStopCorrectsTheSentencesLastWord() {
    type("See teh.com or wait... I read teh. ");
    assertThat(pad.text()).isEqualTo("See teh.com or wait... I read the. ");
    pad.backspace();
    assertThat(pad.text()).isEqualTo("See teh.com or wait... I read teh. ");
  }

  @Test
  void aNameIsOfferedAfterTwoUsesUntilItIsForgotten() {
    type("Ask Priyanka, then tell Priyanka and Priy");
    assertThat(pad.suggestions()).contains("Priyanka");
    pad.accept(pad.suggestions().indexOf("Priyanka"));
    pad.forget();
    assertThat(pad.notice()).isEqualTo("Forgot: Priyanka");
    type("Priy");
    assertThat(pad.suggestions()).doesNotContain("Priyanka");
  }
}
