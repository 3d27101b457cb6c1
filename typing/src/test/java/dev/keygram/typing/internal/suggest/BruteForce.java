package dev.keygram.typing.internal.suggest;

import com.google.common.collect.Iterables;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.typing.internal.channel.LetterRule;
import dev.keygram.typing.internal.channel.Slip;
import dev.keygram.typing.internal.channel.TypedLetters;
import dev.keygram.typing.internal.text.VocabularyIndex;
import dev.keygram.typing.internal.text.WordTrie;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Scores every word, every two words and every join against some typed letters, by trying every
 * alignment. It knows no trie and no bound.
 */
final class BruteForce {
  private final LanguageModel model;
  private final List<String> words;
  private final List<String> context;
  private final TypedLetters letters;

  /** The best score of each text as a whole word. */
  final Map<String, Double> whole = new HashMap<>();

  /** The best score of each text in the strip. */
  final Map<String, Double> strip = new HashMap<>();

  /** Receives the cost of one alignment. */
  private interface Ending {
    /** Takes the typed place and the meant place that it has reached. */
    void reach(int at, int meantAt, float cost, boolean lastTyped);
  }

  BruteForce(LanguageModel model, List<String> words, List<String> context, TypedLetters letters) {
    this.model = model;
    this.words = words;
    this.context = context;
    this.letters = letters;
    for (String word : words) {
      tryWord("", context, 0, word, 0, 0);
    }
  }

  double log10Prob(List<String> before, String word) {
    return TestModels.last(model, ReferenceModel.append(before, word)).log10Prob();
  }

  /**
   * Tries a word for the letters from a place on, after the first word of a split or after nothing.
   */
  private void tryWord(
      String first,
      List<String> before,
      double firstLog10Prob,
      String word,
      int from,
      float firstCost) {
    double log10Prob = firstLog10Prob + log10Prob(before, word);
    int end = letters.length();
    double lengthCost =
        end == 0
            ? 0
            : Results.LENGTH_COST * Math.max(0, Math.log10(word.length() / (end - from + 1.0)));
    align(
        word,
        from,
        from,
        0,
        firstCost,
        true,
        (at, meantAt, cost, lastTyped) -> {
          if (at == end && meantAt == word.length()) {
            whole.merge(first + word, log10Prob - cost, Math::max);
            strip.merge(
                first + word,
                log10Prob
                    - cost
                    - (cost == 0
                        ? Results.AS_TYPED_COST
                        : lacksOnlyAccents(first + word) ? 0 : Results.WHOLE_WORD_COST),
                Math::max);
          } else if (at == end && lastTyped) {
            strip.merge(first + word, log10Prob - cost - lengthCost, Math::max);
          } else if (at < end && maySlip(at - from, cost)) {
            float swapped = cost + letters.costOf(Slip.SWAP);
            if (at + 1 == end
                && meantAt + 1 < word.length()
                && word.charAt(meantAt) != letters.charAt(at)
                && word.charAt(meantAt + 1) == letters.charAt(at)
                && swapped <= SlipWalk.MAX_SLIP_COST) {
              strip.merge(first + word, log10Prob - swapped - lengthCost, Math::max);
            }
            if (first.isEmpty() && at > 0 && meantAt == word.length()) {
              trySecondWords(word, log10Prob, at, cost + letters.costOf(Slip.MISSING_SPACE));
              trySecondWords(word, log10Prob, at + 1, cost + letters.substitution(at, ' '));
            }
          }
        });
  }

  private boolean lacksOnlyAccents(String meant) {
    return meant.length() == letters.length() && SearchTest.plain(meant).equals(letters.toString());
  }

  private void trySecondWords(String first, double log10Prob, int from, float cost) {
    if (from < letters.length() && cost <= SlipWalk.MAX_SLIP_COST) {
      for (String second : words) {
        tryWord(first + " ", ReferenceModel.append(context, first), log10Prob, second, from, cost);
      }
    }
  }

  private static boolean maySlip(int typedLetters, float cost) {
    return cost
        <= (typedLetters < SlipWalk.EARLY_LETTERS
            ? SlipWalk.MAX_COST_BEFORE_EARLY_SLIP
            : SlipWalk.MAX_COST_BEFORE_SLIP);
  }

  private void align(
      String word, int from, int at, int meantAt, float cost, boolean lastTyped, Ending ending) {
    ending.reach(at, meantAt, cost, lastTyped);
    boolean typedLeft = at < letters.length();
    boolean meantLeft = meantAt < word.length();
    if (typedLeft && meantLeft && letters.charAt(at) == word.charAt(meantAt)) {
      align(word, from, at + 1, meantAt + 1, cost, true, ending);
    }
    String bare = meantLeft ? SearchTest.plain(word.substring(meantAt, meantAt + 1)) : "";
    if (meantLeft
        && !bare.equals(word.substring(meantAt, meantAt + 1))
        && letters.toString().startsWith(bare, at)) {
      align(
          word,
          from,
          at + bare.length(),
          meantAt + 1,
          cost + letters.costOf(Slip.MISSING_ACCENT),
          typedLeft,
          ending);
    }
    if (!maySlip(at - from, cost)) {
      return;
    }
    if (meantLeft) {
      char before = meantAt == 0 ? WordTrie.ROOT_LABEL : word.charAt(meantAt - 1);
      slip(
          word,
          from,
          at,
          meantAt + 1,
          cost + letters.omission(before, word.charAt(meantAt)),
          false,
          ending);
    }
    if (!typedLeft) {
      return;
    }
    slip(word, from, at + 1, meantAt, cost + letters.insertion(at), true, ending);
    if (meantLeft && letters.charAt(at) != word.charAt(meantAt)) {
      slip(
          word,
          from,
          at + 1,
          meantAt + 1,
          cost + letters.substitution(at, word.charAt(meantAt)),
          true,
          ending);
      if (at + 1 < letters.length()
          && word.startsWith("" + letters.charAt(at + 1) + letters.charAt(at), meantAt)) {
        slip(word, from, at + 2, meantAt + 2, cost + letters.costOf(Slip.SWAP), true, ending);
      }
    }
    for (Map.Entry<LetterRule, Float> priced : SearchTest.SLIPS.rules().entrySet()) {
      LetterRule rule = priced.getKey();
      int typedEnd = at + rule.typed().length();
      int meantEnd = meantAt + rule.meant().length();
      if (word.startsWith(rule.meant(), meantAt)
          && letters.toString().startsWith(rule.typed(), at)
          && (!rule.atStart() || meantAt == 0)
          && (!rule.atEnd() || (meantEnd == word.length() && typedEnd == letters.length()))) {
        slip(word, from, typedEnd, meantEnd, cost + priced.getValue(), true, ending);
      }
    }
  }

  /**
   * Goes on after a slip, unless that has made the cost too high. A missing accent is no such slip.
   */
  private void slip(
      String word, int from, int at, int meantAt, float cost, boolean lastTyped, Ending ending) {
    if (cost <= SlipWalk.MAX_SLIP_COST) {
      align(word, from, at, meantAt, cost, lastTyped, ending);
    }
  }

  /**
   * Returns the score of each word that is the last of the context and the letters, but for the
   * space between them.
   */
  Map<String, Double> joins(TypedLetters both) {
    String half = Iterables.getLast(context);
    List<String> before = context.subList(0, context.size() - 1);
    Map<String, Double> joins = new HashMap<>();
    for (String word : words) {
      int between = word.length() - half.length() - letters.length();
      if (word.startsWith(half)
          && word.endsWith(letters.toString())
          && (between == 0 || between == 1)) {
        float cost =
            between == 0
                ? both.insertion(half.length())
                : both.substitution(half.length(), word.charAt(half.length()));
        if (cost <= SlipWalk.MAX_SLIP_COST) {
          joins.put(
              word,
              log10Prob(before, word)
                  - Math.max(VocabularyIndex.FLOOR, log10Prob(before, half))
                  - cost);
        }
      }
    }
    return joins;
  }
}
