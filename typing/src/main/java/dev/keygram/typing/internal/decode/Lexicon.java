package dev.keygram.typing.internal.decode;

import com.google.common.collect.Lists;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.typing.internal.lexicon.LexiconFile;
import dev.keygram.typing.internal.reading.Letter;
import dev.keygram.typing.internal.reading.LexiconReadings;
import dev.keygram.typing.internal.reading.Syllables;
import dev.keygram.typing.internal.text.ContextScorer;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Words by their readings, for one model, each as an arc that is ready for a lattice. Any number of
 * threads may share it.
 */
public final class Lexicon {
  /** The likeliest words that are tried for one way to read a stretch of letters. */
  private static final int MAX_WORDS = 24;

  /** How much likelier than its unigram a context is expected to make a word, in log10 units. */
  private static final double CONTEXT_GAIN = 3;

  private record Word(Arc arc, String reading) {}

  private final Syllables syllables;
  private final ReadingTrie trie;

  /** By the trie's number for a word, likeliest first. */
  private final Arc[] arcs;

  private final double unknownCost;

  public Lexicon(List<LexiconFile.Entry> entries, LanguageModel model) {
    Vocabulary vocabulary = model.vocabulary();
    ContextScorer scorer = new ContextScorer(model);
    unknownCost = UnknownWords.lexiconCost(model);
    boolean byCharacter =
        entries.stream()
            .noneMatch(
                entry ->
                    entry.word().codePointCount(0, entry.word().length()) > 1
                        && vocabulary.id(entry.word()) != Vocabulary.UNKNOWN);
    List<Word> words = new ArrayList<>(entries.size());
    for (LexiconFile.Entry entry : entries) {
      IntList ids =
          byCharacter
              ? IntList.of(
                  entry
                      .word()
                      .codePoints()
                      .map(c -> vocabulary.id(Character.toString(c)))
                      .toArray())
              : IntList.of(vocabulary.id(entry.word()));
      double cost = -entry.log10Weight();
      double ceiling = 0;
      scorer.rewind();
      for (int i = 0; i < ids.size(); i++) {
        cost += ids.getInt(i) == Vocabulary.UNKNOWN ? unknownCost : 0;
        ceiling += scorer.add(ids.getInt(i));
      }
      ceiling += CONTEXT_GAIN - cost;
      words.add(new Word(new Arc(List.of(entry.word()), ids, cost, ceiling), entry.reading()));
    }
    words.sort(Comparator.comparingDouble(word -> -word.arc().ceiling()));
    LexiconReadings readings = new LexiconReadings(Lists.transform(words, Word::reading));
    syllables = readings.syllables();
    trie = new ReadingTrie(readings.syllableIds());
    arcs = words.stream().map(Word::arc).toArray(Arc[]::new);
  }

  Syllables syllables() {
    return syllables;
  }

  ReadingTrie trie() {
    return trie;
  }

  /** Returns the likeliest words that end at some of the trie's nodes, likeliest first. */
  List<Arc> likeliest(IntList nodes) {
    IntList words = trie.lowestWords(nodes, MAX_WORDS);
    List<Arc> found = new ArrayList<>(words.size());
    for (int i = 0; i < words.size(); i++) {
      found.add(arcs[words.getInt(i)]);
    }
    return found;
  }

  /** Returns the likeliest words that have one syllable from each range. */
  List<Arc> likeliestOf(List<Syllables.Range> ranges) {
    IntList nodes = IntList.of(ReadingTrie.ROOT);
    for (Syllables.Range range : ranges) {
      nodes = trie.follow(nodes, range);
    }
    return likeliest(nodes);
  }

  /** Returns an arc that leaves a letter as it was typed. */
  Arc unreadable(Letter letter) {
    return new Arc(
        List.of(letter.typed()),
        IntList.of(Vocabulary.UNKNOWN),
        unknownCost,
        CONTEXT_GAIN + UnknownWords.LEXICON_WORD);
  }
}
