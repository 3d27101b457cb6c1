package dev.keygram.typing.internal.totals;

import dev.keygram.formats.model.Vocabulary;
import dev.keygram.typing.Position;
import dev.keygram.typing.ScoredText;

/** The sums behind a text's perplexity. Sentence ends count as tokens. It is not thread-safe. */
public final class Totals {
  private long sentences;
  private long tokens;
  private long unknownTokens;
  private double knownLog10Prob;
  private double unknownLog10Prob;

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

  void add(Totals other) {
    sentences += other.sentences;
    tokens += other.tokens;
    unknownTokens += other.unknownTokens;
    knownLog10Prob += other.knownLog10Prob;
    unknownLog10Prob += other.unknownLog10Prob;
  }

  private void addToken(float log10Prob, boolean unknown) {
    tokens++;
    if (unknown) {
      unknownTokens++;
      unknownLog10Prob += log10Prob;
    } else {
      knownLog10Prob += log10Prob;
    }
  }

  public long sentences() {
    return sentences;
  }

  public long tokens() {
    return tokens;
  }

  public long unknownTokens() {
    return unknownTokens;
  }

  public double log10Prob() {
    return knownLog10Prob + unknownLog10Prob;
  }

  /** Returns the perplexity, or NaN if there are no tokens. */
  public double perplexity() {
    return Math.pow(10, -log10Prob() / tokens);
  }

  /** Returns the perplexity of the tokens that the model knows, or NaN if there are none. */
  public double knownPerplexity() {
    return Math.pow(10, -knownLog10Prob / (tokens - unknownTokens));
  }
}
