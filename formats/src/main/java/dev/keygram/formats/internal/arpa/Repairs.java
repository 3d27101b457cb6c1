package dev.keygram.formats.internal.arpa;

import dev.keygram.formats.io.ProgressListener;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;

/** Counts the faults that the ARPA reader repaired, so that it can warn once for each kind. */
final class Repairs {
  enum Kind {
    WRONG_COUNT("the n-grams in the file are used"),
    DUPLICATE("the last one is used"),
    POSITIVE_PROBABILITY("it is read as 0"),
    TOP_ORDER_BACKOFF("it is ignored"),
    NO_UNIGRAM("the n-gram can never match, and is dropped"),
    AFTER_END("it is ignored");

    private final String remedy;

    Kind(String remedy) {
      this.remedy = remedy;
    }
  }

  private final Map<Kind, String> firstCases = new EnumMap<>(Kind.class);
  private final Map<Kind, Long> counts = new EnumMap<>(Kind.class);

  /**
   * Counts repairs of one kind. The supplier is called only for the first, which the warning cites.
   */
  void note(Kind kind, long cases, Supplier<String> placeAndProblem) {
    firstCases.computeIfAbsent(kind, unused -> placeAndProblem.get());
    counts.merge(kind, cases, Long::sum);
  }

  void report(ProgressListener listener) {
    firstCases.forEach(
        (kind, first) -> {
          long others = counts.getOrDefault(kind, 1L) - 1;
          listener.warning(
              first
                  + "; "
                  + kind.remedy
                  + (others > 0 ? " (and " + others + " more like it)" : ""));
        });
  }
}
