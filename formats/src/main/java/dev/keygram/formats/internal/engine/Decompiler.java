package dev.keygram.formats.internal.engine;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.formats.internal.bits.Hashing;
import dev.keygram.formats.internal.table.NgramTable;
import dev.keygram.formats.internal.table.TableBuilder;
import dev.keygram.formats.model.Vocabulary;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/** Turns a listable model back into a table, with the values that the model scores with. */
public final class Decompiler {
  private final BackoffModel model;
  private final TableBuilder builder = new TableBuilder();
  private BackoffState state;
  private BackoffState spare;

  // The entries of the last order that have children: their nodes, and their words in a row.
  private LongArrayList nodes = new LongArrayList();
  private IntArrayList ngrams = new IntArrayList();

  private Decompiler(BackoffModel model) {
    this.model = model;
    state = (BackoffState) model.newState();
    spare = (BackoffState) model.newState();
  }

  public static NgramTable toTable(BackoffModel model) {
    checkArgument(model.info().listable(), "the format %s keeps no n-grams", model.info().format());
    return new Decompiler(model).run();
  }

  private NgramTable run() {
    builder.ensureOrder(model.info().order());
    for (int word = 0; word < model.wordCount; word++) {
      builder.addWord(model.vocabulary().word(word));
      add(new int[] {word});
    }
    for (int n = 2; n <= model.info().order(); n++) {
      addOrder(n);
    }
    NgramTable table = builder.build();
    state.clear();
    return table.withUnknown(model.score(state, Vocabulary.UNKNOWN, spare));
  }

  private void addOrder(int n) {
    long[] contexts = nodes.toLongArray();
    IntArrayList prefixes = ngrams;
    nodes = new LongArrayList();
    ngrams = new IntArrayList();
    Long2IntOpenHashMap ranks = new Long2IntOpenHashMap(contexts.length);
    for (int i = 0; i < contexts.length; i++) {
      ranks.put(Hashing.mix(contexts[i]), i);
    }
    int[] ngram = new int[n];
    ((Listable) model.indexes[n - 2])
        .forEachKey(
            contexts,
            (context, word) -> {
              prefixes.getElements(ranks.get(Hashing.mix(context)) * (n - 1), ngram, 0, n - 1);
              ngram[n - 1] = word;
              add(ngram);
            });
  }

  private void add(int[] ngram) {
    int n = ngram.length;
    state.clear();
    float prob = 0;
    for (int word : ngram) {
      prob = model.score(state, word, spare);
      BackoffState next = spare;
      spare = state;
      state = next;
    }
    boolean kept = state.length == n;
    boolean added = n == 1 && ngram[0] == Vocabulary.UNKNOWN && !model.hasOwnUnknown();
    if (state.matchedOrder == n && !added) {
      builder.add(ngram, n, prob, kept ? state.backoffs[n - 1] : 0);
    }
    if (kept && state.nodes[n - 1] != OrderIndex.NO_NODE) {
      nodes.add(state.nodes[n - 1]);
      ngrams.addElements(ngrams.size(), ngram);
    }
  }
}
