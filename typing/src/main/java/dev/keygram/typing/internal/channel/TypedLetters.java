package dev.keygram.typing.internal.channel;

import static java.util.Objects.requireNonNull;

import dev.keygram.locales.spi.Letters;
import dev.keygram.typing.internal.text.WordTrie;
import dev.keygram.typing.keyboard.Layout;
import dev.keygram.typing.keyboard.Touch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some typed letters, in lower case, with the cost of each slip that could have produced them. A
 * place is an index into the letters. It is immutable.
 */
public final class TypedLetters {
  /** The cost of what can't happen. */
  public static final float NEVER = Float.POSITIVE_INFINITY;

  /** Even a touch on the line between two keys favours the one that the keyboard chose. */
  private static final float LEAST_MISS_COST = 0.1f;

  private static final double LN_10 = Math.log(10);

  private final char[] letters;
  private final SlipCosts costs;
  private final KeyGeometry keys;

  /** By place: its touch, or null. */
  private final @Nullable Touch[] touches;

  /** By place: the least {@link #missCost} of any other key. */
  private final float[] leastMissCosts;

  /** The cost of a squared distance of one key size. */
  private final float touchScale;

  /** Takes letters with no touches. */
  public TypedLetters(String letters, SlipCosts costs, KeyGeometry keys) {
    this(letters, costs, keys, List.of(), costs.touchSpread());
  }

  /**
   * Takes letters and the touches of the last of them.
   *
   * @param touchSpread the standard deviation of touches about a key's centre, in key sizes
   */
  public TypedLetters(
      String letters,
      SlipCosts costs,
      KeyGeometry keys,
      List<Touch> lastTouches,
      double touchSpread) {
    this.letters = letters.toCharArray();
    this.costs = costs;
    this.keys = keys;
    touches = new Touch[letters.length()];
    for (int back = Math.min(lastTouches.size(), letters.length()); back > 0; back--) {
      Touch touch = lastTouches.get(lastTouches.size() - back);
      int at = letters.length() - back;
      touches[at] = keys.explains(touch, letters.charAt(at)) ? touch : null;
    }
    touchScale = (float) (1 / (2 * touchSpread * touchSpread * LN_10));
    leastMissCosts = new float[touches.length];
    for (int at = 0; at < touches.length; at++) {
      Touch touch = touches[at];
      Layout.Key nearest = touch == null ? null : keys.nearestOther(touch, this.letters[at]);
      leastMissCosts[at] = touch == null || nearest == null ? NEVER : missCost(at, touch, nearest);
    }
  }

  public int length() {
    return letters.length;
  }

  public char charAt(int at) {
    return letters[at];
  }

  @Override
  public String toString() {
    return new String(letters);
  }

  public float costOf(Slip slip) {
    return costs.of(slip);
  }

  /** Returns the touch at a place, or null if it has none that fits its letter. */
  @Nullable Touch touch(int at) {
    return touches[at];
  }

  /** Returns the kind of slip if the letter at a place stands for another, or null if it can't. */
  @Nullable Slip substitutionKind(int at, char meant) {
    char typed = letters[at];
    if (meant == ' ' || typed == ' ') {
      char other = meant == ' ' ? typed : meant;
      // Phones have their full stop and comma beside the space bar, whether or not the layout lists
      // them.
      boolean beside =
          keys.key(other) == null ? typed == '.' || typed == ',' : keys.areNeighbours(typed, meant);
      return !beside ? null : meant == ' ' ? Slip.KEY_FOR_SPACE : Slip.SPACE_FOR_KEY;
    }
    return Letters.lacksAccent(typed, meant) ? Slip.MISSING_ACCENT : keys.between(typed, meant);
  }

  /**
   * Returns the cost of the letter at a place standing for another. With a touch, a neighbouring
   * key costs the log-likelihood ratio of the touch under Gaussians about the two keys' centres,
   * unless aiming at the wrong key explains it better.
   */
  public float substitution(int at, char meant) {
    Slip kind = substitutionKind(at, meant);
    if (kind == null) {
      return NEVER;
    }
    Touch touch = touches[at];
    Layout.Key key = touch == null ? null : keys.key(meant);
    if (touch == null || key == null || kind == Slip.MISSING_ACCENT) {
      return costs.of(kind);
    }
    float aimed = Math.max(costs.of(kind), costs.of(Slip.AIMED_AT_NEIGHBOUR));
    return Math.min(aimed, missCost(at, touch, key));
  }

  /** Returns the cost of a touch that was aimed at one key landing on the key at a place. */
  float missCost(int at, Touch touch, Layout.Key aimedAt) {
    float own = KeyGeometry.squaredDistance(touch, requireNonNull(keys.key(letters[at])));
    return Math.max(
        LEAST_MISS_COST, touchScale * (KeyGeometry.squaredDistance(touch, aimedAt) - own));
  }

  Slip insertionKind(int at) {
    char typed = letters[at];
    if (typed == ' ' || typed == '\'') {
      return typed == ' ' ? Slip.EXTRA_SPACE : Slip.EXTRA_APOSTROPHE;
    } else if (at > 0 && letters[at - 1] == typed) {
      return Slip.EXTRA_DOUBLE;
    }
    return isNeighbour(at - 1, typed) || isNeighbour(at + 1, typed)
        ? Slip.EXTRA_NEIGHBOUR
        : Slip.EXTRA_LETTER;
  }

  private boolean isNeighbour(int at, char typed) {
    return at >= 0
        && at < letters.length
        && letters[at] != typed
        && keys.areNeighbours(typed, letters[at]);
  }

  /** Returns the cost of the letter at a place being one too many. */
  public float insertion(int at) {
    return costs.of(insertionKind(at));
  }

  static Slip omissionKind(char before, char meant) {
    if (meant == '\'' || meant == '-') {
      return Slip.MISSING_SIGN;
    } else if (meant == ' ') {
      return Slip.MISSING_SPACE;
    } else if (before == WordTrie.ROOT_LABEL) {
      return Slip.MISSING_FIRST_LETTER;
    }
    return before == meant ? Slip.MISSING_DOUBLE : Slip.MISSING_LETTER;
  }

  /**
   * Returns the cost of leaving out a meant letter.
   *
   * @param before the meant letter before it, or {@link WordTrie#ROOT_LABEL}
   */
  public float omission(char before, char meant) {
    return costs.of(omissionKind(before, meant));
  }

  /**
   * Returns a cost that no slip at a place is below, apart from a missing sign, accent or double
   * letter. The place may be the end.
   */
  public float leastCost(int at) {
    SlipCosts.PricedRule[] rules = rules(at);
    float least = rules.length == 0 ? costs.least() : Math.min(costs.least(), rules[0].cost());
    return at < letters.length ? Math.min(least, leastMissCosts[at]) : least;
  }

  /**
   * Returns the rules whose typed group starts at a place, cheapest first. Do not write to them.
   */
  public SlipCosts.PricedRule[] rules(int at) {
    return costs.rulesAt(letters, at);
  }

  /** Returns whether a rule's typed group ends the letters, if it starts at a place. */
  public boolean endsWith(LetterRule rule, int at) {
    return at + rule.typed().length() == letters.length;
  }

  /** Returns the cost of the cheapest way to type these letters for a whole word. */
  public float costOf(String meant) {
    return costOf(meant, NEVER);
  }

  /** Returns that cost, or {@code most} if that is less, which is found sooner. */
  public float costOf(String meant, float most) {
    return Math.min(most, new Alignment(this, meant, true, most).cost());
  }
}
