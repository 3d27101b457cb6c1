package dev.keygram.training.internal.network;

import dev.keygram.formats.spi.network.ContextNetwork;
import dev.keygram.formats.spi.network.Layers;
import dev.keygram.formats.spi.network.NetworkVocabulary;
import dev.keygram.formats.spi.network.NetworkVocabulary.Token;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A {@link ContextNetwork} in floats, as it learns. For each word, call {@link #encode}, then
 * {@link #score} and {@link #push} for the right word and the wrong ones, and then {@link
 * #backPropagate}.
 *
 * <p>The layers learn by plain stochastic gradient descent. The embeddings learn by AdaGrad, with
 * one sum for each row, so that rare words take larger steps. The vectors are so short that
 * starting a loop costs about as much as running it, so one loop often does several things. It is
 * not thread-safe.
 */
final class NetworkWeights {
  private static final int WIDTH = 48;
  private static final int UNITS = 192;
  private static final int INPUTS = 2 * ContextNetwork.SIDE * WIDTH;

  private static final float LAYER_RATE = 0.002f;
  private static final float EMBEDDING_RATE = 0.5f;

  /** A longer gradient is shortened to this, so that no one word can upset the layers. */
  private static final float MAX_GRADIENT = 10;

  /** A smaller push is not worth its time. */
  private static final float MIN_PUSH = 1e-3f;

  /** How many words pass before the forward pass sees the hidden layer's new weights. */
  private static final int WORDS_PER_COPY = 64;

  private final float[][] embeddings;
  private final float[] squaredGradients;
  private final Layers layers;

  /**
   * The hidden layer by unit, which is the copy that learns. A unit that is off needs no step, and
   * most are off, so the backward pass is quick in this layout. The forward pass is quick in the
   * other.
   */
  private final float[][] byUnit;

  private final float[] input = new float[INPUTS];
  private final float[] units = new float[UNITS];
  private final float[] encoded = new float[WIDTH];
  private final float[] encodedGradient = new float[WIDTH];
  private final float[] inputGradient = new float[INPUTS];
  private final float[] vector = new float[WIDTH];
  private float encodedSquares;
  private float layerRate;
  private float embeddingRate;
  private long steps;

  NetworkWeights(int rows, SplittableRandom random) {
    embeddings = randomMatrix(rows, WIDTH, 0.1, random);
    squaredGradients = new float[rows];
    Arrays.fill(squaredGradients, 1);
    byUnit = randomMatrix(UNITS, INPUTS, 2 / Math.sqrt(INPUTS), random);
    layers =
        new Layers(
            new float[INPUTS + 1][UNITS],
            randomMatrix(UNITS + 1, WIDTH, 1 / Math.sqrt(UNITS), random));
    copyHiddenLayer();
  }

  private static float[][] randomMatrix(
      int rows, int columns, double bound, SplittableRandom random) {
    float[][] matrix = new float[rows][columns];
    for (float[] row : matrix) {
      for (int i = 0; i < columns; i++) {
        row[i] = (float) ((2 * random.nextDouble() - 1) * bound);
      }
    }
    return matrix;
  }

  /** Lowers the learning rates, which reach nearly 0 when all the training is done. */
  void setProgress(double done) {
    float left = (float) Math.max(0.01, 1 - done);
    layerRate = LAYER_RATE * left;
    embeddingRate = EMBEDDING_RATE * Math.min(1, 2 * left);
  }

  /** Takes the tokens around a word, in the order of {@link ContextNetwork#encode}. */
  void encode(Token[] context) {
    for (int place = 0; place < context.length; place++) {
      Token token = context[place];
      System.arraycopy(embeddings[token.word()], 0, vector, 0, WIDTH);
      Layers.addScaled(vector, 1, embeddings[token.ending()]);
      if (token.capital()) {
        Layers.addScaled(vector, 1, embeddings[NetworkVocabulary.CAPITAL]);
      }
      System.arraycopy(vector, 0, input, place * WIDTH, WIDTH);
    }
    layers.apply(input, units, encoded);
    encodedSquares = dot(encoded, encoded);
    Arrays.fill(encodedGradient, 0);
  }

  /** Returns the natural log of how much likelier the encoded context makes a word. */
  float score(Token word) {
    float[] own = embeddings[word.word()];
    float[] ending = embeddings[word.ending()];
    float even = 0;
    float odd = 0;
    for (int i = 0; i < WIDTH; i += 2) {
      even += (own[i] + ending[i]) * encoded[i];
      odd += (own[i + 1] + ending[i + 1]) * encoded[i + 1];
    }
    return even + odd;
  }

  /** Raises or lowers a word's score, given the objective's derivative by that score. */
  void push(Token word, float derivative) {
    if (Math.abs(derivative) >= MIN_PUSH) {
      float[] own = embeddings[word.word()];
      float[] ending = embeddings[word.ending()];
      float squares = derivative * derivative * encodedSquares;
      float ownStep = derivative * rate(word.word(), squares);
      float endingStep = derivative * rate(word.ending(), squares);
      for (int i = 0; i < WIDTH; i++) {
        encodedGradient[i] += derivative * (own[i] + ending[i]);
        own[i] += ownStep * encoded[i];
        ending[i] += endingStep * encoded[i];
      }
    }
  }

  /** Notes the squared length of a row's gradient, and returns the row's learning rate. */
  private float rate(int row, float squares) {
    squaredGradients[row] += squares;
    return embeddingRate / (float) Math.sqrt(squaredGradients[row]);
  }

  private void stepRow(int row, float[] gradient, float squares) {
    Layers.addScaled(embeddings[row], rate(row, squares), gradient);
  }

  /**
   * Carries the pushes since {@link #encode} back through the layers, to the same context's
   * embeddings.
   */
  void backPropagate(Token[] context) {
    float length = (float) Math.sqrt(dot(encodedGradient, encodedGradient));
    for (int i = 0; i < WIDTH && length > MAX_GRADIENT; i++) {
      encodedGradient[i] *= MAX_GRADIENT / length;
    }
    Arrays.fill(inputGradient, 0);
    Layers.addScaled(layers.output()[UNITS], layerRate, encodedGradient);
    for (int unit = 0; unit < UNITS; unit++) {
      if (units[unit] > 0) {
        stepUnit(unit);
      }
    }
    for (int place = 0; place < context.length; place++) {
      System.arraycopy(inputGradient, place * WIDTH, vector, 0, WIDTH);
      float squares = dot(vector, vector);
      stepRow(context[place].word(), vector, squares);
      stepRow(context[place].ending(), vector, squares);
      if (context[place].capital()) {
        stepRow(NetworkVocabulary.CAPITAL, vector, squares);
      }
    }
    if (++steps % WORDS_PER_COPY == 0) {
      copyHiddenLayer();
    }
  }

  private void stepUnit(int unit) {
    float[] outgoing = layers.output()[unit];
    float outgoingStep = layerRate * units[unit];
    float gradient = 0;
    for (int i = 0; i < WIDTH; i++) {
      gradient += outgoing[i] * encodedGradient[i];
      outgoing[i] += outgoingStep * encodedGradient[i];
    }
    float step = layerRate * gradient;
    stepIncoming(byUnit[unit], gradient, step, input, inputGradient);
    layers.hidden()[INPUTS][unit] += step;
  }

  private static void stepIncoming(
      float[] incoming, float gradient, float step, float[] input, float[] inputGradient) {
    for (int i = 0; i < INPUTS; i++) {
      inputGradient[i] += gradient * incoming[i];
      incoming[i] += step * input[i];
    }
  }

  private void copyHiddenLayer() {
    for (int i = 0; i < INPUTS; i++) {
      float[] row = layers.hidden()[i];
      for (int unit = 0; unit < UNITS; unit++) {
        row[unit] = byUnit[unit][i];
      }
    }
  }

  /**
   * Takes two vectors of {@link #WIDTH}. Four sums are quicker than one, since none waits for
   * another.
   */
  private static float dot(float[] first, float[] second) {
    float a = 0;
    float b = 0;
    float c = 0;
    float d = 0;
    for (int i = 0; i < WIDTH; i += 4) {
      a += first[i] * second[i];
      b += first[i + 1] * second[i + 1];
      c += first[i + 2] * second[i + 2];
      d += first[i + 3] * second[i + 3];
    }
    return (a + b) + (c + d);
  }

  ContextNetwork toNetwork(NetworkVocabulary vocabulary) {
    copyHiddenLayer();
    return ContextNetwork.of(vocabulary, embeddings, layers);
  }
}
