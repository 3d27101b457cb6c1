package dev.keygram.formats.fuzz;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.FuzzedModels;
import dev.keygram.formats.testing.SharedData;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * The Jazzer target for the model readers. An input's first byte picks one of the targets of {@link
 * FuzzedModels}. A model that opens must also score.
 */
public final class ModelFuzzer {
  private static final List<String> TEXT = SharedData.split("w1 w2 w3 wx w1 w4 w5 w6 w2");

  private ModelFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    int target = input.length == 0 ? 0 : Math.floorMod(input[0], FuzzedModels.TARGETS);
    byte[] rest = Arrays.copyOfRange(input, Math.min(1, input.length), input.length);
    FuzzedModels.open(target, rest).ifPresent(ModelFuzzer::score);
  }

  private static void score(LanguageModel model) {
    TestModels.score(model, TEXT);
    int[] words = TEXT.stream().mapToInt(model.vocabulary()::id).toArray();
    model.score(words, words.length, new float[words.length], new byte[words.length]);
  }
}
