package dev.keygram.typing.spi;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Floats;
import dev.keygram.typing.internal.IndexedModel;
import dev.keygram.typing.internal.channel.KeyGeometry;
import dev.keygram.typing.internal.channel.SlipLearner;
import dev.keygram.typing.internal.language.Language;
import dev.keygram.typing.internal.suggest.PersonalWords;
import dev.keygram.typing.internal.suggest.Typist;
import dev.keygram.typing.internal.text.WordTrie;
import dev.keygram.typing.keyboard.Touch;
import java.util.ArrayList;
import java.util.List;

/**
 * Opens the error model and autocorrection to fitting. A correction's log10 odds are the dot
 * product of its features and the weights for real words, or those for non-words. Any number of
 * threads may share it.
 */
public final class KeyboardFeatures {
  /** Learns what slips cost from examples. It is not thread-safe. */
  public final class SlipExamples {
    private final SlipLearner learner = new SlipLearner(indexed.language().slips(), keys);

    private SlipExamples() {}

    /**
     * Adds what was typed for one or two words, rightly or not.
     *
     * @param touches one for each typed character, or none
     * @param weight how much it counts
     */
    public void add(String typed, String meant, List<Touch> touches, double weight) {
      String folded = indexed.rules().fold(typed);
      if (Math.max(typed.length(), meant.length()) <= WordTrie.MAX_LENGTH) {
        learner.add(
            folded,
            indexed.rules().fold(meant),
            touches.size() == folded.length() ? touches : List.of(),
            weight);
      }
    }

    /** Returns how many of the examples' touches lay on or beside their keys. */
    public double usedTouches() {
      return learner.usedTouches();
    }

    /** Returns the same model and language, with the costs that these examples give. */
    public KeyboardFeatures learn() {
      return with(indexed.language().withSlips(learner.costs()));
    }
  }

  private final IndexedModel indexed;
  private final KeyGeometry keys;

  KeyboardFeatures(IndexedModel indexed, KeyGeometry keys) {
    this.indexed = indexed;
    this.keys = keys;
  }

  private KeyboardFeatures with(Language language) {
    return new KeyboardFeatures(indexed.withLanguage(language), keys);
  }

  /** Returns the speller that has this error model. */
  public SpellerFeatures speller() {
    return new SpellerFeatures(indexed);
  }

  public SlipExamples newSlipExamples() {
    return new SlipExamples();
  }

  /** Returns the number of learned rules for groups of letters. */
  public int ruleCount() {
    return indexed.language().slips().rules().size();
  }

  /** Returns autocorrection's weights for real words or for non-words. */
  public double[] weights(boolean realWord) {
    return Doubles.toArray(Floats.asList(indexed.language().commitWeights(realWord)));
  }

  public KeyboardFeatures withWeights(double[] realWord, double[] nonWord) {
    return with(indexed.language().withCommitWeights(realWord, nonWord));
  }

  /**
   * Returns the corrections that a space after a text might commit. Each one's {@code meant} is the
   * whole text as it would then stand.
   *
   * @param touches those of the text's last characters
   */
  public List<SpellerFeatures.CandidateFeatures> corrections(String text, List<Touch> touches) {
    List<SpellerFeatures.CandidateFeatures> found = new ArrayList<>();
    indexed
        .suggester()
        .describe(
            text,
            touches,
            new Typist(true, keys, 0, new PersonalWords(List.of(), null)),
            (meant, start, realWord, values) ->
                found.add(
                    new SpellerFeatures.CandidateFeatures(
                        text.substring(0, text.offsetByCodePoints(0, start)) + meant,
                        realWord,
                        values)));
    return found;
  }
}
