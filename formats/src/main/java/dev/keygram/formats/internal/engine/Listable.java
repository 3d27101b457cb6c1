package dev.keygram.formats.internal.engine;

/** An {@link OrderIndex} that keeps its keys. */
public interface Listable {
  /** Hears of one entry. */
  interface KeyVisitor {
    void visit(long context, int word);
  }

  /** Visits every entry, given the nodes that the order below has. */
  void forEachKey(long[] contexts, KeyVisitor visitor);
}
