package dev.keygram.typing.internal.channel;

import com.google.common.collect.Lists;
import dev.keygram.typing.internal.text.WordTrie;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cheapest slips that turn a meant word into some typed letters, by dynamic programming. */
final class Alignment {
  /**
   * The meant letters {@code [meantFrom, meantTo)} came out as the typed ones {@code [typedFrom,
   * typedTo)}.
   *
   * @param slip its kind, or null for a right letter or a rule
   */
  record Step(int meantFrom, int meantTo, int typedFrom, int typedTo, @Nullable Slip slip) {}

  private final int width;

  // By typed place * width + meant place: the least cost of getting there, and the last step of
  // that way.
  private final float[] costs;
  private final int[] sources;
  private final @Nullable Slip[] slips;

  /** Aligns by single slips, and with {@code useRules} by learned rules too. */
  Alignment(TypedLetters typed, String meant, boolean useRules) {
    this(typed, meant, useRules, TypedLetters.NEVER);
  }

  /** Gives up each way once it costs {@code most}. */
  Alignment(TypedLetters typed, String meant, boolean useRules, float most) {
    width = meant.length() + 1;
    costs = new float[(typed.length() + 1) * width];
    sources = new int[costs.length];
    slips = new Slip[costs.length];
    Arrays.fill(costs, 1, costs.length, TypedLetters.NEVER);
    for (int i = 0; i <= typed.length(); i++) {
      SlipCosts.PricedRule[] rules = useRules && i < typed.length() ? typed.rules(i) : null;
      for (int j = 0; j <= meant.length(); j++) {
        if (costs[i * width + j] < most) {
          stepFrom(typed, i, meant, j);
          if (rules != null) {
            applyRules(rules, typed, i, meant, j);
          }
        }
      }
    }
  }

  private void stepFrom(TypedLetters typed, int i, String meant, int j) {
    int cell = i * width + j;
    if (i < typed.length()) {
      Slip kind = typed.insertionKind(i);
      relax(cell, 1, 0, typed.costOf(kind), kind);
    }
    if (j == meant.length()) {
      return;
    }
    char letter = meant.charAt(j);
    Slip omission =
        TypedLetters.omissionKind(j == 0 ? WordTrie.ROOT_LABEL : meant.charAt(j - 1), letter);
    relax(cell, 0, 1, typed.costOf(omission), omission);
    if (i < typed.length() && typed.charAt(i) == letter) {
      relax(cell, 1, 1, 0, null);
    } else if (i < typed.length()) {
      relax(cell, 1, 1, typed.substitution(i, letter), typed.substitutionKind(i, letter));
      if (i + 1 < typed.length()
          && j + 1 < meant.length()
          && typed.charAt(i + 1) == letter
          && typed.charAt(i) == meant.charAt(j + 1)) {
        relax(cell, 2, 2, typed.costOf(Slip.SWAP), Slip.SWAP);
      }
    }
  }

  private void applyRules(
      SlipCosts.PricedRule[] rules, TypedLetters typed, int i, String meant, int j) {
    for (SlipCosts.PricedRule priced : rules) {
      LetterRule rule = priced.rule();
      if (j < meant.length()
          && meant.charAt(j) == priced.first()
          && meant.startsWith(rule.meant(), j)
          && (!rule.atStart() || j == 0)
          && (!rule.atEnd()
              || (j + rule.meant().length() == meant.length() && typed.endsWith(rule, i)))) {
        relax(i * width + j, rule.typed().length(), rule.meant().length(), priced.cost(), null);
      }
    }
  }

  private void relax(
      int cell, int typedLetters, int meantLetters, float cost, @Nullable Slip slip) {
    int next = cell + typedLetters * width + meantLetters;
    if (costs[cell] + cost < costs[next]) {
      costs[next] = costs[cell] + cost;
      sources[next] = cell;
      slips[next] = slip;
    }
  }

  float cost() {
    return costs[costs.length - 1];
  }

  /** Returns the steps from left to right, right letters included. */
  List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    for (int cell = costs.length - 1; cell > 0; cell = sources[cell]) {
      steps.add(
          new Step(
              sources[cell] % width,
              cell % width,
              sources[cell] / width,
              cell / width,
              slips[cell]));
    }
    return Lists.reverse(steps);
  }
}
