package org.example;

import dev.keygram.client.KeygramClient;
import dev.keygram.client.TypingStream;
import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.server.KeygramServer;
import dev.keygram.training.Trainer;
import java.nio.file.Path;
import java.util.List;

/** Trains on a text file, compiles the model to 1 MB, serves it and checks a sentence. */
public final class TrainAndServe {
  public static void main(String[] args) throws Exception {
    NgramTable table = new Trainer().train(List.of(InputSource.of(Path.of(args[0]))));
    LanguageModel model = new ModelCompiler().budget(1_000_000).compile(table);
    System.out.println(model.info().sizeBytes() + " bytes");
    try (KeygramServer server = KeygramServer.builder().port(0).addModel("mine", model).start();
        KeygramClient client = KeygramClient.connect(server.address());
        TypingStream field = client.openStream("mine")) {
      List.of("I", "got", "a", "call", "form", "my", "mother").forEach(field::append);
      field.await().flags().forEach((i, f) -> System.out.println(i + " " + f.getSuggestionsList()));
    }
  }
}
