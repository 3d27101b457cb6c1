package dev.keygram.typing.internal.predict;

import dev.keygram.formats.model.LanguageModel;
import it.unimi.dsi.fastutil.HashCommon;
import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The contexts that were asked for lately. Every key of a word has the same context, so only the
 * first need score it and look up its bounds. It holds them weakly, one for each hash: they last
 * until the next garbage collection, which then has nothing to copy. It is thread-safe.
 */
public final class RecentContexts {
  private static final int SLOTS = 1 << 14;

  private final AtomicReferenceArray<@Nullable WeakReference<ScoredContext>> byHash =
      new AtomicReferenceArray<>(SLOTS);

  ScoredContext get(LanguageModel model, int[] context) {
    int slot = hash(context) & (SLOTS - 1);
    WeakReference<ScoredContext> reference = byHash.get(slot);
    ScoredContext known = reference == null ? null : reference.get();
    if (known == null || !known.isOf(model, context)) {
      known = new ScoredContext(model, context);
      byHash.setRelease(slot, new WeakReference<>(known));
    }
    return known;
  }

  /** Mixes some ids. An array's own hash would make many pairs of small ones collide. */
  static int hash(int[] ids) {
    int hash = 0;
    for (int id : ids) {
      hash = HashCommon.mix(hash + id + 1);
    }
    return hash;
  }
}
