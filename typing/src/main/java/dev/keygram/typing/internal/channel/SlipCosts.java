package dev.keygram.typing.internal.channel;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import dev.keygram.typing.internal.text.WordTrie;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The cost of each kind of slip and of each learned rule, whatever the keyboard. It is immutable.
 */
public final class SlipCosts {
  // The standard deviations of touches that make sense, in key sizes.
  public static final double MIN_TOUCH_SPREAD = 0.05;
  public static final double MAX_TOUCH_SPREAD = 2;

  /** A rule with its cost. */
  public record PricedRule(LetterRule rule, float cost) {}

  private final float[] bySlip = new float[Slip.values().length];
  private final Map<LetterRule, Float> rules;
  private final float touchSpread;
  private final float least;
  private final WordTrie typedGroups;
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
    least = Collections.min(ImmutableList.copyOf(Iterables.concat(slips.values(), rules.values())));
    SortedMap<String, List<PricedRule>> groups = new TreeMap<>();
    rules.forEach(
        (rule, cost) ->
            groups
                .computeIfAbsent(rule.typed(), unused -> new ArrayList<>())
                .add(new PricedRule(rule, cost)));
    typedGroups = new WordTrie(groups.keySet().toArray(String[]::new));
    byTypedGroup =
        groups.values().stream()
            .map(group -> group.toArray(PricedRule[]::new))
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

  /** Returns the lowest cost of any slip or rule. */
  float least() {
    return least;
  }

  public float touchSpread() {
    return touchSpread;
  }

  /** Returns the rules whose typed group stands at one place in some typed letters. */
  List<PricedRule> rulesAt(String typed, int at) {
    List<PricedRule> found = new ArrayList<>();
    int node = WordTrie.ROOT;
    for (int end = at;
        end < typed.length()
            && (node = typedGroups.child(node, typed.charAt(end))) != WordTrie.NONE;
        end++) {
      if (typedGroups.id(node) != WordTrie.NONE) {
        for (PricedRule priced : byTypedGroup[typedGroups.id(node)]) {
          if (!priced.rule().atEnd() || end + 1 == typed.length()) {
            found.add(priced);
          }
        }
      }
    }
    return found;
  }
}
