package dev.keygram.training.internal.mix;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Doubles;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.Vocabularies;
import dev.keygram.formats.spi.table.Tables;
import dev.keygram.training.internal.text.CorpusReader;
import dev.keygram.typing.spi.TrainingTokenizer;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What each model of a mix gives to each token of a text. It takes 4 bytes a token for each model.
 * It is not thread-safe.
 *
 * <p>A word that no model has is context for the next, but is not scored. Otherwise such words
 * would decide the weights, in favour of whichever model gives most to {@code <unk>}.
 */
public final class TuningText {
  private final List<NgramTable> tables;

  /** For each token, each model's probability as a share of the greatest. */
  private final FloatArrayList shares = new FloatArrayList();

  /** The sum of the log10 of those greatest probabilities. */
  private double log10Scale;

  private long unknownWords;
  private long sentenceEnds;

  public TuningText(List<NgramTable> tables) {
    this.tables = tables;
  }

  /** Reads raw text, which it fits to the models' words. */
  public void readRaw(CorpusReader reader, Conventions conventions) throws IOException {
    List<String> words = new ArrayList<>();
    for (NgramTable table : tables) {
      IntStream.range(0, table.vocabulary().size())
          .mapToObj(table.vocabulary()::word)
          .forEach(words::add);
    }
    TrainingTokenizer tokenizer =
        new TrainingTokenizer(conventions.locale(), words, false, false, conventions.punctuation());
    reader.forEachText(
        "Scoring the text",
        lines -> {
          while (lines.next()) {
            tokenizer.sentences(tokenizer.tokens(lines.text())).forEach(this::add);
          }
        });
  }

  /** Reads lines of tokens. A sentence ends with its line, and at any sentence marker. */
  public void readTokenized(CorpusReader reader) throws IOException {
    reader.forEachText(
        "Scoring the text",
        lines -> {
          List<String> sentence = new ArrayList<>();
          while (lines.next()) {
            for (int field = 0; field < lines.fieldCount(); field++) {
              int start = lines.startAfterMarks(field);
              String token = new String(lines.buffer(), start, lines.end(field) - start, UTF_8);
              if (token.equals(Vocabularies.START_WORD) || token.equals(Vocabularies.END_WORD)) {
                add(sentence);
                sentence.clear();
              } else if (!token.isEmpty()) {
                sentence.add(token);
              }
            }
            add(sentence);
            sentence.clear();
          }
        });
  }

  private void add(List<String> sentence) {
    if (sentence.isEmpty()) {
      return;
    }
    List<String> tokens = new ArrayList<>();
    if (anyModelHas(Vocabularies.START_WORD)) {
      tokens.add(Vocabularies.START_WORD);
    }
    int first = tokens.size();
    tokens.addAll(sentence);
    if (anyModelHas(Vocabularies.END_WORD)) {
      tokens.add(Vocabularies.END_WORD);
      sentenceEnds++;
    }
    int[][] ids = new int[tables.size()][];
    Arrays.setAll(
        ids, model -> tokens.stream().mapToInt(tables.get(model).vocabulary()::id).toArray());
    for (int at = first; at < tokens.size(); at++) {
      addToken(ids, at);
    }
  }

  private boolean anyModelHas(String word) {
    return tables.stream().anyMatch(table -> table.vocabulary().id(word) != Vocabulary.UNKNOWN);
  }

  private void addToken(int[][] ids, int at) {
    double[] log10Probs = new double[ids.length];
    Arrays.setAll(
        log10Probs,
        model ->
            ids[model][at] == Vocabulary.UNKNOWN
                ? Double.NEGATIVE_INFINITY
                : Tables.log10Prob(tables.get(model), ids[model], 0, at + 1));
    double greatest = Doubles.max(log10Probs);
    if (greatest == Double.NEGATIVE_INFINITY) {
      unknownWords++;
      return;
    }
    log10Scale += greatest;
    for (double log10Prob : log10Probs) {
      shares.add((float) StrictMath.pow(10, log10Prob - greatest));
    }
  }

  /** Returns the number of tokens that are scored, sentence ends included. */
  public long tokens() {
    return shares.size() / tables.size();
  }

  /** Returns whether any token but a sentence's end is scored. */
  public boolean hasKnownWords() {
    return tokens() > sentenceEnds;
  }

  /** Returns the number of words that are not scored, because no model gives them anything. */
  public long unknownWords() {
    return unknownWords;
  }

  /** Returns the perplexity of the scored tokens, for weights above 0 that add up to 1. */
  public double perplexity(double[] weights) {
    double log10Prob = log10Scale;
    for (int start = 0; start < shares.size(); start += weights.length) {
      log10Prob += StrictMath.log10(mixed(weights, start));
    }
    return StrictMath.pow(10, -log10Prob / tokens());
  }

  /** Returns for each model the mean, over the tokens, of its probability divided by the mix's. */
  double[] meanRatios(double[] weights) {
    float[] all = shares.elements();
    double[] ratios = new double[weights.length];
    for (int start = 0; start < shares.size(); start += weights.length) {
      double inverse = 1 / mixed(weights, start);
      for (int model = 0; model < weights.length; model++) {
        ratios[model] += all[start + model] * inverse;
      }
    }
    return Arrays.stream(ratios).map(sum -> sum / tokens()).toArray();
  }

  private double mixed(double[] weights, int start) {
    float[] all = shares.elements();
    double sum = 0;
    for (int model = 0; model < weights.length; model++) {
      sum += weights[model] * all[start + model];
    }
    return sum;
  }
}
