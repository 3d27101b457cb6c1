package dev.keygram.typing.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.testing.FuzzedModels;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import dev.keygram.typing.internal.decode.Converter;
import dev.keygram.typing.internal.decode.Lexicon;
import dev.keygram.typing.internal.language.Language;
import dev.keygram.typing.internal.lexicon.LexiconFile;
import dev.keygram.typing.internal.reading.FuzzyPairs;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * The Jazzer target for typing. An input's first byte picks what the rest is: one of the {@link
 * FuzzedModels} to check, predict and suggest with, a lexicon, or a language file. Any input may
 * give a result or an error that names its place, and nothing else.
 */
public final class TypingFuzzer {
  private static final int LEXICON = FuzzedModels.TARGETS;
  private static final int LANGUAGE = LEXICON + 1;
  static final int TARGETS = LANGUAGE + 1;

  private static final String TEXT = "w1 w2 W3, wx w1 w4 w5 w6. w2";

  private TypingFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    int target = input.length == 0 ? 0 : Math.floorMod(input[0], TARGETS);
    byte[] rest = Arrays.copyOfRange(input, Math.min(1, input.length), input.length);
    try {
      switch (target) {
        case LEXICON -> convert(rest);
        case LANGUAGE -> Language.read(lines(rest), LocaleRules.NONE);
        default -> FuzzedModels.open(target, rest).ifPresent(TypingFuzzer::checkAndPredict);
      }
    } catch (InputException e) {
      FuzzedModels.assertNamesItsPlace(e);
    }
  }

  private static LineReader lines(byte[] bytes) throws IOException {
    return LineReader.open(TestModels.source(bytes));
  }

  private static void convert(byte[] file) throws IOException {
    LanguageModel model = FuzzedModels.unchanged();
    String reading = new String(file, 0, Math.min(40, file.length), UTF_8);
    new Converter(
            model,
            new Lexicon(LexiconFile.read(TestModels.source(file), ProgressListener.SILENT), model),
            FuzzyPairs.NONE)
        .convert(reading, IntList.of(), IntList.of(), 3, 4);
  }

  private static void checkAndPredict(LanguageModel model) {
    TextScorer scorer = TextScorer.of(model);
    scorer.scoreText(TEXT, TypingOptions.SENTENCE.withFlags(0));
    scorer.newField(TypingOptions.SENTENCE).at(0, 0).predict("", 3);
    scorer.suggest(TEXT, TEXT.length(), List.of(), 3, TypingOptions.SENTENCE);
    scorer.suggest(TEXT, 3, List.of(), 3, TypingOptions.SENTENCE);
  }
}
