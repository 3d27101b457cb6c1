package dev.keygram.loadtest.internal.typist;

import dev.keygram.formats.model.State;
import dev.keygram.formats.spi.model.ListableModel;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws each word by a model's probability of it after the one word before. Leaving out the longer
 * n-grams keeps the phrases that the model was trained on out of the text. It is thread-safe.
 */
final class BigramSampler {
  /** Words by ascending id, each with the sum of the probabilities up to it. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Distribution(int[] words, float[] sums, double total) {

    int wordAt(double sum) {
      int found = Arrays.binarySearch(sums, (float) sum);
      return words[found < 0 ? -found - 1 : found];
    }
  }

  /** Bounds the search for a word that backs off, where nearly every word has a bigram. */
  private static final int MAX_REDRAWS = 20;

  private final ListableModel model;
  private final ListableModel.Listing listing;
  private final Distribution unigrams;

  /** By the first word, and made when it is first drawn. Threads that race make equal ones. */
  private final @Nullable Distribution[] bigrams;

  /** Takes a model of order 2 or more, in a format that lists its n-grams. */
  BigramSampler(ListableModel model) {
    this.model = model;
    listing = model.listNgrams();
    bigrams = new Distribution[model.vocabulary().size()];
    unigrams = weigh(IntStream.range(0, bigrams.length).toArray(), model.newState());
  }

  /** Returns a word's id, which may be that of {@code </s>} or {@code <unk>}. */
  int after(int previous, SplittableRandom random) {
    Distribution stored = bigramsAfter(previous);
    double draw = random.nextDouble();
    if (draw < stored.total()) {
      return stored.wordAt(draw);
    }
    int word = any(random);
    for (int i = 0; i < MAX_REDRAWS && Arrays.binarySearch(stored.words(), word) >= 0; i++) {
      word = any(random);
    }
    return word;
  }

  private int any(SplittableRandom random) {
    return unigrams.wordAt(random.nextDouble() * unigrams.total());
  }

  private Distribution bigramsAfter(int previous) {
    Distribution known = bigrams[previous];
    if (known == null) {
      State context = model.newState();
      model.score(model.newState(), previous, context);
      known = weigh(listing.wordsAfter(context, 1).toIntArray(), context);
      bigrams[previous] = known;
    }
    return known;
  }

  private Distribution weigh(int[] words, State context) {
    State next = model.newState();
    float[] sums = new float[words.length];
    double sum = 0;
    for (int i = 0; i < words.length; i++) {
      sum += Math.pow(10, model.score(context, words[i], next));
      sums[i] = (float) sum;
    }
    return new Distribution(words, sums, sum);
  }
}
