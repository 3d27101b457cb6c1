package dev.keygram.history;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Counted entries within a budget of bytes, kept as a segmented LRU. Entries that were seen once
 * and those that were repeated each have a queue, from the least recently used. When the table is
 * over its budget, the first queue gives way while it has over a quarter of that, and otherwise the
 * second. So a flood of new entries can't flush the repeated ones, and a new entry always has time
 * to be repeated. It is not thread-safe.
 */
abstract class BoundedTable<E> {
  /** A count that passes this halves all counts, so that they reflect recent use. */
  static final int MAX_COUNT = 255;

  private final int minWeight;
  private final int budget;
  private final Map<String, E> byKey = new HashMap<>();

  // Arrays, not linked lists: each committed word is followed by a copy of both queues, which costs
  // far more than finding one entry in them.
  private final List<E> once = new ArrayList<>();
  private final List<E> repeated = new ArrayList<>();

  private int weight;
  private int onceWeight;

  /** Holds this many entries, or fewer if some take more than {@code bytesEach} when saved. */
  BoundedTable(int capacity, int bytesEach) {
    minWeight = bytesEach;
    budget = capacity * bytesEach;
  }

  /** Returns what tells an entry from the others. */
  abstract String key(E entry);

  abstract int count(E entry);

  abstract E withCount(E entry, int count);

  abstract int savedBytes(E entry);

  final int size() {
    return byKey.size();
  }

  /** Returns how much of the budget is used. */
  final int weight() {
    return weight;
  }

  final @Nullable E get(String key) {
    return byKey.get(key);
  }

  /** Returns a copy of the two queues. Putting its entries in an empty table gives an equal one. */
  final List<E> entries() {
    List<E> entries = new ArrayList<>(size());
    entries.addAll(once);
    entries.addAll(repeated);
    return Collections.unmodifiableList(entries);
  }

  /** Adds or replaces an entry as the most recently used, and makes room for it. */
  final void put(E entry) {
    E old = byKey.put(key(entry), entry);
    if (old != null) {
      dequeue(old);
    }
    queue(entry).add(entry);
    account(entry, 1);
    if (count(entry) > MAX_COUNT) {
      // What was repeated stays so until it is evicted: a rare name must not stop being offered.
      repeated.replaceAll(each -> withCount(each, Math.max(2, count(each) / 2)));
      repeated.forEach(each -> byKey.put(key(each), each));
    }
    while (weight > budget) {
      remove((onceWeight > budget / 4 ? once : repeated).get(0));
    }
  }

  final void removeIf(Predicate<E> unwanted) {
    entries().stream().filter(unwanted).forEach(this::remove);
  }

  private void remove(E entry) {
    byKey.remove(key(entry));
    dequeue(entry);
  }

  private List<E> queue(E entry) {
    return count(entry) == 1 ? once : repeated;
  }

  @SuppressWarnings("ReferenceEquality") // The map and the queues hold the same objects.
  private void dequeue(E entry) {
    List<E> queue = queue(entry);
    // An eviction takes the first, and an entry that is used again is most often near the end.
    int at = queue.get(0) == entry ? 0 : queue.size() - 1;
    while (queue.get(at) != entry) {
      at--;
    }
    queue.remove(at);
    account(entry, -1);
  }

  private void account(E entry, int sign) {
    int change = sign * Math.max(minWeight, savedBytes(entry));
    weight += change;
    onceWeight += count(entry) == 1 ? change : 0;
  }
}
