package dev.keygram.examples;

import dev.keygram.client.KeyboardSession;
import dev.keygram.client.KeygramClient;
import dev.keygram.history.TypingHistory;
import dev.keygram.v1.SuggestResponse;

/** Types at a server, a key at a time, with autocorrection. It takes {@code HOST:PORT}. */
public final class TypeOnAKeyboard {
  private TypeOnAKeyboard() {}

  public static void main(String[] args) {
    // A backend keeps one for each user, and stores its toBytes() between sessions.
    TypingHistory history = new TypingHistory();
    try (KeygramClient client =
            KeygramClient.connect(args.length > 0 ? args[0] : "localhost:50051");
        KeyboardSession keys = client.openKeyboard("", history)) {
      for (char key : "i told Okonkwo teh news and Okonkwo said ".toCharArray()) {
        if (key == ' ') {
          keys.commit(" ");
        } else {
          keys.type(String.valueOf(key));
        }
      }

      // The name has been typed twice, so it is offered now.
      SuggestResponse strip = keys.type("Okonk").join().suggestions();
      strip.getSuggestionsList().forEach(each -> System.out.println("offered: " + each.getText()));
      if (strip.getSuggestionsCount() > 0) {
        keys.accept(strip, 0);
      }
      System.out.println(keys.await().text());
    }
  }
}
