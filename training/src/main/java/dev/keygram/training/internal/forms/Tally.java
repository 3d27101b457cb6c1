package dev.keygram.training.internal.forms;

import dev.keygram.formats.spi.model.WrittenForms.Form;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** How often one word is spelled in each way, in counts that may be fractions. It is mutable. */
final class Tally {
  /** A rarer spelling is not listed as a form. */
  private static final double MIN_SHARE = 0.02;

  /** Sorted, so that sums do not depend on the order of the text. Small letters come first. */
  private final SortedMap<String, Double> counts = new TreeMap<>(Comparator.reverseOrder());

  static Tally of(List<Form> forms) {
    Tally tally = new Tally();
    forms.forEach(form -> tally.add(form.text(), form.share()));
    return tally;
  }

  void add(String spelling, double count) {
    counts.merge(spelling, count, Double::sum);
  }

  /** Adds another tally, scaled so that its counts come to {@code total}. */
  void add(Tally other, double total) {
    double scale = total / other.total();
    other.counts.forEach((spelling, count) -> add(spelling, count * scale));
  }

  /**
   * Adds another tally so that repeats count for less: n occurrences count as 1 + ln n. One phrase
   * that a text repeats, such as "Star Wars", then does not decide how its words are written.
   */
  void addDamped(Tally other) {
    double total = other.total();
    add(other, total <= 1 ? total : 1 + StrictMath.log(total));
  }

  double count(String spelling) {
    return counts.getOrDefault(spelling, 0.0);
  }

  double total() {
    double total = 0;
    for (double count : counts.values()) {
      total += count;
    }
    return total;
  }

  /** Returns whether it has a spelling other than this one. */
  boolean hasOtherThan(String spelling) {
    return counts.size() > (counts.containsKey(spelling) ? 1 : 0);
  }

  /** Returns the commonest spelling. It must not be empty. */
  String usual() {
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  /** Returns the spellings that are not rare, commonest first. */
  List<Form> forms() {
    double total = total();
    return counts.entrySet().stream()
        .filter(entry -> entry.getValue() >= MIN_SHARE * total)
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .map(entry -> new Form(entry.getKey(), (float) (entry.getValue() / total)))
        .toList();
  }
}
