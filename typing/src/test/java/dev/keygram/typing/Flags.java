package dev.keygram.typing;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.spi.model.ArpaLocale;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Shows the flags on a text as strings, for tests to compare. */
final class Flags {
  static final TypingOptions DEFAULT = TypingOptions.SENTENCE.withFlags();

  private Flags() {}

  /** Returns each flagged word with its first suggestion, as "form>from". */
  static List<String> flags(TextScorer scorer, String text, TypingOptions options) {
    ScoredText result = scorer.scoreText(text, options);
    int[] chars = text.codePoints().toArray();
    List<String> flags = new ArrayList<>();
    for (int i = 0; i < result.spans().size(); i++) {
      Correction flag = result.positions().get(i).correction();
      if (flag != null) {
        int start = result.spans().get(i).start();
        int end = result.spans().get(i + flag.tokens() - 1).end();
        flags.add(
            new String(chars, start, end - start)
                + ">"
                + Iterables.getFirst(flag.suggestions(), ""));
      }
    }
    return flags;
  }

  static List<String> flags(TextScorer scorer, String text) {
    return flags(scorer, text, DEFAULT);
  }

  /** Returns a scorer that has these words, all equally likely. An empty tag is no locale. */
  static TextScorer scorerOf(String tag, String words) {
    ReferenceModel model = new ReferenceModel(1);
    Splitter.on(' ').split(words).forEach(word -> model.put(List.of(word), -1.5f, 0));
    return scorerOf(tag, model, List.of());
  }

  static TextScorer scorerOf(String tag, ReferenceModel model, List<String> dictionary) {
    ModelCompiler compiler = new ModelCompiler("exact");

    compiler = dictionary.isEmpty() ? compiler : compiler.dictionary(dictionary);
    NgramTable table =
        TestModels.table(ArpaLocale.line(Locale.forLanguageTag(tag)) + model.toArpa());
    return TextScorer.of(compiler.compile(table));
  }
}
