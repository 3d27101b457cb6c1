package dev.keygram.examples;

import dev.keygram.evaluation.Evaluator;
import dev.keygram.evaluation.PredictionScore;
import dev.keygram.evaluation.TestSet;
import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.ModelReader;
import dev.keygram.formats.Models;
import dev.keygram.formats.Pruner;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.starter.StarterModel;
import dev.keygram.training.Trainer;
import dev.keygram.typing.TextScorer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Takes a model from text to a checked file, and measures it beside the starter model. It takes a
 * text to train on, another to test on, and an existing folder to write to.
 */
public final class BuildAModel {
  private BuildAModel() {}

  public static void main(String[] args) throws IOException {
    InputSource trainingText = InputSource.of(Path.of(args[0]));
    TestSet testText = TestSet.readText(InputSource.of(Path.of(args[1])));
    Path arpa = Path.of(args[2], "model.arpa.gz");
    Path compiled = Path.of(args[2], "model.kgm");
    ProgressListener listener =
        new ProgressListener() {
          @Override
          public void started(String stage) {
            System.out.println(stage + "...");
          }

          @Override
          public void warning(String message) {
            System.out.println("warning: " + message);
          }
        };

    // Train, and export in the format that other toolkits read.
    NgramTable trained = new Trainer().order(3).listener(listener).train(List.of(trainingText));
    Models.exportArpa(trained, OutputTarget.of(arpa));

    // Import that file, as you would another toolkit's, and prune it.
    ModelReader reader = new ModelReader().listener(listener);
    NgramTable table = new Pruner().threshold(1e-8).prune(reader.readTable(InputSource.of(arpa)));

    // Compile to a format, and to a budget, which prunes further if it must.
    LanguageModel hashed = new ModelCompiler("hashtbo").falsePositiveRate(1e-4).compile(table);
    LanguageModel small = new ModelCompiler().budget(1_000_000).compile(table);

    // Save, and check the file.
    Models.save(small, OutputTarget.of(compiled));
    LanguageModel saved = reader.verify(InputSource.of(compiled));

    evaluate("hashtbo", hashed, testText);
    evaluate("saved", saved, testText);
    evaluate("starter", StarterModel.open(), testText);
  }

  private static void evaluate(String name, LanguageModel model, TestSet text) throws IOException {
    PredictionScore score = new Evaluator(TextScorer.of(model)).prediction(text);
    System.out.println(
        name
            + ": "
            + model.info().sizeBytes()
            + " bytes, saves "
            + Math.round(100 * score.keystrokesSaved())
            + "% of the keys");
  }
}
