package dev.keygram.typing.internal.text;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;

/**
 * How likely a string of letters is as a word that the vocabulary lacks, judged by the trigrams of
 * the words that it has. It is immutable.
 */
public final class LetterModel {
  private static final char EDGE = 0;
  private static final int ORDER = 3;
  private static final double UNSEEN_LETTER = 1e-3;

  /** How many occurrences of a context it takes to outweigh the shorter one. */
  private static final double SMOOTHING = 8;

  private final Long2IntOpenHashMap ngrams = new Long2IntOpenHashMap();
  private final Long2IntOpenHashMap contexts = new Long2IntOpenHashMap();

  public LetterModel(List<String> words) {
    Long2IntOpenHashMap trigrams = new Long2IntOpenHashMap();
    for (String word : words) {
      long trigram = 0;
      for (int at = 0; at <= word.length(); at++) {
        trigram = (trigram << 32 >>> 16) | letter(word, at);
        trigrams.addTo(trigram, 1);
      }
    }
    for (Long2IntMap.Entry trigram : trigrams.long2IntEntrySet()) {
      for (int n = 1; n <= ORDER; n++) {
        long top = 1L << (16 * n);
        long ngram = top | (trigram.getLongKey() & (top - 1));
        ngrams.addTo(ngram, trigram.getIntValue());
        contexts.addTo(ngram >>> 16, trigram.getIntValue());
      }
    }
  }

  private static char letter(String word, int at) {
    return at < 0 || at >= word.length() ? EDGE : word.charAt(at);
  }

  private static long context(String word, int at, int length) {
    long key = 1;
    for (int i = at - length; i < at; i++) {
      key = (key << 16) | letter(word, i);
    }
    return key;
  }

  /** Returns whether any word has this character. */
  public boolean knows(char letter) {
    return ngrams.containsKey((1L << Character.SIZE) | letter);
  }

  public double log10Prob(String word) {
    double total = 1;
    for (int at = 0; at <= word.length(); at++) {
      double prob = UNSEEN_LETTER;
      for (int n = 0; n < ORDER; n++) {
        long context = context(word, at, n);
        prob =
            (ngrams.get((context << 16) | letter(word, at)) + SMOOTHING * prob)
                / (contexts.get(context) + SMOOTHING);
      }
      total *= prob;
    }
    return Math.log10(Math.max(total, Double.MIN_NORMAL));
  }
}
