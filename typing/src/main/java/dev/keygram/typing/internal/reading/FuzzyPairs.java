package dev.keygram.typing.internal.reading;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSetMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.TreeMultimap;
import dev.keygram.formats.spi.io.Printable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * The sounds of pinyin that one user does not tell apart. A pair joins two initials, two finals or
 * two whole syllables. It works both ways, and pairs do not chain: n=l and l=r leave n and r apart.
 *
 * @param initials each initial's partners
 * @param finals each final's partners
 * @param syllables each whole syllable's partners
 */
public record FuzzyPairs(
    ImmutableSetMultimap<String, String> initials,
    ImmutableSetMultimap<String, String> finals,
    ImmutableSetMultimap<String, String> syllables) {
  public static final FuzzyPairs NONE =
      new FuzzyPairs(
          ImmutableSetMultimap.of(), ImmutableSetMultimap.of(), ImmutableSetMultimap.of());

  /** It bounds the work for a key, which grows as a power of this. */
  private static final int MAX_PARTNERS = 4;

  /**
   * Another spelling that some letters may stand for.
   *
   * @param swaps the number of pairs that it takes
   */
  public record Variant(String spelling, int swaps) {}

  /**
   * Reads pairs such as "z=zh".
   *
   * @throws IllegalArgumentException if one is not a pair of pinyin's sounds of the same kind
   */
  public static FuzzyPairs parse(Collection<String> pairs) {
    SetMultimap<String, String> initials = TreeMultimap.create();
    SetMultimap<String, String> finals = TreeMultimap.create();
    SetMultimap<String, String> syllables = TreeMultimap.create();
    for (String pair : pairs) {
      List<String> sides =
          Splitter.on('=')
              .trimResults()
              .splitToStream(pair)
              .map(side -> Pinyin.respell(ReadingLetters.spelling(ReadingLetters.of(side))))
              .toList();
      check(
          sides.size() == 2 && !sides.contains(""),
          pair,
          "must be two sounds with = between them, such as z=zh");
      check(!sides.get(0).equals(sides.get(1)), pair, "has the same sound on both sides");
      if (Pinyin.INITIALS.containsAll(sides)) {
        join(initials, sides, pair);
      } else if (Pinyin.FINALS.containsAll(sides)) {
        join(finals, sides, pair);
      } else {
        check(
            sides.stream().allMatch(Pinyin::isSyllable),
            pair,
            "must join two initials (z=zh), two finals (in=ing) or two syllables (hui=fei) of"
                + " pinyin");
        join(syllables, sides, pair);
      }
    }
    return new FuzzyPairs(
        ImmutableSetMultimap.copyOf(initials),
        ImmutableSetMultimap.copyOf(finals),
        ImmutableSetMultimap.copyOf(syllables));
  }

  private static void join(SetMultimap<String, String> partners, List<String> sides, String pair) {
    for (int i = 0; i < 2; i++) {
      partners.put(sides.get(i), sides.get(1 - i));
      check(
          partners.get(sides.get(i)).size() <= MAX_PARTNERS,
          pair,
          "is one too many for " + sides.get(i) + ", which may be in " + MAX_PARTNERS + " pairs");
    }
  }

  private static void check(boolean holds, String pair, String otherwise) {
    checkArgument(holds, "the fuzzy pair %s %s", Printable.quote(pair), otherwise);
  }

  /**
   * Returns the other spellings of a syllable or of its start. Neither it nor they need be real
   * syllables: with f=h, "fuang" gives "huang".
   */
  public List<Variant> variants(String spelling) {
    if (initials.isEmpty() && finals.isEmpty() && syllables.isEmpty()) {
      return List.of();
    }
    String initial = Pinyin.initial(spelling);
    String rest = spelling.substring(initial.length());
    List<Variant> variants = new ArrayList<>();
    syllables.get(spelling).forEach(other -> variants.add(new Variant(other, 1)));
    finals.get(rest).forEach(other -> variants.add(variant(initial, other, 1)));
    for (String otherInitial : initials.get(initial)) {
      variants.add(variant(otherInitial, rest, 1));
      finals.get(rest).forEach(other -> variants.add(variant(otherInitial, other, 2)));
    }
    return variants;
  }

  private static Variant variant(String initial, String rest, int swaps) {
    return new Variant(Pinyin.respell(initial + rest), swaps);
  }
}
