package dev.keygram.typing.internal.channel;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import dev.keygram.locales.spi.Letters;
import dev.keygram.typing.internal.text.WordTrie;
import dev.keygram.typing.keyboard.Layout;
import dev.keygram.typing.keyboard.Touch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Estimates {@link SlipCosts} from typed and meant words. It is not thread-safe.
 *
 * <p>Each example is aligned by single slips. A kind of slip's probability is how often it happened
 * over how often it could have. As in Brill and Moore 2000, each slip together with up to {@link
 * #CONTEXT} letters around it is also a {@link LetterRule}, whose probability is how often its
 * meant group was typed so over how often that group was meant. A rule is kept if several words
 * show it and single slips don't explain it. The costs that the fit starts from count as some
 * examples too, so a few new ones move them little.
 */
public final class SlipLearner {
  private static final int CONTEXT = 2;
  private static final int MAX_GROUP = 4;

  /** A pair that needs more slips than this is a different word, and teaches nothing. */
  private static final int MAX_SLIPS = 3;

  /** A rule must be seen in this many different words, so that it is no one word's own. */
  private static final int MIN_WORDS = 2;

  /** A rule must be this much cheaper than the single slips that it is made of. */
  private static final double MIN_RULE_GAIN = 0.4;

  /**
   * The starting cost of a kind of slip counts as this many of them. A kind that is seen less often
   * keeps its cost.
   */
  private static final double PRIOR_SLIPS = 3;

  /** The starting cost of a rule, or its absence, counts as this many meant groups. */
  private static final double PRIOR_GROUPS = 100;

  /** The starting spread counts as this many touches. */
  private static final double PRIOR_TOUCHES = 100;

  private final SlipCosts start;
  private final KeyGeometry keys;
  private final Map<Slip, Double> slips = new EnumMap<>(Slip.class);
  private final Map<Slip, Double> chances = new EnumMap<>(Slip.class);
  private final Map<LetterRule, Double> rules = new HashMap<>();
  private final SetMultimap<LetterRule, String> wordsByRule = HashMultimap.create();
  private final Map<String, Double> meantGroups = new HashMap<>();
  private double squaredDistances;
  private double touchCount;

  public SlipLearner(SlipCosts start, KeyGeometry keys) {
    this.start = start;
    this.keys = keys;
  }

  /**
   * Adds an example, in lower case.
   *
   * @param touches one for each typed letter, or none
   * @param weight how much it counts
   */
  public void add(String typed, String meant, List<Touch> touches, double weight) {
    TypedLetters letters = new TypedLetters(typed, start, keys, touches, start.touchSpread());
    List<Alignment.Step> steps =
        new Alignment(new TypedLetters(typed, start, keys), meant, false).steps();
    if (steps.stream().filter(step -> step.slip() != null).count() > MAX_SLIPS) {
      return;
    }
    countChances(meant, weight);
    Set<LetterRule> seen = new HashSet<>();
    for (int i = 0; i < steps.size(); i++) {
      Alignment.Step step = steps.get(i);
      countTouch(letters, meant, step, weight);
      if (step.slip() != null) {
        slips.merge(step.slip(), weight, Double::sum);
        addRules(typed, meant, steps, i, seen);
      }
    }
    for (LetterRule rule : seen) {
      rules.merge(rule, weight, Double::sum);
      wordsByRule.put(rule, meant);
    }
  }

  /** Counts where each kind of slip and each rule could have happened in a meant word. */
  private void countChances(String meant, double weight) {
    TypedLetters right = new TypedLetters(meant, start, keys);
    for (int at = 0; at < meant.length(); at++) {
      char letter = meant.charAt(at);
      chances.merge(
          TypedLetters.omissionKind(at == 0 ? WordTrie.ROOT_LABEL : meant.charAt(at - 1), letter),
          weight,
          Double::sum);
      for (Slip slip : List.of(Slip.EXTRA_DOUBLE, Slip.EXTRA_APOSTROPHE, Slip.EXTRA_SPACE)) {
        chances.merge(slip, weight, Double::sum);
      }
      chances.merge(Slip.SWAP, at > 0 ? weight : 0, Double::sum);
      chances.merge(Slip.MISSING_ACCENT, Letters.hasAccent(letter) ? weight : 0, Double::sum);
      for (Layout.Key key : keys.keys()) {
        countKeyChances(right, at, (char) key.character(), weight);
      }
      for (int end = at + 1; end <= Math.min(meant.length(), at + MAX_GROUP); end++) {
        for (LetterRule group : anchored(meant, at, end, "")) {
          meantGroups.merge(group.markedMeant(), weight, Double::sum);
        }
      }
    }
    // The space after it could have been missed, or have hit any key beside the space bar.
    chances.merge(Slip.MISSING_SPACE, weight, Double::sum);
    chances.merge(
        Slip.KEY_FOR_SPACE,
        weight
            * keys.keys().stream()
                .filter(
                    key ->
                        key.character() != ' ' && keys.areNeighbours(' ', (char) key.character()))
                .count(),
        Double::sum);
  }

  /** Counts the chances of typing one key in the place of a meant letter, or beside it. */
  private void countKeyChances(TypedLetters meant, int at, char key, double weight) {
    char letter = meant.charAt(at);
    boolean neighbour = keys.areNeighbours(key, letter);
    if (key == ' ') {
      chances.merge(Slip.SPACE_FOR_KEY, neighbour ? weight : 0, Double::sum);
    } else if (key != letter) {
      chances.merge(keys.between(key, letter), weight, Double::sum);
      // A neighbour can slip in on either side of the letter.
      chances.merge(
          neighbour ? Slip.EXTRA_NEIGHBOUR : Slip.EXTRA_LETTER,
          neighbour ? 2 * weight : weight,
          Double::sum);
    }
  }

  /** Learns from the touch of a letter that was typed right, or on a neighbouring key. */
  private void countTouch(TypedLetters typed, String meant, Alignment.Step step, double weight) {
    boolean missed = step.slip() == Slip.ADJACENT_KEY || step.slip() == Slip.DIAGONAL_KEY;
    Touch touch = step.slip() == null || missed ? typed.touch(step.typedFrom()) : null;
    if (touch == null) {
      return;
    }
    char letter = meant.charAt(step.meantFrom());
    Layout.Key key = requireNonNull(keys.key(letter));
    long neighbours =
        keys.keys().stream()
            .filter(
                other -> !other.equals(key) && keys.areNeighbours(letter, (char) other.character()))
            .count();
    chances.merge(Slip.AIMED_AT_NEIGHBOUR, weight * neighbours, Double::sum);
    if (missed
        && typed.missCost(step.typedFrom(), touch, key) > start.of(Slip.AIMED_AT_NEIGHBOUR)) {
      slips.merge(Slip.AIMED_AT_NEIGHBOUR, weight, Double::sum);
    } else {
      squaredDistances += weight * KeyGeometry.squaredDistance(touch, key);
      touchCount += weight;
    }
  }

  /** Adds the rules that one slip makes with the steps around it. */
  private static void addRules(
      String typed, String meant, List<Alignment.Step> steps, int slip, Set<LetterRule> found) {
    for (int first = Math.max(0, slip - CONTEXT); first <= slip; first++) {
      for (int last = slip; last < steps.size() && last - first <= CONTEXT; last++) {
        int from = steps.get(first).meantFrom();
        int to = steps.get(last).meantTo();
        String group = typed.substring(steps.get(first).typedFrom(), steps.get(last).typedTo());
        if (from < to
            && to - from <= MAX_GROUP
            && isGroup(group)
            && isGroup(meant.substring(from, to))) {
          for (LetterRule rule : anchored(meant, from, to, group)) {
            if ((!rule.atStart() || first == 0) && (!rule.atEnd() || last == steps.size() - 1)) {
              found.add(rule);
            }
          }
        }
      }
    }
  }

  private static boolean isGroup(String letters) {
    return !letters.isEmpty() && letters.chars().allMatch(c -> Character.isLetter(c) || c == '\'');
  }

  /**
   * Returns a rule for a group of a word anywhere, and for its start or its end if the group lies
   * there.
   */
  private static List<LetterRule> anchored(String meant, int from, int to, String typed) {
    String group = meant.substring(from, to);
    List<LetterRule> anchored =
        new ArrayList<>(List.of(new LetterRule(group, typed, false, false)));
    if (from == 0) {
      anchored.add(new LetterRule(group, typed, true, false));
    }
    if (to == meant.length()) {
      anchored.add(new LetterRule(group, typed, false, true));
    }

    return anchored;
  }

  /** Returns how many touches have told of the spread, by their examples' weights. */
  public double usedTouches() {
    return touchCount;
  }

  /** Returns the costs that the examples so far give. */
  public SlipCosts costs() {
    Map<Slip, Float> bySlip = new EnumMap<>(Slip.class);
    for (Slip slip : Slip.values()) {
      double seen = slips.getOrDefault(slip, 0.0);
      double priorChances = PRIOR_SLIPS * Math.pow(10, start.of(slip));
      bySlip.put(
          slip,
          seen < PRIOR_SLIPS
              ? start.of(slip)
              : cost((seen + PRIOR_SLIPS) / (chances.getOrDefault(slip, 0.0) + priorChances)));
    }
    // A touch is off along two axes, each of which has the spread for its standard deviation.
    double variance =
        (squaredDistances / 2 + PRIOR_TOUCHES * start.touchSpread() * start.touchSpread())
            / (touchCount + PRIOR_TOUCHES);
    float spread = (float) Math.sqrt(variance);
    return new SlipCosts(bySlip, usefulRules(bySlip, spread), spread);
  }

  /**
   * Keeps a rule only if single slips and shorter rules can't type its groups nearly as cheaply.
   */
  private Map<LetterRule, Float> usefulRules(Map<Slip, Float> bySlip, float spread) {
    SortedMap<Integer, List<LetterRule>> bySize = new TreeMap<>();
    Sets.union(
            start.rules().keySet(),
            Maps.filterValues(wordsByRule.asMap(), words -> words.size() >= MIN_WORDS).keySet())
        .forEach(
            rule ->
                bySize
                    .computeIfAbsent(
                        rule.markedMeant().length() + rule.typed().length(),
                        unused -> new ArrayList<>())
                    .add(rule));
    Map<LetterRule, Float> kept =
        new TreeMap<>(
            Comparator.comparing(LetterRule::markedMeant).thenComparing(LetterRule::typed));
    for (List<LetterRule> sameSize : bySize.values()) {
      SlipCosts shorter = new SlipCosts(bySlip, kept, spread);
      for (LetterRule rule : sameSize) {
        float cost = ruleCost(rule);
        // The padding stands for the rest of a word, so that slips and rules for its ends don't
        // apply.
        String before = rule.atStart() ? "" : "#";
        String after = rule.atEnd() ? "" : "#";
        float without =
            new TypedLetters(before + rule.typed() + after, shorter, keys)
                .costOf(before + rule.meant() + after);
        if (cost + MIN_RULE_GAIN <= without) {
          kept.put(rule, cost);
        }
      }
    }
    return kept;
  }

  private float ruleCost(LetterRule rule) {
    double before = Math.pow(10, -start.rules().getOrDefault(rule, TypedLetters.NEVER));
    // Of the many groups that could be seen, some are seen by chance, so one word's share is taken
    // off.
    int words = wordsByRule.get(rule).size();
    double seen = words == 0 ? 0 : rules.getOrDefault(rule, 0.0) * (words - 1) / words;
    return cost(
        (seen + PRIOR_GROUPS * before)
            / (meantGroups.getOrDefault(rule.markedMeant(), 0.0) + PRIOR_GROUPS));
  }

  private static float cost(double probability) {
    return (float) -Math.log10(Math.min(1, probability));
  }
}
