package dev.keygram.cli.internal.interactive;

import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.console.TextTable;
import dev.keygram.client.KeyboardSession;
import dev.keygram.client.KeygramClient;
import dev.keygram.history.TypingHistory;
import dev.keygram.typing.keyboard.Layout;
import dev.keygram.v1.SuggestResponse;
import dev.keygram.v1.Suggestion;
import dev.keygram.v1.TouchPoint;
import java.io.IOException;
import java.util.stream.Collectors;

/** The part of the demo that types at a server as a keyboard does. Every answer is the server's. */
final class KeyboardDemo {
  private final KeygramClient client;
  private final TypingHistory history = new TypingHistory();
  private final TextTable table = new TextTable("  ", "typed", "a space gives", "the strip shows");

  private KeyboardDemo(KeygramClient client) {
    this.client = client;
  }

  static void run(Terminal terminal, KeygramClient client) throws IOException {
    KeyboardDemo demo = new KeyboardDemo(client);
    demo.show("capitals", "we flew to london");
    demo.show("autocorrect", "I read teh");
    demo.show("a mistyped start", "I stayed home becua");
    demo.show("a missed space", "I said thankyou");
    demo.show("the next word", "Thank you very ");
    demo.showTouches();
    demo.showName();
    demo.showUndo();
    demo.table.print(terminal);
  }

  /** Types one text twice, with its middle letter touched at either edge of its key. */
  private void showTouches() {
    String text = "It was a cip";
    Layout.Key key =
        Layout.QWERTY.keys().stream()
            .filter(each -> each.character() == 'i')
            .findFirst()
            .orElseThrow();
    TouchPoint.Builder touch = TouchPoint.newBuilder().setY(key.y());
    show(
        "i touched near u",
        text,
        touch.setX(key.x() - 0.4f).build(),
        TouchPoint.getDefaultInstance());
    show(
        "i touched near o",
        text,
        touch.setX(key.x() + 0.4f).build(),
        TouchPoint.getDefaultInstance());
  }

  private void showName() {
    show("a new name", "Ask Priy");
    for (int i = 0; i < 2; i++) {
      try (KeyboardSession keys = type("Ask Priyanka ")) {
        keys.await();
      }
    }
    show("after two uses", "Ask Priy");
  }

  private void showUndo() {
    try (KeyboardSession keys = type("I read teh ")) {
      keys.undoCorrection().join();
    }
    show("after an undo", "I read teh");
  }

  /** Types a text into a new field, one key a message, with these touches for its last keys. */
  private KeyboardSession type(String text, TouchPoint... touches) {
    KeyboardSession keys = client.openKeyboard("", history);
    for (int i = 0; i < text.length(); i++) {
      String key = text.substring(i, i + 1);
      int touch = i - (text.length() - touches.length);
      if (key.equals(" ")) {
        keys.commit(key);
      } else {
        keys.type(key, touch < 0 ? TouchPoint.getDefaultInstance() : touches[touch]);
      }
    }
    return keys;
  }

  private void show(String what, String text, TouchPoint... touches) {
    try (KeyboardSession keys = type(text, touches)) {
      SuggestResponse answer = keys.suggest().join().suggestions();
      table.add(
          "  " + what,
          text + "_",
          answer.getOnSpace(),
          answer.getSuggestionsList().stream()
              .map(Suggestion::getText)
              .collect(Collectors.joining(" | ")));
    }
  }
}
