package dev.keygram.typing.internal.suggest;

import com.google.common.collect.Lists;
import dev.keygram.typing.internal.channel.TypedLetters;
import dev.keygram.typing.internal.predict.WordBounds;
import dev.keygram.typing.internal.text.WordTrie;
import dev.keygram.typing.keyboard.Suggestion;
import java.util.List;

/**
 * One word to be found for the typed letters from some place on: the only word, the second of a
 * split or of an elision, or the two halves of a join. It is not thread-safe.
 */
final class Branch {

  final WordSource words;
  final WordTrie trie;
  final TypedLetters letters;

  /** The typed text, of the same length as {@link #letters}, with its capitals. */
  final String typed;

  /** The place of the word's first letter. */
  final int from;

  /** What a whole word that is found here is: a correction, a split or a join. */
  final Suggestion.Kind kind;

  /** Whether a space may commit what is found here. */
  final boolean committable;

  /** Whether a typed letter may stand for one of its words' letters that has an accent. */
  final boolean matchesAccents;

  /** Whether an elided word that is found here leads on to a second. */
  final boolean elides;

  // What the words before this one add to a hypothesis.
  final float log10Prob;
  final float unigram;
  final float caseCost;
  private final String before;

  private final boolean sentenceStart;
  private final TypedCase typedCase;

  private Branch(
      WordSource words,
      TypedLetters letters,
      String typed,
      int from,
      boolean sentenceStart,
      Hypothesis before,
      boolean committable) {
    this.committable = committable;
    this.words = words;
    this.letters = letters;
    this.typed = typed;
    this.from = from;
    this.sentenceStart = sentenceStart;
    this.before = before.text();
    trie = words.trie();
    kind = before.kind();
    matchesAccents = trie.hasAccents() && kind != Suggestion.Kind.JOIN;
    elides = words.rules().elides() && isOnlyWord();
    log10Prob = before.log10Prob();
    unigram = before.unigram();
    caseCost = before.caseCost();
    typedCase = new TypedCase(typed.substring(from), sentenceStart, words.rules());
  }

  /** Returns a branch for all the letters of one typed word. */
  static Branch ofWord(
      WordSource words,
      TypedLetters letters,
      String typed,
      boolean sentenceStart,
      boolean committable) {
    return new Branch(
        words,
        letters,
        typed,
        0,
        sentenceStart,
        new Hypothesis("", Suggestion.Kind.CORRECTION, 0, 0, 0, 0, 0),
        committable);
  }

  /**
   * Returns a branch for two typed words and the space between them.
   *
   * @param words those after the context of the first
   * @param firstLog10Prob the first's probability, which the other branches have in their context
   *     and so do not count
   */
  static Branch ofJoin(
      WordSource words,
      TypedLetters letters,
      String typed,
      boolean sentenceStart,
      float firstLog10Prob) {
    return new Branch(
        words,
        letters,
        typed,
        0,
        sentenceStart,
        new Hypothesis("", Suggestion.Kind.JOIN, -firstLog10Prob, 0, 0, 0, 0),
        true);
  }

  /** Returns whether it is for all the letters of one typed word. */
  boolean isOnlyWord() {
    return kind == Suggestion.Kind.CORRECTION && before.isEmpty();
  }

  /**
   * Returns a word as the first of a split or of an elision, for the letters before a place, in its
   * likeliest capitals.
   */
  Hypothesis firstOfTwo(int rank, int end) {
    TypedCase.Written written =
        TypedCase.cheapest(
            new TypedCase(typed.substring(0, end), sentenceStart, words.rules())
                .write(words.forms(rank)));
    float probability = words.log10Prob(rank);
    return new Hypothesis(
        words.isElided(rank) ? written.text() : written.text() + " ",
        words.isElided(rank) ? Suggestion.Kind.CORRECTION : Suggestion.Kind.SPLIT,
        probability,
        words.unigram(rank),
        0,
        written.cost(),
        probability - written.cost());
  }

  /** Returns a branch for the word after the {@link #firstOfTwo}, which starts at a place. */
  Branch secondOfTwo(Hypothesis first, int firstRank, int start) {
    return new Branch(words.after(firstRank), letters, typed, start, false, first, committable);
  }

  /**
   * Returns the ways to write one of its words, with the words before it and the cost of all their
   * capitals.
   */
  List<TypedCase.Written> write(int rank) {
    List<TypedCase.Written> own = typedCase.write(words.forms(rank));
    return before.isEmpty()
        ? own
        : Lists.transform(
            own,
            written -> new TypedCase.Written(before + written.text(), caseCost + written.cost()));
  }

  /**
   * Returns what {@link WordBounds#best} does for the words that can reach a score before slips.
   */
  long best(int fromRank, int toRank, float least) {
    return words.bounds().best(fromRank, toRank, least - (log10Prob - caseCost));
  }

  /** Returns a score, before slips, that the word in a result of {@link #best} does not exceed. */
  float bound(long best) {
    return log10Prob - caseCost + WordBounds.bound(best);
  }
}
