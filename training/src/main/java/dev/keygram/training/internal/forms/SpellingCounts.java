package dev.keygram.training.internal.forms;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.table.WordIndex;
import dev.keygram.training.internal.sort.NgramSorter;
import dev.keygram.training.internal.sort.RecordLayout;
import dev.keygram.training.internal.sort.RunMerger;
import dev.keygram.training.internal.sort.SortWorkspace;
import dev.keygram.training.internal.sort.TempFile;
import dev.keygram.typing.spi.TrainingToken;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Counts the spellings of each word of a text, by the word before it. Only the distinct words and
 * spellings are held in memory, and their contexts are sorted on disk. The counts do not depend on
 * the order of the lines. It is not thread-safe.
 */
public final class SpellingCounts {
  /**
   * A word that has one spelling this often is not counted by context. That spares sorting most of
   * a text.
   */
  private static final double SETTLED = 0.998;

  /** Hears of each word that was seen, once. */
  interface Visitor {
    /**
     * Takes one word.
     *
     * @param byPrevious its spellings after each word, by that word's id. {@link
     *     Vocabulary#UNKNOWN} stands for no word, an unknown one, or any at all
     */
    void visit(int id, SortedMap<Integer, Tally> byPrevious);
  }

  private final SortWorkspace workspace;
  private final Predicate<String> wanted;
  private final WordIndex words = new WordIndex();
  private final WordIndex spellings = new WordIndex();

  // By a spelling's number: the number of its word, and the sum of its weights.
  private final IntArrayList wordOfSpelling = IntArrayList.of(Vocabulary.UNKNOWN);
  private final LongArrayList weightOfSpelling = LongArrayList.of(0);

  /**
   * For each token, its word's number. If it has a weight, minus that weight comes first and its
   * spelling's number takes the word's place. An unknown word ends each sentence.
   */
  private final TempFile.Writer tokens;

  /** Takes a test of whether the model may come to have a word. */
  public SpellingCounts(SortWorkspace workspace, Predicate<String> wanted) throws InputException {
    this.workspace = workspace;
    this.wanted = wanted;
    tokens = workspace.newTempFile().append();
  }

  /** Counts one line, and returns whether it said anything about any word. */
  @CanIgnoreReturnValue
  public boolean add(List<TrainingToken> line) throws InputException {
    int[] weights = CaseEvidence.weigh(line);
    if (Arrays.stream(weights).allMatch(weight -> weight == 0)) {
      return false;
    }
    boolean counted = false;
    for (int i = 0; i < weights.length; i++) {
      TrainingToken token = line.get(i);
      if (!token.counted().isEmpty()) {
        counted |= add(token, weights[i]);
      }
      if (token.endsSentence() || i + 1 == weights.length) {
        tokens.putInt(Vocabulary.UNKNOWN);
      }
    }
    return counted;
  }

  private boolean add(TrainingToken token, int weight) throws InputException {
    String word = token.counted();
    int number = wanted.test(word) ? words.add(word) : Vocabulary.UNKNOWN;
    String written = weight == 0 ? null : Spellings.of(token);
    if (number == Vocabulary.UNKNOWN || written == null) {
      tokens.putInt(number);
      return false;
    }
    int spelling = spellings.add(written);
    if (spelling == wordOfSpelling.size()) {
      wordOfSpelling.add(number);
      weightOfSpelling.add(0);
    }
    weightOfSpelling.set(spelling, weightOfSpelling.getLong(spelling) + weight);
    tokens.putInt(-weight);
    tokens.putInt(spelling);
    return true;
  }

  /** Ends the counting, and visits the words of a vocabulary that were seen, in no set order. */
  void forEachWord(Vocabulary vocabulary, Visitor visitor) throws IOException {
    Vocabulary seen = words.vocabulary();
    int[] ids = IntStream.range(0, seen.size()).map(n -> vocabulary.id(seen.word(n))).toArray();
    boolean[] settled = new boolean[seen.size()];
    long[] totals = new long[seen.size()];
    for (int spelling = 1; spelling < wordOfSpelling.size(); spelling++) {
      totals[wordOfSpelling.getInt(spelling)] += weightOfSpelling.getLong(spelling);
    }
    for (int spelling = 1; spelling < wordOfSpelling.size(); spelling++) {
      int number = wordOfSpelling.getInt(spelling);
      long weight = weightOfSpelling.getLong(spelling);
      if (ids[number] != Vocabulary.UNKNOWN && weight >= SETTLED * totals[number]) {
        settled[number] = true;
        Tally tally = new Tally();
        tally.add(spellings.vocabulary().word(spelling), (double) weight / CaseEvidence.FULL);
        visitor.visit(ids[number], new TreeMap<>(Map.of(Vocabulary.UNKNOWN, tally)));
      }
    }

    RecordLayout layout = new RecordLayout(4, Math.max(vocabulary.size(), wordOfSpelling.size()));
    try (NgramSorter sorter = new NgramSorter(layout, workspace)) {
      sortContexts(ids, settled, sorter);
      visitContexts(sorter, visitor);
    }
  }

  /** Sorts the occurrences by word, previous word, next word and spelling. */
  private void sortContexts(int[] ids, boolean[] settled, NgramSorter sorter) throws IOException {
    int[] key = new int[4];
    int pendingWeight = 0;
    int previous = Vocabulary.UNKNOWN;
    for (TempFile.Reader in = tokens.finish().read(); in.hasNext(); ) {
      int first = in.getInt();
      int spelling = first < 0 ? in.getInt() : 0;
      int number = first < 0 ? wordOfSpelling.getInt(spelling) : first;
      int id = ids[number];
      if (pendingWeight > 0) {
        key[2] = id;
        sorter.add(key, 0, pendingWeight, 0);
      }
      pendingWeight = first < 0 && id != Vocabulary.UNKNOWN && !settled[number] ? -first : 0;
      key[0] = id;
      key[1] = previous;
      key[3] = spelling;
      previous = id;
    }
    sorter.finish();
  }

  private void visitContexts(NgramSorter sorter, Visitor visitor) throws InputException {
    SortedMap<Integer, Tally> byPrevious = new TreeMap<>();
    Tally context = new Tally();
    int[] key = new int[4];
    RunMerger records = sorter.read();
    for (boolean more = records.next(); more; ) {
      sorter.layout.unpack(records.record, key, 0);
      int[] last = key.clone();
      context.add(
          spellings.vocabulary().word(key[3]), (double) records.count() / CaseEvidence.FULL);
      more = records.next();
      sorter.layout.unpack(records.record, key, 0);
      if (!more || !Arrays.equals(key, 0, 3, last, 0, 3)) {
        byPrevious.computeIfAbsent(last[1], id -> new Tally()).addDamped(context);
        context = new Tally();
      }
      if (!more || key[0] != last[0]) {
        visitor.visit(last[0], byPrevious);
        byPrevious = new TreeMap<>();
      }
    }
  }
}
