package dev.keygram.evaluation;

import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.typing.Position;
import dev.keygram.typing.ScoredText;
import java.io.IOException;

/** The sums behind a text's perplexity. Sentence ends count as tokens. It is not thread-safe. */
public final class Perplexity {
  private long sentences;
  private long tokens;
  private long oovTokens;
  private double knownLog10Prob;
  private double unknownLog10Prob;

  /** Starts with no text. */
  public Perplexity() {}

  /**
   * Scores a text whose tokens have spaces or tabs between them, and adds each line as one
   * sentence. It works on all cores, and is much faster than scoring line by line.
   *
   * @param sentenceStart whether each line comes after {@code <s>}, if the model has that
   * @param sentenceEnd whether {@code </s>} is scored after each line, if the model has that
   */
  public void addTokenized(
      LanguageModel model, InputSource text, boolean sentenceStart, boolean sentenceEnd)
      throws IOException {
    try (LineReader lines = LineReader.open(text)) {
      BulkScorer.score(model, lines, sentenceStart, sentenceEnd, this);
    }
  }

  /** Adds a sentence that has been scored. */
  public void add(ScoredText sentence) {
    sentences++;
    for (Position position : sentence.positions()) {
      addToken(position.log10Prob(), position.oov());
    }
    if (sentence.sentenceEnd() != null) {
      addToken(sentence.sentenceEnd().log10Prob(), false);
    }
  }

  /** Adds the sentence at {@code [from, to)} of a batch. */
  void add(int[] ids, float[] log10Probs, int from, int to) {
    sentences++;
    for (int i = from; i < to; i++) {
      addToken(log10Probs[i], ids[i] == Vocabulary.UNKNOWN);
    }
  }

  void add(Perplexity other) {
    sentences += other.sentences;
    tokens += other.tokens;
    oovTokens += other.oovTokens;
    knownLog10Prob += other.knownLog10Prob;
    unknownLog10Prob += other.unknownLog10Prob;
  }

  private void addToken(float log10Prob, boolean unknown) {
    tokens++;
    if (unknown) {
      oovTokens++;
      unknownLog10Prob += log10Prob;
    } else {
      knownLog10Prob += log10Prob;
    }
  }

  /** Returns the number of sentences. */
  public long sentences() {
    return sentences;
  }

  /** Returns the number of tokens, known or not. */
  public long tokens() {
    return tokens;
  }

  /** Returns the number of tokens that the model lacks. */
  public long oovTokens() {
    return oovTokens;
  }

  /** Returns the sum of the log10 probabilities of all tokens. */
  public double log10Prob() {
    return knownLog10Prob + unknownLog10Prob;
  }

  /** Returns the perplexity, or NaN if there are no tokens. */
  public double perplexity() {
    return Math.pow(10, -log10Prob() / tokens);
  }

  /** Returns the perplexity of the tokens that the model knows, or NaN if there are none. */
  public double knownPerplexity() {
    return Math.pow(10, -knownLog10Prob / (tokens - oovTokens));
  }
}
