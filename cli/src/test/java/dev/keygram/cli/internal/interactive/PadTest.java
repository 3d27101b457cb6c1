package dev.keygram.cli.internal.interactive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.keygram.client.KeygramClient;
import dev.keygram.client.TypingStream;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.server.KeygramServer;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class PadTest {
  @Test
  void flagsFixesAndCompletes() throws IOException {
    try (KeygramServer server =
            KeygramServer.builder().port(0).addModel("en", TestModels.starter()).start();
        KeygramClient client = KeygramClient.connect(server.address());
        TypingStream stream = client.openStream("")) {
      Pad pad = new Pad(stream);
      for (char key : "I got a letter form my mot".toCharArray()) {
        pad.insert(String.valueOf(key));
        pad.sync();
      }
      assertThat(pad.flags())
          .extracting(Pad.PlacedFlag::start, Pad.PlacedFlag::end)
          .containsExactly(tuple(15, 19));
      pad.accept(0);
      pad.sync();
      pad.fix();
      pad.sync();
      assertThat(pad.text()).isEqualTo("I got a letter from my mother ");
      assertThat(pad.flags()).isEmpty();
      pad.move(Integer.MIN_VALUE);
      pad.delete(1);
      pad.sync();
      assertThat(stream.tokens()).containsExactly("got", "a", "letter", "from", "my", "mother");
    }
  }
}
