package dev.keygram.typing.internal.text;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** A list in a {@link GapBuffer}. Only {@link #set} and {@link #replace} change it. */
public final class GapList<T extends @Nullable Object> extends AbstractList<T>
    implements RandomAccess {
  private final GapBuffer<@Nullable Object[]> items = new GapBuffer<>(Object[]::new);

  @Override
  public int size() {
    return items.size();
  }

  @Override
  @SuppressWarnings({"unchecked", "NullAway"}) // A slot outside the gap holds a T.
  public T get(int index) {
    return (T) items.array()[items.slot(index)];
  }

  @Override
  public T set(int index, @Nullable T item) {
    T old = get(index);
    items.array()[items.slot(index)] = item;
    return old;
  }

  /** Replaces the items {@code [start, end)} by others. */
  public void replace(int start, int end, List<? extends T> added) {
    int oldGapStart = items.gapStart();
    int oldGapEnd = oldGapStart + items.gapLength();
    items.splice(start, end, added.size());
    @Nullable Object[] array = items.array();
    for (int i = 0; i < added.size(); i++) {
      array[start + i] = added.get(i);
    }
    // Slots that have joined the gap must not keep their items from the garbage collector.
    int gapStart = items.gapStart();
    int gapEnd = gapStart + items.gapLength();
    Arrays.fill(array, gapStart, Math.max(gapStart, Math.min(gapEnd, oldGapStart)), null);
    Arrays.fill(array, Math.min(gapEnd, Math.max(gapStart, oldGapEnd)), gapEnd, null);
  }
}
