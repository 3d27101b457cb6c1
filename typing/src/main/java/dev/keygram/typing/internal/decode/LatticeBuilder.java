package dev.keygram.typing.internal.decode;

import dev.keygram.typing.internal.reading.FuzzyPairs;
import dev.keygram.typing.internal.reading.Letter;
import dev.keygram.typing.internal.reading.Syllables;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns a reading into a lattice, with a node after each letter and an arc for each word that some
 * letters can stand for. An arc's label is where it ends in the reading.
 *
 * <p>It goes from left to right, and at each node keeps the words that have been started but not
 * finished. A node depends only on the letters before it, so one more key builds only the last two.
 *
 * <p>A full spelling wins over an abbreviation by a rule, and not only by its cost: where the
 * letters so far spell words in full, no abbreviated path reaches that node. The one exception is
 * the syllable that is still being typed. It is not thread-safe.
 */
final class LatticeBuilder {
  // Costs, in log10 units, for each syllable that is cut short and each fuzzy pair that is used.
  static final double CUT = 2;
  static final double SWAP = 1;

  /** What it costs to leave a letter as it was typed, besides being a word that the model lacks. */
  private static final double UNREADABLE = 8;

  /**
   * How the letters from one place on have been read.
   *
   * @param start the number of letters before that place
   * @param cuts the syllables that were cut short
   * @param swaps the fuzzy pairs that were used
   * @param lastIsCut whether the last syllable is among the cuts
   */
  private record Parse(int start, int cuts, int swaps, boolean lastIsCut) {
    Parse then(Syllables.Match match) {
      boolean cut = match.extent() != Syllables.Extent.WHOLE;
      return new Parse(start, cuts + (cut ? 1 : 0), swaps + match.swaps(), cut);
    }
  }

  /** The trie's nodes that a parse has reached. */
  private record Started(Parse parse, IntList nodes) {}

  /**
   * What is known after some letters.
   *
   * @param inFull whether they spell words in full, since the last character that is not a letter
   * @param started the words that can go on from here
   * @param incoming the words that end here
   * @param uncut those of them that have no syllable cut short
   */
  private record Node(
      boolean inFull,
      List<Started> started,
      List<Lattice.ParallelArcs> incoming,
      List<Lattice.ParallelArcs> uncut) {}

  private final Lexicon lexicon;
  private final Syllables syllables;
  private final FuzzyPairs fuzzy;

  private List<Letter> letters = List.of();

  /** By the number of letters before it. */
  private final List<Node> nodes = new ArrayList<>();

  LatticeBuilder(Lexicon lexicon, FuzzyPairs fuzzy) {
    this.lexicon = lexicon;
    this.fuzzy = fuzzy;
    syllables = lexicon.syllables();
    nodes.add(new Node(true, List.of(wordStart(0)), List.of(), List.of()));
  }

  private static Started wordStart(int place) {
    return new Started(new Parse(place, 0, 0, false), IntList.of(ReadingTrie.ROOT));
  }

  /** Returns the lattice of some letters, which it then stands at. */
  Lattice build(List<Letter> typed) {
    // The last node of either reading is built apart, since its syllable may be unfinished.
    int same = 0;
    while (same < Math.min(letters.size(), typed.size()) - 1
        && letters.get(same).equals(typed.get(same))) {
      same++;
    }
    letters = typed;
    nodes.subList(same + 1, nodes.size()).clear();
    while (nodes.size() <= letters.size()) {
      nodes.add(node(nodes.size()));
    }
    return new Lattice(nodes.stream().skip(1).map(Node::incoming).toList(), true);
  }

  /** Returns whether the last reading ends in words that are spelled in full. */
  boolean endsInFull() {
    return nodes.get(letters.size()).inFull();
  }

  /** Returns the words that the whole of the last reading spells exactly. */
  List<Arc> exactWords() {
    return wholeWords(0);
  }

  /** Returns those that it spells with one use of a fuzzy pair. */
  List<Arc> fuzzyWords() {
    return wholeWords(SWAP);
  }

  private List<Arc> wholeWords(double cost) {
    return nodes.get(letters.size()).uncut().stream()
        .filter(parallel -> parallel.from() == -1 && parallel.cost() == cost)
        .flatMap(parallel -> parallel.arcs().stream())
        .toList();
  }

  /** Returns whether the last reading can end in a word with none of its syllables cut short. */
  boolean endsUncut(String word) {
    return nodes.get(letters.size()).uncut().stream()
        .flatMap(parallel -> parallel.arcs().stream())
        .anyMatch(arc -> arc.tokens().contains(word));
  }

  /** Returns about how many objects of 64 bytes it keeps for the next reading. */
  long retainedObjects() {
    long kept = 0;
    for (Node node : nodes) {
      kept += 4;
      for (Started started : node.started()) {
        kept += 2 + started.nodes().size() / 12;
      }
      for (Lattice.ParallelArcs parallel : node.incoming()) {
        kept += parallel.arcs().size() / 12;
      }
    }
    return kept;
  }

  private Node node(int end) {
    Letter letter = letters.get(end - 1);
    boolean beingTyped = end == letters.size() && !letter.endsSyllable();
    Map<Parse, IntList> reached = extend(end, beingTyped);
    boolean inFull =
        reached.entrySet().stream()
            .anyMatch(
                entry ->
                    isFull(entry.getKey(), false)
                        && !lexicon.trie().lowestWords(entry.getValue(), 1).isEmpty());
    boolean onlyFull = inFull && syllables.allowAbbreviations();
    List<Started> started = new ArrayList<>(List.of(wordStart(end)));
    List<Lattice.ParallelArcs> incoming = new ArrayList<>();
    List<Lattice.ParallelArcs> uncut = new ArrayList<>();
    reached.forEach(
        (parse, found) -> {
          IntList longer = lexicon.trie().withChildren(found);
          if (!longer.isEmpty()) {
            started.add(new Started(parse, longer));
          }
          List<Arc> words =
              onlyFull && !isFull(parse, beingTyped) ? List.of() : lexicon.likeliest(found);
          if (!words.isEmpty()) {
            double cost = CUT * parse.cuts() + SWAP * parse.swaps();
            Lattice.ParallelArcs arcs =
                new Lattice.ParallelArcs(parse.start() - 1, letter.end(), cost, words);
            incoming.add(arcs);
            if (parse.cuts() == 0) {
              uncut.add(arcs);
            }
          }
        });
    if (!onlyFull || nodes.get(end - 1).inFull()) {
      // A letter can also stand for itself, so that some path always reaches the end.
      incoming.add(
          new Lattice.ParallelArcs(
              end - 2, letter.end(), UNREADABLE, List.of(lexicon.unreadable(letter))));
    }
    return new Node(inFull || !letter.isLatin(), started, incoming, uncut);
  }

  /** Returns whether all is spelled in full up to a parse's end, or up to its last syllable. */
  private boolean isFull(Parse parse, boolean butForLast) {
    return nodes.get(parse.start()).inFull()
        && parse.cuts() == (butForLast && parse.lastIsCut() ? 1 : 0);
  }

  /** Takes each started word on by each syllable that ends after {@code end} letters. */
  private Map<Parse, IntList> extend(int end, boolean beingTyped) {
    Map<Parse, IntList> reached = new LinkedHashMap<>();
    for (int from = syllables.earliestStart(letters, end); from < end; from++) {
      for (Syllables.Match match : syllables.matches(letters.subList(from, end), fuzzy)) {
        if (match.extent() == Syllables.Extent.UNFINISHED && !beingTyped) {
          continue;
        }
        for (Started word : nodes.get(from).started()) {
          IntList found = lexicon.trie().follow(word.nodes(), match.range());
          if (!found.isEmpty()) {
            IntList others = reached.putIfAbsent(word.parse().then(match), found);
            if (others != null) {
              others.addAll(found);
            }
          }
        }
      }
    }
    return reached;
  }
}
