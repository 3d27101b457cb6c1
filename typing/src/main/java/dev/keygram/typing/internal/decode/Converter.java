package dev.keygram.typing.internal.decode;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.typing.internal.reading.FuzzyPairs;
import dev.keygram.typing.internal.reading.Letter;
import dev.keygram.typing.internal.reading.Syllables;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Converts the readings that are typed in one field, and keeps its work for the next key. It is not
 * thread-safe.
 *
 * <p>The search's order stands, except for a word that the whole reading names, which a few strings
 * of very common words could push out of sight. The likeliest word with exactly that reading goes
 * before a first choice whose last syllable is unfinished, and is otherwise among the first three.
 * So are the likeliest word with that reading but for one fuzzy pair, and the likeliest with those
 * initials.
 */
public final class Converter {
  private static final int FIRST_FEW = 3;

  private final LanguageModel model;
  private final Lexicon lexicon;
  private final FuzzyPairs fuzzy;
  private final LatticeBuilder lattices;
  private final Decoder decoder;

  public Converter(LanguageModel model, Lexicon lexicon, FuzzyPairs fuzzy) {
    this.model = model;
    this.lexicon = lexicon;
    this.fuzzy = fuzzy;
    lattices = new LatticeBuilder(lexicon, fuzzy);
    decoder = new Decoder(model);
  }

  /** Returns up to {@code count} different texts, best first, between the left and right ids. */
  public List<DecodedPath> convert(
      String reading, IntList left, IntList right, int count, int beam) {
    List<Letter> letters = lexicon.syllables().letters(reading, fuzzy);
    List<DecodedPath> paths = decoder.search(lattices.build(letters), left, right, count, beam);
    if (letters.isEmpty()) {
      return paths;
    }
    int end = letters.get(letters.size() - 1).end();
    List<DecodedPath> named = new ArrayList<>(best(lattices.exactWords(), end, left, right));
    List<String> first = paths.get(0).tokens();
    if (lexicon.syllables().allowAbbreviations()
        && !lattices.endsUncut(first.get(first.size() - 1))) {
      paths = promote(List.of(), ImmutableList.copyOf(Iterables.concat(named, paths)), count);
    }
    if (count < FIRST_FEW) {
      return paths;
    }
    for (DecodedPath word : best(lattices.fuzzyWords(), end, left, right)) {
      named.add(word.withScore(word.log10Score() - LatticeBuilder.SWAP));
    }
    // Letters that are also a full spelling, as "ta" is, keep their own words if those are
    // likelier.
    double least =
        lattices.endsInFull() && paths.size() >= FIRST_FEW
            ? paths.get(FIRST_FEW - 1).log10Score()
            : Double.NEGATIVE_INFINITY;
    for (List<Syllables.Range> initials : lexicon.syllables().asInitials(letters)) {
      for (DecodedPath word : best(lexicon.likeliestOf(initials), end, left, right)) {
        if (word.log10Score() > least) {
          named.add(word.withScore(word.log10Score() - LatticeBuilder.CUT * initials.size()));
        }
      }
    }
    return promote(named, paths, count);
  }

  /** Returns about how many objects of 64 bytes it keeps for the next reading. */
  public long retainedObjects() {
    return lattices.retainedObjects() + decoder.retainedObjects();
  }

  /** Returns the word that fits the contexts best, or none if there are no words. */
  private List<DecodedPath> best(List<Arc> words, int end, IntList left, IntList right) {
    if (words.isEmpty()) {
      return List.of();
    }
    Lattice one = new Lattice(List.of(List.of(new Lattice.ParallelArcs(-1, end, 0, words))), true);
    return new Decoder(model).search(one, left, right, 1, words.size());
  }

  /**
   * Moves some words up among the first few paths, though never to the first place. One that moves
   * takes the score of the path after it, so that the scores still fall.
   */
  private static List<DecodedPath> promote(
      List<DecodedPath> words, List<DecodedPath> paths, int count) {
    Map<String, DecodedPath> byText = new LinkedHashMap<>();
    Iterables.concat(paths, words).forEach(path -> byText.putIfAbsent(path.text(), path));
    Set<String> first = new HashSet<>();
    for (DecodedPath path : Iterables.concat(Iterables.limit(paths, 1), words, paths)) {
      if (first.size() < FIRST_FEW) {
        first.add(path.text());
      }
    }
    List<DecodedPath> ordered = new ArrayList<>(byText.values());
    ordered.sort(Comparator.comparing(path -> !first.contains(path.text())));
    for (int i = ordered.size() - 2; i >= 0; i--) {
      double next = ordered.get(i + 1).log10Score();
      if (ordered.get(i).log10Score() < next) {
        ordered.set(i, ordered.get(i).withScore(next));
      }
    }
    return ordered.subList(0, Math.min(count, ordered.size()));
  }
}
