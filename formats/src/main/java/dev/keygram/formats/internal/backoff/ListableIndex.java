package dev.keygram.formats.internal.backoff;

/** An {@link OrderIndex} that keeps its keys. */
public interface ListableIndex {
  /** Returns a way to list its entries. That may take time and memory, so keep the result. */
  Successors successors();
}
