package dev.keygram.examples;

import dev.keygram.client.KeygramClient;
import dev.keygram.client.TypingStream;
import dev.keygram.v1.Query;
import java.util.List;

/** Types a sentence at a server, a word at a time. It takes {@code HOST:PORT}. */
public final class TypeASentence {
  private TypeASentence() {}

  public static void main(String[] args) {
    List<String> words = List.of("I", "got", "a", "letter", "form", "my");
    try (KeygramClient client =
            KeygramClient.connect(args.length > 0 ? args[0] : "localhost:50051");
        TypingStream field = client.openStream("")) {
      words.forEach(field::append);
      field
          .await()
          .flags()
          .forEach(
              (index, flag) ->
                  System.out.println(
                      words.get(index) + " -> " + String.join(", ", flag.getSuggestionsList())));

      // The next word has got as far as "mo".
      Query query = Query.newBuilder().setUnfinished("mo").setPredictions(3).build();
      field
          .query(query)
          .join()
          .getPredictionsList()
          .forEach(word -> System.out.println("next: " + word.getText()));
    }
  }
}
