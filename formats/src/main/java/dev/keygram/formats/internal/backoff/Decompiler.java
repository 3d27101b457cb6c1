package dev.keygram.formats.internal.backoff;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Maps;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.internal.table.TableBuilder;
import dev.keygram.formats.model.Vocabulary;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Converts a compiled model back into an {@link NgramTrie}. The values are those that the model
 * returns when scoring, so they include any quantization error. The format must store its n-grams'
 * words (see {@link ListableIndex}).
 */
public final class Decompiler {
  /**
   * When only common n-grams are wanted, a word is not looked up if it would have to be this many
   * powers of ten likelier after its context than on its own.
   */
  private static final float MAX_LOG10_LIFT = 1.5f;

  private final BackoffModel model;
  private final float floor;
  private final float[] unigrams;
  private final TableBuilder builder = TableBuilder.depthFirst();
  private final List<Successors> successors;
  private final int[] ngram;

  /** Element k is the state after the first k words of {@code ngram}. */
  private final BackoffState[] states;

  private Decompiler(BackoffModel model, float floor) {
    this.floor = floor;
    unigrams = new float[model.wordCount];
    this.model = model;
    successors = model.successors();
    ngram = new int[model.info().order()];
    states = new BackoffState[ngram.length + 1];
    Arrays.setAll(states, length -> new BackoffState(ngram.length));
  }

  public static NgramTrie toTable(BackoffModel model) {
    return toTable(model, Float.NEGATIVE_INFINITY);
  }

  /**
   * Lists every word, but only common longer n-grams, and spends no time on most of the others. The
   * back-offs are still the whole model's.
   *
   * @param floor the least log10 share of a text's tokens that a listed n-gram is expected to end
   *     at
   */
  public static NgramTrie toTable(BackoffModel model, float floor) {
    checkArgument(
        model.info().listable(),
        "the format %s keeps only hashes of its n-grams, so they can't be listed; start from the"
            + " model that it was compiled from",
        model.info().format());
    return new Decompiler(model, floor).run();
  }

  private NgramTrie run() {
    builder.ensureOrder(ngram.length);
    for (int word = 0; word < model.wordCount; word++) {
      checkArgument(builder.addWord(model.vocabulary().word(word)) == word, "a word stands twice");
      unigrams[word] = model.score(states[0], word, states[1]);
    }
    for (int word = 0; word < model.wordCount; word++) {
      visit(1, word, 0);
    }
    return builder
        .build()
        .withSpellingsOf(model.vocabulary())
        .withProvenance(Maps.filterKeys(model.file().properties(), NgramTrie.TEXT_NOTE::equals))
        .withUnknown(model.score(states[0], Vocabulary.UNKNOWN, states[1]));
  }

  /**
   * Adds the n-gram made of the first {@code n - 1} words of {@code ngram} and {@code word}, unless
   * it is a blank or an {@code <unk>} unigram that the source lacked. Then adds every longer n-gram
   * that starts with it.
   *
   * @param log10Context the log10 probability of those first words together
   */
  private void visit(int n, int word, float log10Context) {
    ngram[n - 1] = word;
    BackoffState state = states[n];
    float prob = model.score(states[n - 1], word, state);
    // Sentences start as often as they end, and the value for <s> is only a placeholder.
    float log10Joint =
        n == 1 && word == model.vocabulary().sentenceStart()
            ? unigrams[Math.max(0, model.vocabulary().sentenceEnd())]
            : log10Context + prob;
    if (n > 1 && log10Joint < floor) {
      return;
    }
    boolean added = n == 1 && word == Vocabulary.UNKNOWN && !model.hasOwnUnknown();
    if (state.matchedOrder == n && !added) {
      builder.add(ngram, n, prob, n < ngram.length ? state.backoff(n) : 0);
    }
    if (n == ngram.length || state.node(n) == OrderIndex.NO_NODE || log10Joint < floor) {
      return;
    }
    IntArrayList words = new IntArrayList();
    successors.get(n - 1).list(state, n, words);
    // The ids ascend, unless the file was written wrongly. The builder must not get one twice.
    for (int i = 0, last = -1; i < words.size(); i++) {
      if (words.getInt(i) > last) {
        last = words.getInt(i);
        if (log10Joint + unigrams[last] + MAX_LOG10_LIFT < floor) {
          continue;
        }
        visit(n + 1, last, log10Joint);
      }
    }
  }
}
