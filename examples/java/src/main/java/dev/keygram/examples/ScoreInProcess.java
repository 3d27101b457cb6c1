package dev.keygram.examples;

import dev.keygram.formats.Models;
import dev.keygram.formats.model.LanguageModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Scores a sentence with no server. It takes a model file, and then the words. */
public final class ScoreInProcess {
  private ScoreInProcess() {}

  public static void main(String[] args) throws IOException {
    LanguageModel model = Models.open(Path.of(args[0]));
    System.out.println(model.scoreSentence(List.of(args).subList(1, args.length)));
  }
}
