package dev.keygram.typing.internal.suggest;

import dev.keygram.formats.model.Vocabulary;
import dev.keygram.typing.internal.channel.TypedLetters;
import dev.keygram.typing.internal.language.Language;
import dev.keygram.typing.internal.text.Characters;
import dev.keygram.typing.internal.text.Segmenter;
import dev.keygram.typing.internal.text.Token;
import dev.keygram.typing.internal.text.TokenNormalizer;
import dev.keygram.typing.internal.text.VocabularyIndex;
import dev.keygram.typing.internal.text.Word;
import dev.keygram.typing.keyboard.Suggestion;
import dev.keygram.typing.keyboard.Suggestions;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Answers a keystroke in a script that has no spaces, where nothing shows where the last word
 * began.
 *
 * <p>It tries every start from which the letters up to the cursor begin some word, and the cursor
 * itself for a next word. Each word is scored together with the likeliest split of the text before
 * it, so that words of different starts compare. Nothing is corrected, since no space says that a
 * word is finished. It is used once.
 */
final class UnspacedCompleter {
  /** Nothing is shown that scores this much below the best. */
  private static final float MARGIN = 3;

  /**
   * A word that may be meant.
   *
   * @param start the code points of the run that come before it
   * @param log10Before their log10 probability
   */
  private record Ending(int start, float log10Before, Hypothesis word) {
    float score() {
      return log10Before + word.score();
    }

    boolean isNextWord() {
      return word.kind() == Suggestion.Kind.NEXT_WORD;
    }
  }

  private static final Comparator<Ending> BEST_FIRST =
      Comparator.comparingDouble(Ending::score).reversed();

  private final ModelWords model;
  private final Segmenter segmenter;
  private final TokenNormalizer normalizer;
  private final Language language;
  private final PersonalIndex personal;
  private final List<Ending> found = new ArrayList<>();

  UnspacedCompleter(
      ModelWords model,
      Segmenter segmenter,
      TokenNormalizer normalizer,
      Language language,
      PersonalIndex personal) {
    this.model = model;
    this.segmenter = segmenter;
    this.normalizer = normalizer;
    this.language = language;
    this.personal = personal;
  }

  /**
   * Takes the number of code points before the cursor, which may stand between a letter and its
   * mark.
   */
  Suggestions complete(Keystroke keystroke, int cursor, int count) {
    Keystroke.Run run = keystroke.run(segmenter.longestWord());
    int[] chars = run.text().codePoints().toArray();
    for (int start = 0; start <= chars.length - (keystroke.end - cursor) && count > 0; start++) {
      String typed = text(chars, start, chars.length);
      if (typed.isEmpty()
          || (!Characters.isAttached(chars[start])
              && (model.index().hasWordStarting(typed) || personal.hasWordStarting(typed)))) {
        search(run.context(), chars, start, count);
      }
    }
    List<Ending> shown = choose(chars, count);
    if (shown.isEmpty()) {
      return new Suggestions(keystroke.start, keystroke.end, keystroke.typed, List.of());
    }
    // All share one span, so a word that starts later repeats the letters before it.
    Ending first = Collections.min(shown, Comparator.comparingInt(Ending::start));
    return new Suggestions(
        keystroke.end - (chars.length - first.start()),
        keystroke.end,
        text(chars, first.start(), chars.length),
        shown.stream()
            .sorted(BEST_FIRST)
            .map(
                ending ->
                    new Suggestion(
                        text(chars, first.start(), ending.start()) + ending.word().text(),
                        ending.word().kind(),
                        ending.score() - first.log10Before()))
            .toList());
  }

  private static String text(int[] chars, int from, int to) {
    return new String(chars, from, to - from);
  }

  /** Finds the likeliest words that begin with the run's letters from a start on. */
  private void search(IntList context, int[] chars, int start, int count) {
    List<Token> before = new ArrayList<>();
    segmenter.split(chars, 0, start, before);
    ModelWords.InContext words = model.after(context, false);
    float log10Before = 0;
    String previous = "";
    for (int i = 0; i < before.size(); i++) {
      Word word = normalizer.analyze(before.get(i).text());
      int id = Math.max(Vocabulary.UNKNOWN, word.id());
      // A model's own <unk> may be likelier than its words, and one letter has only a share of it.
      log10Before +=
          id == Vocabulary.UNKNOWN
              ? VocabularyIndex.FLOOR
              : Math.max(VocabularyIndex.FLOOR, words.log10ProbOfId(id));
      words = words.afterId(id, start == chars.length && i + 1 == before.size());
      previous = normalizer.rules().fold(word.normalized());
    }
    String typed = normalizer.rules().fold(text(chars, start, chars.length));
    TypedLetters letters = new TypedLetters(typed, language.slips(), language.keys());
    // One of the results may be the typed letters themselves, which add nothing.
    Results results = new Results(typed, count + 1, Float.POSITIVE_INFINITY, false);
    Search search = new Search(results, 0);
    search.add(Branch.ofWord(words, letters, typed, false, false));
    if (!personal.isEmpty()) {
      search.add(
          Branch.ofWord(personal.after(previous, model, words), letters, typed, false, false));
    }
    search.run();
    for (Hypothesis word : results.strip()) {
      if (word.kind() != Suggestion.Kind.AS_TYPED) {
        found.add(new Ending(start, log10Before, word));
      }
    }
  }

  /**
   * Returns the endings to show. Words that go on from typed letters come before next words, so
   * that a word can be completed even where its start is a common word itself.
   */
  private List<Ending> choose(int[] chars, int count) {
    double best = found.stream().mapToDouble(Ending::score).max().orElse(0);
    Set<String> texts = new HashSet<>();
    return found.stream()
        .filter(ending -> ending.score() >= best - MARGIN)
        .sorted(Comparator.comparing(Ending::isNextWord).thenComparing(BEST_FIRST))
        .filter(ending -> texts.add(text(chars, 0, ending.start()) + ending.word().text()))
        .limit(count)
        .toList();
  }
}
