package dev.keygram.typing.internal.channel;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.keygram.typing.keyboard.Layout;
import dev.keygram.typing.keyboard.Touch;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Distances on one layout, in key sizes. It is thread-safe. */
public final class KeyGeometry {
  // The distances between centres up to which keys count as each kind of slip, squared.
  private static final float ADJACENT = 1.05f * 1.05f;
  private static final float DIAGONAL = 1.45f * 1.45f;
  private static final float NEAR = 2.1f * 2.1f;

  /**
   * A touch that is further than this from the centre of its key, squared, did not give that key.
   */
  private static final float MAX_TOUCH_DISTANCE = 1.5f * 1.5f;

  private static final int ASCII = 128;
  private static final AtomicInteger SERIALS = new AtomicInteger();
  private static final LoadingCache<Layout, KeyGeometry> RECENT =
      Caffeine.newBuilder().maximumSize(64).executor(Runnable::run).build(KeyGeometry::new);

  /** What {@link #between} has worked out. Two threads can only put the same in a place. */
  private final @Nullable Slip[] asciiPairs = new Slip[ASCII * ASCII];

  private final int serial = SERIALS.getAndIncrement();
  private final List<Layout.Key> keys;
  private final Layout.@Nullable Key[] direct = new Layout.Key[ASCII];
  private final Map<Integer, Layout.Key> others = new HashMap<>();

  private KeyGeometry(Layout layout) {
    keys = layout.keys();
    for (Layout.Key key : keys) {
      if (key.character() < ASCII) {
        direct[key.character()] = key;
      } else {
        others.put(key.character(), key);
      }
    }
  }

  public static KeyGeometry of(Layout layout) {
    return RECENT.get(layout);
  }

  /** Returns a number that no other layout has, which stands for this one in a cache key. */
  public int serial() {
    return serial;
  }

  List<Layout.Key> keys() {
    return keys;
  }

  Layout.@Nullable Key key(char character) {
    return character < ASCII ? direct[character] : others.get((int) character);
  }

  /** Returns the kind of slip that typing one character for another is, by their keys alone. */
  Slip between(char typed, char meant) {
    if ((typed | meant) >= ASCII) {
      return measure(typed, meant);
    }
    Slip known = asciiPairs[typed * ASCII + meant];
    if (known == null) {
      known = measure(typed, meant);
      asciiPairs[typed * ASCII + meant] = known;
    }
    return known;
  }

  private Slip measure(char typed, char meant) {
    Layout.Key first = key(typed);
    Layout.Key second = key(meant);
    if (first == null || second == null) {
      return Slip.FAR_KEY;
    }
    float across = gap(first.x() - second.x(), first.width(), second.width());
    float down = gap(first.y() - second.y(), first.height(), second.height());
    float squared = across * across + down * down;
    if (squared <= DIAGONAL) {
      return squared <= ADJACENT ? Slip.ADJACENT_KEY : Slip.DIAGONAL_KEY;
    }
    return squared <= NEAR ? Slip.NEAR_KEY : Slip.FAR_KEY;
  }

  /** Measures along one axis, from the smaller key to the nearest key-sized part of the larger. */
  private static float gap(float offset, float size, float otherSize) {
    return Math.max(0, Math.abs(offset) - Math.abs(size - otherSize) / 2)
        / Math.min(size, otherSize);
  }

  public boolean areNeighbours(char first, char second) {
    Slip slip = between(first, second);
    return slip == Slip.ADJACENT_KEY || slip == Slip.DIAGONAL_KEY;
  }

  /** Returns whether a touch can have given a character. One that is not a number can't. */
  boolean explains(Touch touch, char typed) {
    Layout.Key key = key(typed);
    return key != null && squaredDistance(touch, key) <= MAX_TOUCH_DISTANCE;
  }

  /**
   * Returns the key that a touch is nearest to, apart from one character's. It is null if there is
   * no other.
   */
  Layout.@Nullable Key nearestOther(Touch touch, char typed) {
    Layout.Key nearest = null;
    float least = Float.POSITIVE_INFINITY;
    for (Layout.Key key : keys) {
      float distance = squaredDistance(touch, key);
      if (distance < least && key.character() != typed) {
        least = distance;
        nearest = key;
      }
    }
    return nearest;
  }

  /** Returns the square of a touch's distance from a key's centre, in that key's sizes. */
  static float squaredDistance(Touch touch, Layout.Key key) {
    float across = (touch.x() - key.x()) / key.width();
    float down = (touch.y() - key.y()) / key.height();
    return across * across + down * down;
  }
}
