package dev.keygram.loadtest.internal.typist;

import dev.keygram.loadtest.spi.result.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Types lines into a field of tokens or of characters, an edit at a time. It is not thread-safe.
 */
public abstract class Typist {
  final LineDealer lines;
  final SplittableRandom random;
  private final List<String> field = new ArrayList<>();

  Typist(LineDealer lines, long seed) {
    this.lines = lines;
    random = new SplittableRandom(seed);
  }

  /** Returns a typist with an empty field. The seed decides the slips. */
  public static Typist of(Workload workload, LineDealer lines, long seed) {
    return switch (workload) {
      case WORDS -> new WordTypist(lines, seed);
      case KEYS -> new KeyTypist(lines, seed);
    };
  }

  /** Makes the next edit, and returns it. */
  public abstract Step next();

  /** Returns a live view of the field, after every edit so far. */
  public final List<String> field() {
    return field;
  }

  final Step replace(int start, int end, List<String> added) {
    if (start < end) {
      field.subList(start, end).clear();
    }
    for (int i = 0; i < added.size(); i++) {
      field.add(start + i, added.get(i));
    }
    return new Step(start, end, added);
  }
}
