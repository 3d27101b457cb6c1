package dev.keygram.training.internal.select;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.primitives.Ints;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.Vocabularies;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds words that were probably written for one with an apostrophe, as in "its a shame" and "your
 * welcome". It does not ask the speller, so that a model's training text stays the same when the
 * speller's weights are fitted anew. It is immutable.
 */
public final class ApostropheSlips {
  /** How much likelier, in log10, the general model must find a sentence with the other word. */
  private static final double MIN_GAIN = 0.5;

  private final LanguageModel model;
  private final Vocabulary words;

  /** For a word's id, those of the words that it may stand for. */
  private final ImmutableListMultimap<Integer, Integer> meant;

  /**
   * Pairs each word that has an apostrophe with the word that lacks it, and with the one that lacks
   * its last letter too: "you're" with "youre" and "your".
   */
  public ApostropheSlips(LanguageModel general) {
    model = general;
    words = general.vocabulary();
    ImmutableListMultimap.Builder<Integer, Integer> pairs = ImmutableListMultimap.builder();
    for (int id = 1; id < words.size(); id++) {
      String word = words.word(id);
      int at = word.indexOf('\'');
      // A letter must be left after the apostrophe's place, or "it" would be a slip for "it's".
      for (int end = Math.max(at + 2, word.length() - 1); at > 0 && end <= word.length(); end++) {
        int typed = words.id(word.substring(0, at) + word.substring(at + 1, end));
        if (typed != Vocabulary.UNKNOWN) {
          pairs.put(typed, id);
        }
      }
    }
    meant = pairs.build();
  }

  /** Returns a sentence with {@code <unk>} in the place of each such word. */
  public List<String> mask(List<String> sentence) {
    int[] ids =
        Ints.concat(
            new int[] {words.sentenceStart()},
            sentence.stream().mapToInt(words::id).toArray(),
            new int[] {words.sentenceEnd()});
    return IntStream.range(0, sentence.size())
        .mapToObj(i -> isSlip(ids, i + 1) ? Vocabularies.UNKNOWN_WORD : sentence.get(i))
        .toList();
  }

  private boolean isSlip(int[] ids, int at) {
    for (int other : meant.get(ids[at])) {
      if (log10Around(ids, at, other) - log10Around(ids, at, ids[at]) > MIN_GAIN) {
        return true;
      }
    }
    return false;
  }

  /** Scores a word in a place, with the following words whose scores depend on it. */
  private double log10Around(int[] ids, int at, int word) {
    int reach = model.info().order() - 1;
    int from = Math.max(0, at - reach);
    int[] window = Arrays.copyOfRange(ids, from, Math.min(ids.length, at + reach + 1));
    window[at - from] = word;
    float[] log10Probs = new float[window.length];
    model.score(window, window.length, log10Probs, new byte[window.length]);
    return IntStream.range(at - from, window.length).mapToDouble(i -> log10Probs[i]).sum();
  }
}
