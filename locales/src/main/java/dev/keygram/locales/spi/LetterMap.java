package dev.keygram.locales.spi;

import java.util.List;

/** Puts some letters in the place of others. It is immutable. */
final class LetterMap {
  private final List<String> pairs;

  /** Takes pairs such as {@code a=b}. */
  LetterMap(List<String> pairs) {
    this.pairs = List.copyOf(pairs);
  }

  String apply(String word) {
    String mapped = word;
    for (int i = 0; i < pairs.size(); i++) {
      mapped = mapped.replace(pairs.get(i).charAt(0), pairs.get(i).charAt(2));
    }
    return mapped;
  }
}
