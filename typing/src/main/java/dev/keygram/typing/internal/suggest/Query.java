package dev.keygram.typing.internal.suggest;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Iterables;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.cache.PackedBytes;
import dev.keygram.typing.internal.channel.KeyGeometry;
import dev.keygram.typing.internal.channel.TypedLetters;
import dev.keygram.typing.internal.language.Language;
import dev.keygram.typing.internal.text.VocabularyIndex;
import dev.keygram.typing.internal.text.WordTrie;
import dev.keygram.typing.keyboard.Suggestion;
import dev.keygram.typing.keyboard.Suggestions;
import dev.keygram.typing.keyboard.Touch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One keystroke in a script with spaces, with the results of its search. It is used once. */
final class Query {
  /**
   * A correction with these log10 odds is always shown, so that the user sees it coming. One of a
   * single letter is not, since that is nearly always the start of a word.
   */
  private static final float SURE = 1.5f;

  private final ModelWords model;
  private final Language language;
  private final SuggestionCache cache;
  private final LocaleRules rules;
  private final Keystroke keystroke;
  private final Typist typist;
  private final List<Touch> touches;
  private final int count;
  private final ModelWords.InContext words;
  private final KeyGeometry keys;
  private final PersonalIndex personal;

  /** The word before the typed one, if the two may be joined. */
  private final Keystroke.@Nullable FirstHalf firstHalf;

  /** What the search found, and the judge of its corrections. */
  private record Found(Results results, Autocorrect autocorrect) {}

  /** Does only what it takes to make the {@link #cacheKey}. */
  Query(
      ModelWords model,
      Language language,
      SuggestionCache cache,
      Keystroke keystroke,
      List<Touch> touches,
      int count,
      Typist typist) {
    this.model = model;
    this.language = language;
    this.cache = cache;
    this.keystroke = keystroke;
    this.touches = touches;
    this.count = count;
    this.typist = typist;
    rules = model.index().rules();
    words = model.after(keystroke.context(), keystroke.typed.isEmpty());
    keys = requireNonNullElse(typist.keys(), language.keys());
    personal = typist.personal().index(rules);
    firstHalf = Joins.firstHalf(keystroke, model, language, keys);
  }

  /**
   * Returns whether others may get its answer from a cache. They must not if the user's words went
   * into it. Touches never come twice, and letters that start no word seldom do, and may be a
   * password.
   */
  boolean isShareable() {
    return personal.equals(PersonalIndex.EMPTY)
        && (touches.isEmpty() || keystroke.typed.isEmpty())
        && model.index().trie().walk(WordTrie.ROOT, keystroke.folded) != WordTrie.NONE;
  }

  /**
   * Returns all that the answer of a shareable query depends on, apart from its place in the text.
   */
  PackedBytes cacheKey() {
    PackedBytes key =
        model
            .cacheKey()
            .add(keys.serial())
            .add(count)
            .add(words.contextIds())
            .add(keystroke.typed)
            .add(keystroke.elided)
            .add(keystroke.standsAlone)
            .add(keystroke.startsSentence)
            .add(keystroke.elidedStartsSentence)
            .add(keystroke.hasCapsLock());
    return firstHalf == null
        ? key
        : key.add(firstHalf.typed()).add(firstHalf.startsSentence()).add(firstHalf.context());
  }

  private Found search() {
    boolean sentenceStart = keystroke.startsSentence;
    TypedWord typed =
        new TypedWord(keystroke.typed, keystroke.typedId(), sentenceStart, model, words);
    Autocorrect autocorrect = new Autocorrect(typed, keystroke, language, model.index(), personal);
    boolean correctable =
        keystroke.standsAlone
            && !autocorrect.leavesAlone()
            && !model.blocked().contains(typed.folded, typed.id);
    Results results =
        new Results(
            typed.text,
            count,
            correctable ? typed.score() : Float.POSITIVE_INFINITY,
            autocorrect.onlyLacksCapitals());
    TypedLetters letters = letters(typed.text, typed.folded);
    String aligned = alignedText(typed.text, typed.folded);
    float maxCost = typed.searchable || isDotted(typed.folded) ? SlipWalk.MAX_SLIP_COST : 0;
    Search search = new Search(results, maxCost);
    addModelWords(Branch.ofWord(words, letters, aligned, sentenceStart, true), maxCost, search);
    if (!personal.isEmpty()) {
      // A history's probabilities are too rough to overrule a word that the model knows.
      search.add(
          Branch.ofWord(
              personal.after(keystroke.previousWord(), model, words),
              letters,
              aligned,
              sentenceStart,
              !typed.isKnown()));
    }
    if (correctable && firstHalf != null) {
      addJoin(firstHalf, search);
    }
    search.run();
    return new Found(results, autocorrect);
  }

  /**
   * Adds the branch of the model's own words, from its recorded matches where those are worth
   * having.
   */
  private void addModelWords(Branch branch, float maxCost, Search search) {
    RecordedMatches recorded =
        touches.isEmpty() && model.isWorthRecording(keystroke.folded)
            ? cache.matches(branch, keys, maxCost, model.predictor())
            : null;
    if (recorded == null) {
      search.add(branch);
    } else {
      search.add(branch, recorded);
    }
  }

  private TypedLetters letters(String text, String folded) {
    // Touches can't be matched to letters that folding has merged or split.
    boolean aligned = text.codePointCount(0, text.length()) == folded.length();
    return new TypedLetters(
        folded,
        language.slips(),
        keys,
        aligned ? touches : List.of(),
        typist.touchSpread() > 0 ? typist.touchSpread() : language.slips().touchSpread());
  }

  /** Adds the branch that joins the typed word to the one before. */
  private void addJoin(Keystroke.FirstHalf half, Search search) {
    ModelWords.InContext before = model.after(half.context(), false);
    TypedWord first = new TypedWord(half.typed(), half.id(), half.startsSentence(), model, before);
    if (first.checkable && !personal.isListed(first.folded)) {
      String text = half.typed() + " " + keystroke.typed;
      String folded = first.folded + " " + keystroke.folded;
      search.add(
          Branch.ofJoin(
              before,
              letters(text, folded),
              alignedText(text, folded),
              half.startsSentence(),
              first.log10Prob));
    }
  }

  Suggestions answer() {
    Found found = search();
    Autocorrect.Decision decision =
        found
            .autocorrect()
            .decide(found.results().corrections(), firstHalf == null ? "" : firstHalf.typed());
    List<Hypothesis> strip =
        decision == null ? found.results().strip() : stripWith(found.results().strip(), decision);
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
        committed == null ? before + keystroke.typed : committed.textAfter(before),
        suggestions);
  }

  /** Returns the strip, with what a space commits in it if there is room or that is sure. */
  private List<Hypothesis> stripWith(List<Hypothesis> best, Autocorrect.Decision decision) {
    Hypothesis committed = decision.correction();
    List<Hypothesis> strip = new ArrayList<>(best);
    int place = Iterables.indexOf(strip, committed::isSameAs);
    if (place >= 0) {
      // It is shown as a correction, even where it also completes the typed letters.
      strip.set(place, committed.withScore(strip.get(place).score()));
    } else if (strip.size() < count
        || (count > 0 && decision.log10Odds() >= SURE && keystroke.folded.length() >= 2)) {
      float score =
          Math.min(
              committed.score(),
              strip.isEmpty() ? Float.MAX_VALUE : strip.get(strip.size() - 1).score());
      strip.subList(Math.min(strip.size(), count - 1), strip.size()).clear();
      strip.add(committed.withScore(score));
    }
    return strip;
  }

  void describe(Suggester.FeatureListener listener) {
    Found found = search();
    for (Hypothesis correction : found.results().corrections()) {
      if (found.autocorrect().isAllowed(correction)) {
        listener.accept(
            correction.text(),
            correction.isJoin() ? requireNonNull(firstHalf).start() : keystroke.start,
            keystroke.typedId() != Vocabulary.UNKNOWN,
            found.autocorrect().features(correction));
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
