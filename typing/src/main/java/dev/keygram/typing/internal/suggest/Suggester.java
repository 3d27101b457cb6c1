package dev.keygram.typing.internal.suggest;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Iterables;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.channel.TypedLetters;
import dev.keygram.typing.internal.language.Language;
import dev.keygram.typing.internal.text.Segmenter;
import dev.keygram.typing.internal.text.TokenNormalizer;
import dev.keygram.typing.internal.text.Tokenizer;
import dev.keygram.typing.internal.text.VocabularyIndex;
import dev.keygram.typing.internal.text.Word;
import dev.keygram.typing.keyboard.Suggestion;
import dev.keygram.typing.keyboard.Suggestions;
import dev.keygram.typing.keyboard.Touch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers keystrokes with one model. It is immutable. */
public final class Suggester {
  /** The most code points on either side of the cursor that it looks at. */
  public static final int REACH = 256;

  /**
   * The most suggestions that it gives. Their list is made for a few, and would be slow with more.
   */
  private static final int MAX_COUNT = 1000;

  /**
   * A correction with these log10 odds is always shown, so that the user sees it coming. One of a
   * single letter is not, since that is nearly always the start of a word.
   */
  private static final float SURE = 1.5f;

  /**
   * A single letter after a word with a higher log10 unigram probability starts the next word, as
   * in "I t", and is not joined to it.
   */
  static final float COMMON_WORD = -3.5f;

  /**
   * Receives the features of each correction that a space might commit, so that their weights can
   * be fitted.
   */
  public interface FeatureListener {
    /**
     * Takes the correction, where the text that it replaces starts, and whether the model knows the
     * typed word.
     */
    void accept(String meant, int start, boolean realWord, float[] features);
  }

  private final ModelWords model;
  private final Tokenizer tokenizer;
  private final Segmenter segmenter;
  private final TokenNormalizer normalizer;
  private final Language language;
  private final LocaleRules rules;

  public Suggester(
      ModelWords model,
      Tokenizer tokenizer,
      Segmenter segmenter,
      TokenNormalizer normalizer,
      Language language) {
    this.segmenter = segmenter;
    this.model = model;
    this.tokenizer = tokenizer;
    this.normalizer = normalizer;
    this.language = language;
    rules = normalizer.rules();
  }

  /**
   * Says what to show at a cursor, and what a space would commit.
   *
   * @param cursor the number of code points before it
   * @param touches those of the last characters before it
   */
  public Suggestions suggest(
      String text, int cursor, List<Touch> touches, int count, Typist typist) {
    Keystroke keystroke = keystroke(text, cursor, typist);
    int most = Math.min(count, MAX_COUNT);
    return keystroke.isUnspaced()
        ? new UnspacedCompleter(
                model, segmenter, normalizer, language, typist.personal().index(rules))
            .complete(keystroke, cursor, most)
        : new Query(keystroke, keystroke.end == cursor ? touches : List.of(), most, typist)
            .answer();
  }

  /** Tells a listener of the corrections that a space at the end of a text might commit. */
  public void describe(String text, List<Touch> touches, Typist typist, FeatureListener listener) {
    new Query(keystroke(text, text.codePointCount(0, text.length()), typist), touches, 0, typist)
        .describe(listener);
  }

  private Keystroke keystroke(String text, int cursor, Typist typist) {
    return new Keystroke(
        text, cursor, typist.sentenceStart(), model, tokenizer, normalizer, language);
  }

  /** One keystroke, with the results of its search. */
  private final class Query {
    private final Keystroke keystroke;
    private final Typist typist;
    private final List<Touch> touches;
    private final int count;
    private final TypedWord typed;
    private final Keystroke.@Nullable FirstHalf firstHalf;
    private final Autocorrect autocorrect;
    private final Results results;

    Query(Keystroke keystroke, List<Touch> touches, int count, Typist typist) {
      this.keystroke = keystroke;
      this.touches = touches;
      this.count = count;
      this.typist = typist;
      boolean sentenceStart = keystroke.startsSentence;
      ModelWords.InContext words = model.after(keystroke.context(), keystroke.typed.isEmpty());
      typed = new TypedWord(keystroke.typed, idOf(keystroke.typed), sentenceStart, model, words);
      PersonalIndex personal = typist.personal().index(rules);
      autocorrect = new Autocorrect(typed, keystroke, language, model.index(), personal);
      boolean correctable =
          keystroke.standsAlone
              && !autocorrect.leavesAlone()
              && !model.blocked().contains(typed.folded, typed.id);
      results =
          new Results(
              typed.text,
              count,
              correctable ? typed.score() : Float.POSITIVE_INFINITY,
              autocorrect.onlyLacksCapitals());

      TypedLetters letters = letters(typed.text, typed.folded);
      String aligned = alignedText(typed.text, typed.folded);
      List<Branch> branches =
          new ArrayList<>(List.of(Branch.ofWord(words, letters, aligned, sentenceStart, true)));
      if (!personal.isEmpty()) {
        // A history's probabilities are too rough to overrule a word that the model knows.
        branches.add(
            Branch.ofWord(
                personal.after(keystroke.previousWord(), model, words),
                letters,
                aligned,
                sentenceStart,
                !typed.isKnown()));
      }
      firstHalf = correctable ? keystroke.firstHalf() : null;
      if (firstHalf != null) {
        addJoin(firstHalf, personal, branches);
      }

      new Search(results, typed.searchable || isDotted(typed.folded) ? Search.MAX_SLIP_COST : 0)
          .run(branches);
    }

    private int idOf(String word) {
      Word analyzed = normalizer.analyze(word);
      return analyzed.opens() || analyzed.closes()
          ? Vocabulary.UNKNOWN
          : Math.max(Vocabulary.UNKNOWN, analyzed.id());
    }

    private TypedLetters letters(String text, String folded) {
      // Touches can't be matched to letters that folding has merged or split.
      boolean aligned = text.codePointCount(0, text.length()) == folded.length();
      return new TypedLetters(
          folded,
          language.slips(),
          requireNonNullElse(typist.keys(), language.keys()),
          aligned ? touches : List.of(),
          typist.touchSpread() > 0 ? typist.touchSpread() : language.slips().touchSpread());
    }

    /**
     * Adds the branch that joins the typed word to the one before, if some word starts as that one
     * does.
     */
    private void addJoin(Keystroke.FirstHalf half, PersonalIndex personal, List<Branch> branches) {
      String folded = rules.fold(half.typed());
      String text = half.typed() + " " + typed.text;
      if (typed.capitals() == Word.Capitals.FIRST
          || (typed.folded.length() == 1 && model.index().unigram(half.id()) > COMMON_WORD)
          || model.blocked().contains(folded, half.id())
          || personal.isListed(folded)
          || language.isInformal(folded)) {
        return;
      }
      TypedLetters letters = letters(text, folded + " " + typed.folded);
      if (!Search.canJoin(model.index().trie(), letters, folded.length())) {
        return;
      }
      ModelWords.InContext words = model.after(half.context(), false);
      TypedWord first = new TypedWord(half.typed(), half.id(), half.startsSentence(), model, words);
      if (first.checkable) {
        branches.add(
            Branch.ofJoin(
                words,
                letters,
                alignedText(text, folded + " " + typed.folded),
                half.startsSentence(),
                first.log10Prob));
      }
    }

    Suggestions answer() {
      Autocorrect.Decision decision =
          autocorrect.decide(results.corrections(), firstHalf == null ? "" : firstHalf.typed());
      List<Hypothesis> strip = decision == null ? results.strip() : stripWith(decision);
      Hypothesis committed = decision == null ? null : decision.correction();
      // An elided word and the next are one word to the typist, so both are shown and replaced.
      int start = keystroke.start - keystroke.elided.codePointCount(0, keystroke.elided.length());
      String before =
          keystroke.elidedStartsSentence ? rules.capitalize(keystroke.elided) : keystroke.elided;
      if (firstHalf != null
          && ((committed != null && committed.isJoin())
              || strip.stream().anyMatch(Hypothesis::isJoin))) {
        // All share one span, so whatever is not a join must repeat the word before the space.
        start = firstHalf.start();
        before = firstHalf.typed() + " ";
      }
      List<Suggestion> suggestions = new ArrayList<>(strip.size());
      for (Hypothesis shown : strip) {
        suggestions.add(new Suggestion(shown.textAfter(before), shown.kind(), shown.score()));
      }
      return new Suggestions(
          start,
          keystroke.end,
          committed == null ? before + typed.text : committed.textAfter(before),
          suggestions);
    }

    /** Returns the strip, with what a space commits in it if there is room or that is sure. */
    private List<Hypothesis> stripWith(Autocorrect.Decision decision) {
      Hypothesis committed = decision.correction();
      List<Hypothesis> strip = new ArrayList<>(results.strip());
      int place = Iterables.indexOf(strip, committed::isSameAs);
      if (place >= 0) {
        // It is shown as a correction, even where it also completes the typed letters.
        strip.set(place, committed.withScore(strip.get(place).score()));
      } else if (strip.size() < count
          || (count > 0 && decision.log10Odds() >= SURE && typed.folded.length() >= 2)) {
        float score =
            Math.min(
                committed.score(),
                strip.isEmpty() ? Float.MAX_VALUE : strip.get(strip.size() - 1).score());
        strip.subList(Math.min(strip.size(), count - 1), strip.size()).clear();
        strip.add(committed.withScore(score));
      }
      return strip;
    }

    void describe(FeatureListener listener) {
      for (Hypothesis correction : results.corrections()) {
        if (autocorrect.isAllowed(correction)) {
          listener.accept(
              correction.text(),
              correction.isJoin() ? requireNonNull(firstHalf).start() : keystroke.start,
              typed.isKnown(),
              autocorrect.features(correction));
        }
      }
    }
  }

  /**
   * Returns whether a folded token is two words with a full stop between them, which may be a slip.
   */
  private static boolean isDotted(String folded) {
    int dot = folded.indexOf('.');
    return dot > 0
        && VocabularyIndex.isCheckable(folded.substring(0, dot))
        && VocabularyIndex.isCheckable(folded.substring(dot + 1));
  }

  /** Returns typed text in a form that has one character for each of its folded letters. */
  private String alignedText(String text, String folded) {
    if (text.length() == folded.length()) {
      return text;
    }
    String composed = rules.plain(text);
    return composed.length() == folded.length() ? composed : folded;
  }
}
