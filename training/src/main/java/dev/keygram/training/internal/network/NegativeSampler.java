package dev.keygram.training.internal.network;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.TreeMultimap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Draws wrong words for the network to tell a right one from: noise from the whole text, and words
 * that are spelled like it. Words are {@link NetworkText}'s numbers, and are drawn in proportion to
 * their count to the power of 3/4, as in word2vec.
 *
 * <p>Some words are drawn more often than others whatever the context. The offsets are the log odds
 * that this alone gives, so the network has only to learn what the context adds. It is immutable.
 */
final class NegativeSampler {
  /** How many words of noise go with each right one. */
  static final int NOISE_WORDS = 8;

  private static final double POWER = 0.75;
  private static final int NOISE_SLOTS = 1 << 20;

  /** Words that share a stem of at least this length are alike. */
  private static final int MIN_STEM = 4;

  private static final int MAX_ENDING = 3;

  /**
   * The most words that are alike for one reason. Where words are one letter long, all would be.
   */
  private static final int MAX_GROUP = 64;

  private final double[] weights;
  private final int[] noise = new int[NOISE_SLOTS];
  private final float[] noiseOffsets;
  private final int[][] similar;
  private final double[][] similarSums;
  private final float[] similarOffsets;

  NegativeSampler(NetworkText text) {
    int size = text.keyCount();
    weights = new double[size];
    Arrays.setAll(weights, word -> text.isWord(word) ? StrictMath.pow(text.count(word), POWER) : 0);
    double[] sums = runningSums(IntStream.range(0, size).toArray());
    double total = sums[size - 1];
    Arrays.setAll(noise, slot -> placeOf(sums, (slot + 0.5) / NOISE_SLOTS));
    similar = similarWords(text);
    similarSums = Arrays.stream(similar).map(this::runningSums).toArray(double[][]::new);
    noiseOffsets = new float[size];
    similarOffsets = new float[size];
    double words = (double) text.wordCount();
    for (int word = 0; word < size; word++) {
      double ratio = text.count(word) / weights[word];
      noiseOffsets[word] = (float) StrictMath.log(ratio * total / words / NOISE_WORDS);
      if (hasSimilar(word)) {
        similarOffsets[word] =
            (float) StrictMath.log(ratio / similarSums[word][similar[word].length - 1]);
      }
    }
  }

  private double[] runningSums(int[] words) {
    double[] sums = new double[words.length];
    for (int i = 0; i < words.length; i++) {
      sums[i] = (i == 0 ? 0 : sums[i - 1]) + weights[words[i]];
    }
    return sums;
  }

  /** Returns the first place whose running sum is over a share of the whole. */
  private static int placeOf(double[] sums, double share) {
    double wanted = share * sums[sums.length - 1];
    int low = 0;
    for (int high = sums.length - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sums[middle] <= wanted) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * Two words are alike if dropping up to one letter from each makes them equal, or if they share a
   * stem.
   */
  private static int[][] similarWords(NetworkText text) {
    SetMultimap<String, Integer> groups = LinkedHashMultimap.create();
    for (int word : text.commonKeys()) {
      for (String name : text.isWord(word) ? groupNames(text.key(word)) : List.<String>of()) {
        if (groups.get(name).size() < MAX_GROUP) {
          groups.put(name, word);
        }
      }
    }
    SetMultimap<Integer, Integer> alike = TreeMultimap.create();
    groups.asMap().values().forEach(group -> group.forEach(word -> alike.putAll(word, group)));
    return IntStream.range(0, text.keyCount())
        .mapToObj(
            word ->
                alike.get(word).stream()
                    .mapToInt(Integer::intValue)
                    .filter(other -> other != word)
                    .toArray())
        .toArray(int[][]::new);
  }

  private static List<String> groupNames(String word) {
    List<String> names = new ArrayList<>(List.of(word, word + " stem"));
    for (int at = 0; at < word.length(); at++) {
      names.add(word.substring(0, at) + word.substring(at + 1));
      if (at >= Math.max(MIN_STEM, word.length() - MAX_ENDING)) {
        names.add(word.substring(0, at) + " stem");
      }
    }
    return names;
  }

  int drawNoise(SplittableRandom random) {
    return noise[random.nextInt(NOISE_SLOTS)];
  }

  /** Returns the log odds that a word is the right one rather than noise, whatever the context. */
  float noiseOffset(int word) {
    return noiseOffsets[word];
  }

  boolean hasSimilar(int word) {
    return similar[word].length > 0;
  }

  int drawSimilar(int word, SplittableRandom random) {
    return similar[word][placeOf(similarSums[word], random.nextDouble())];
  }

  /**
   * Returns the log odds that, of two similar words, the first is right and the second was drawn
   * for it.
   */
  float similarOffset(int right, int drawn) {
    return similarOffsets[right] - similarOffsets[drawn];
  }
}
