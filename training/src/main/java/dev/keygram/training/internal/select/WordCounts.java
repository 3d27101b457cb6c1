package dev.keygram.training.internal.select;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.typing.spi.TrainingToken;
import it.unimi.dsi.fastutil.objects.Object2LongMap;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;

/** How often each word occurs in some texts, and in how many of them. It is not thread-safe. */
public final class WordCounts {
  private final Object2LongOpenHashMap<String> totals = new Object2LongOpenHashMap<>();
  private final Object2LongOpenHashMap<String> inCapitals = new Object2LongOpenHashMap<>();

  /** For each word, the sources that have it at least {@link #minCount} times. */
  private final Multiset<String> regularSources = HashMultiset.create();

  private final long minCount;
  private long tokens;

  /** Starts counts in which a word must occur this often to be considered. */
  public WordCounts(long minCount) {
    this.minCount = minCount;
  }

  /** Counts the words of one source. */
  public void add(TextSource source, GeneralModel general, ProgressListener listener)
      throws IOException {
    Object2LongOpenHashMap<String> own = new Object2LongOpenHashMap<>();
    general.read(
        source,
        listener,
        line -> {
          for (TrainingToken token : line) {
            if (!token.counted().isEmpty()) {
              own.addTo(token.counted(), 1);
              if (token.written().codePoints().allMatch(Character::isUpperCase)) {
                inCapitals.addTo(token.counted(), 1);
              }
            }
          }
        });
    for (Object2LongMap.Entry<String> entry : own.object2LongEntrySet()) {
      totals.addTo(entry.getKey(), entry.getLongValue());
      tokens += entry.getLongValue();
      if (entry.getLongValue() >= minCount) {
        regularSources.add(entry.getKey());
      }
    }
  }

  /** Returns the words that reach the minimum count in all, commonest first. */
  List<String> frequentWords() {
    return totals.keySet().stream()
        .filter(word -> count(word) >= minCount)
        .sorted(
            Comparator.comparingLong(this::count)
                .reversed()
                .thenComparing(Comparator.naturalOrder()))
        .toList();
  }

  long count(String word) {
    return totals.getLong(word);
  }

  /** Returns a word's share of all that were counted. */
  double frequency(String word) {
    return (double) count(word) / tokens;
  }

  /** Returns whether a word is written all in capitals more often than not. */
  boolean isUsuallyInCapitals(String word) {
    return 2 * inCapitals.getLong(word) > count(word);
  }

  /** Returns whether more than one source reaches the minimum count by itself. */
  boolean isInSeveralSources(String word) {
    return regularSources.count(word) > 1;
  }
}
