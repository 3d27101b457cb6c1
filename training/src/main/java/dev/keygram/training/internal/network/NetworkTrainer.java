package dev.keygram.training.internal.network;

import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.spi.network.ContextNetwork;
import dev.keygram.formats.spi.network.NetworkVocabulary;
import dev.keygram.formats.spi.network.NetworkVocabulary.Token;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Trains a {@link ContextNetwork} by noise-contrastive estimation (Gutmann and Hyvärinen, 2010).
 * For each word of the text, the network learns to tell it from noise, and to choose between it and
 * words that are spelled like it, which is the choice that a speller has to make. It runs on one
 * thread, so that the same text always gives the same bytes.
 */
public final class NetworkTrainer {
  private static final int PASSES = 2;
  private static final int SIMILAR_WORDS = 3;

  /**
   * One sentence in this many is shown without its punctuation and capitals, as people may type it.
   */
  private static final int BARE_SENTENCES = 10;

  /** One word in this many is shown without some of what follows it, which may not be typed yet. */
  private static final int OPEN_ENDS = 8;

  /** The same for what comes before it, which a request may leave out. */
  private static final int OPEN_STARTS = 32;

  private static final int SENTENCES_PER_REPORT = 1000;

  private final SplittableRandom random = new SplittableRandom(1);
  private final NetworkText text;
  private final NetworkVocabulary vocabulary;
  private final Token[] tokens;
  private final NegativeSampler sampler;
  private final NetworkWeights weights;
  private final Token[] context = new Token[2 * ContextNetwork.SIDE];

  private NetworkTrainer(NetworkText text) {
    this.text = text;
    vocabulary = text.vocabulary();
    tokens = text.tokensIn(vocabulary);
    sampler = new NegativeSampler(text);
    weights = new NetworkWeights(vocabulary.rows(), random);
  }

  /** Takes a text that has words. */
  public static ContextNetwork train(NetworkText text, ProgressListener listener) {
    listener.started("Training the context network");
    ContextNetwork network = new NetworkTrainer(text).run(listener);
    listener.progress(1);
    return network;
  }

  private ContextNetwork run(ProgressListener listener) {
    List<int[]> sentences = new ArrayList<>(text.sentences());
    Random order = new Random(1);
    for (int pass = 0; pass < PASSES; pass++) {
      Collections.shuffle(sentences, order);
      for (int i = 0; i < sentences.size(); i++) {
        double done = (pass + (double) i / sentences.size()) / PASSES;
        weights.setProgress(done);
        if (i % SENTENCES_PER_REPORT == 0) {
          listener.progress(done);
        }
        learnSentence(
            random.nextInt(BARE_SENTENCES) == 0 ? bare(sentences.get(i)) : sentences.get(i));
      }
    }
    return weights.toNetwork(vocabulary);
  }

  private int[] bare(int[] sentence) {
    return Arrays.stream(sentence)
        .filter(
            token ->
                Character.isLetterOrDigit(text.key(NetworkText.numberOf(token)).codePointAt(0)))
        .map(NetworkText::withoutCapital)
        .toArray();
  }

  private void learnSentence(int[] sentence) {
    for (int at = 0; at < sentence.length; at++) {
      int word = NetworkText.numberOf(sentence[at]);
      if (text.isWord(word)) {
        fillContext(sentence, at);
        learnWord(word);
      }
    }
  }

  private void fillContext(int[] sentence, int at) {
    int side = ContextNetwork.SIDE;
    int before = random.nextInt(OPEN_STARTS) == 0 ? random.nextInt(side) : side;
    int after = random.nextInt(OPEN_ENDS) == 0 ? random.nextInt(side) : side;
    for (int i = 0; i < side; i++) {
      int left = at - 1 - i;
      int right = at + 1 + i;
      context[i] =
          i >= before
              ? NetworkVocabulary.UNSEEN
              : left < 0 ? NetworkVocabulary.START : tokens[sentence[left]];
      context[side + i] =
          i >= after
              ? NetworkVocabulary.UNSEEN
              : right >= sentence.length ? NetworkVocabulary.END : tokens[sentence[right]];
    }
  }

  /** Takes one step up the log-likelihood of several choices between the word and a wrong one. */
  private void learnWord(int word) {
    weights.encode(context);
    float score = weights.score(token(word));
    float derivative = 1 - sigmoid(score + sampler.noiseOffset(word));
    for (int i = 0; i < NegativeSampler.NOISE_WORDS; i++) {
      int noise = sampler.drawNoise(random);
      weights.push(
          token(noise), -sigmoid(weights.score(token(noise)) + sampler.noiseOffset(noise)));
    }
    for (int i = 0; i < SIMILAR_WORDS && sampler.hasSimilar(word); i++) {
      int other = sampler.drawSimilar(word, random);
      float doubt =
          1 - sigmoid(score - weights.score(token(other)) + sampler.similarOffset(word, other));
      weights.push(token(other), -doubt);
      derivative += doubt;
    }
    weights.push(token(word), derivative);
    weights.backPropagate(context);
  }

  private Token token(int word) {
    return tokens[NetworkText.tokenOf(word)];
  }

  private static float sigmoid(float logOdds) {
    // Math.exp may round differently from one machine to the next.
    return (float) (1 / (1 + StrictMath.exp(-logOdds)));
  }
}
