package dev.keygram.formats.internal.prune;

import dev.keygram.formats.internal.quantize.Codebook;
import dev.keygram.formats.internal.table.Level;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.internal.table.TableBuilder;
import dev.keygram.formats.internal.table.WordList;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.Setting;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Cuts a model down to some of its words. The n-grams of the others go, and their probability is
 * shared out.
 */
public final class VocabularyLimit {
  private VocabularyLimit() {}

  /**
   * Keeps at most {@code maxWords} words, among them the sentence markers and any {@code <unk>} of
   * the model's own.
   */
  public static NgramTrie apply(NgramTrie table, int maxWords) {
    if (table.counts().get(0) <= maxWords) {
      return table;
    }
    WordList words = table.vocabulary();
    int[] plain = plainWords(words).toArray();
    int room = maxWords - (words.size() - 1 - plain.length) - (table.hasOwnUnknown() ? 1 : 0);
    Setting.MAX_WORDS.check(
        room > 0, "%s leaves no room for a word beside the model's markers", maxWords);
    return keep(table, id -> id < plain[room]);
  }

  /**
   * Keeps the listed words and the sentence markers. The model's own {@code <unk>} must be listed
   * too.
   */
  public static NgramTrie apply(NgramTrie table, Set<String> listed) {
    WordList words = table.vocabulary();
    IntPredicate isListed = id -> listed.contains(words.word(id));
    Setting.VOCABULARY.check(plainWords(words).anyMatch(isListed), "has none of the model's words");
    return keep(table, isListed);
  }

  private static IntStream plainWords(WordList words) {
    return IntStream.range(0, words.size())
        .filter(id -> id != Vocabulary.UNKNOWN && !isMarker(words, id));
  }

  private static boolean isMarker(WordList words, int id) {
    return id == words.sentenceStart() || id == words.sentenceEnd();
  }

  private static NgramTrie keep(NgramTrie table, IntPredicate isChosen) {
    WordList words = table.vocabulary();

    TableBuilder builder = new TableBuilder();
    int[] newIds = new int[words.size()];
    double total = 0;
    double kept = 0;
    for (int id = 0; id < newIds.length; id++) {
      boolean keep = isMarker(words, id) || isChosen.test(id);
      newIds[id] = keep ? builder.addWord(words.word(id)) : WordList.ABSENT;
      double prob = BackoffWeights.pow10(table.level(1).prob(id));
      total += prob;
      kept += keep ? prob : 0;
    }
    float unigramShift = kept > 0 ? (float) StrictMath.log10(total / kept) : 0;

    builder.ensureOrder(table.order());
    int[] renamed = new int[table.order()];
    for (int n = 1; n <= table.order(); n++) {
      Level level = table.level(n);
      table.forEach(
          n,
          (ngram, parent, index) -> {
            boolean unigram = ngram.length == 1;
            boolean keep =
                !level.isBlank(index)
                    && (!unigram || index != Vocabulary.UNKNOWN || table.hasOwnUnknown());
            for (int i = 0; i < ngram.length; i++) {
              renamed[i] = newIds[ngram[i]];
              keep &= renamed[i] != WordList.ABSENT;
            }
            if (keep) {
              float prob = level.prob(index);
              builder.add(
                  renamed,
                  ngram.length,
                  unigram && !Codebook.isSentinel(prob) ? Math.min(0, prob + unigramShift) : prob,
                  level.backoff(index));
            }
          });
    }
    NgramTrie limited =
        BackoffWeights.recompute(
            builder.build().withSpellingsOf(words).withProvenance(table.provenance()));
    return limited.hasOwnUnknown()
        ? limited
        : limited.withUnknown(table.level(1).prob(Vocabulary.UNKNOWN));
  }
}
