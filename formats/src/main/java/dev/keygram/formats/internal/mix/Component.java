package dev.keygram.formats.internal.mix;

import dev.keygram.formats.internal.prune.BackoffWeights;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.internal.table.WordList;
import dev.keygram.formats.model.Vocabulary;
import java.util.Arrays;

/** One model of a mix, looked up by the mix's word ids. It is immutable. */
final class Component {
  final NgramTrie table;
  final double weight;
  private final int[] ownIds;

  Component(NgramTrie table, double weight, WordList mixedWords) {
    this.table = table;
    this.weight = weight;
    ownIds = mixedWords.idsIn(table.vocabulary());
  }

  /**
   * Returns the model's id for a word of the mix, which is that of {@code <unk>} if it lacks it.
   */
  int ownId(int word) {
    return ownIds[word];
  }

  /**
   * Returns whether the model gives a word any probability. What it gives to {@code <unk>} stays
   * with {@code <unk>}, and is not given again to each word that only other models have.
   */
  boolean predicts(int word) {
    return ownIds[word] != Vocabulary.UNKNOWN || word == Vocabulary.UNKNOWN;
  }

  /** Returns the probability of an n-gram's last word after those from {@code from} on. */
  double probability(int[] ngram, int from) {
    if (!predicts(ngram[ngram.length - 1])) {
      return 0;
    }
    int[] own = ownIds(ngram, Math.max(from, ngram.length - table.order()));
    return BackoffWeights.pow10(table.log10Prob(own, 0, own.length));
  }

  /** Returns the model's back-off weight for a context, as a factor. */
  double backoff(int[] context) {
    int index =
        context.length < table.order() ? table.find(ownIds(context, 0), 0, context.length) : -1;
    return index < 0 ? 1 : BackoffWeights.pow10(table.level(context.length).backoff(index));
  }

  private int[] ownIds(int[] words, int from) {
    int[] own = new int[words.length - from];
    Arrays.setAll(own, i -> ownIds[words[from + i]]);
    return own;
  }
}
