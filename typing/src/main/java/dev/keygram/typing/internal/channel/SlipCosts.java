package dev.keygram.typing.internal.channel;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.keygram.typing.internal.text.WordTrie;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The cost of each kind of slip and of each learned rule, whatever the keyboard. It is immutable.
 */
public final class SlipCosts {
  // The standard deviations of touches that make sense, in key sizes.
  public static final double MIN_TOUCH_SPREAD = 0.05;
  public static final double MAX_TOUCH_SPREAD = 2;

  /** A rule with its cost, and its first meant letter, by which most tries of it fail. */
  public record PricedRule(LetterRule rule, float cost, char first) {}

  private static final PricedRule[] NO_RULES = {};

  private final float[] bySlip = new float[Slip.values().length];
  private final Map<LetterRule, Float> rules;
  private final float touchSpread;
  private final float least;

  private final WordTrie typedGroups;

  /** By a typed group's id: the rules of that group and of its starts, cheapest first. */
  private final PricedRule[][] byTypedGroup;

  /**
   * Takes a cost for every kind of slip.
   *
   * @param touchSpread the standard deviation of touches about a key's centre, in key sizes
   */
  public SlipCosts(Map<Slip, Float> slips, Map<LetterRule, Float> rules, float touchSpread) {
    slips.forEach((slip, cost) -> bySlip[index(slip)] = cost);
    this.rules = ImmutableMap.copyOf(rules);
    this.touchSpread = touchSpread;
    least = Collections.min(Maps.filterKeys(slips, slip -> !slip.needsCertainLetters()).values());

    SortedMap<String, List<PricedRule>> groups = new TreeMap<>();
    rules.forEach(
        (rule, cost) ->
            groups
                .computeIfAbsent(rule.typed(), unused -> new ArrayList<>())
                .add(new PricedRule(rule, cost, rule.meant().charAt(0))));
    typedGroups = new WordTrie(groups.keySet().toArray(String[]::new));
    byTypedGroup =
        groups.keySet().stream()
            .map(
                group ->
                    IntStream.rangeClosed(1, group.length())
                        .boxed()
                        .flatMap(
                            length ->
                                groups.getOrDefault(group.substring(0, length), List.of()).stream())
                        .sorted(Comparator.comparingDouble(PricedRule::cost))
                        .toArray(PricedRule[]::new))
            .toArray(PricedRule[][]::new);
  }

  @SuppressWarnings("EnumOrdinal") // The array is never stored.
  private static int index(Slip slip) {
    return slip.ordinal();
  }

  public float of(Slip slip) {
    return bySlip[index(slip)];
  }

  public Map<LetterRule, Float> rules() {
    return rules;
  }

  /** Returns the lowest cost of a kind of slip that any letters allow. */
  float least() {
    return least;
  }

  public float touchSpread() {
    return touchSpread;
  }

  /** Returns the rules whose typed group stands at one place in some letters, cheapest first. */
  PricedRule[] rulesAt(char[] typed, int at) {
    PricedRule[] found = NO_RULES;
    int node = WordTrie.ROOT;
    for (int end = at; end < typed.length && node != WordTrie.NONE; end++) {
      node = typedGroups.child(node, typed[end]);
      found = typedGroups.endsWord(node) ? byTypedGroup[typedGroups.id(node)] : found;
    }
    return found;
  }
}
