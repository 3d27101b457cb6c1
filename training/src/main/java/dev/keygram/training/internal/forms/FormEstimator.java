package dev.keygram.training.internal.forms;

import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.Vocabularies;
import dev.keygram.formats.spi.model.WrittenForms;
import dev.keygram.formats.spi.model.WrittenForms.Form;
import dev.keygram.formats.spi.table.WrittenFormsBuilder;
import dev.keygram.locales.spi.LocaleRules;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SortedMap;

/**
 * Estimates the shares of each word's spellings. Counts from text are smoothed towards a prior,
 * which is the forms that the table has already. If it has none, the prior is those of a word list,
 * with a little for lower case and for a first capital. The counts after one previous word are
 * smoothed in turn towards the word's own shares, and are kept as an exception if another spelling
 * then clearly leads.
 */
public final class FormEstimator {
  // How many occurrences in text each kind of prior is worth.
  private static final double EARLIER_FORMS_WEIGHT = 8;
  private static final double LIST_WEIGHT = 2;
  private static final double DEFAULT_WEIGHT = 0.3;

  /** How many occurrences after one previous word the word's own shares are worth. */
  private static final double WORD_WEIGHT = 2;

  /**
   * Some writers give a capital to a sentence's first word alone. So for each occurrence of a word
   * with a capital, this many in lower case are put down to the writer and not to the word.
   */
  private static final double CARELESS_RATE = 0.05;

  /** The same, for a word that a list has only with capitals. */
  private static final double CARELESS_RATE_OF_NAMES = 0.25;

  /** The least share of an exception's usual spelling. */
  private static final double MIN_EXCEPTION_SHARE = 0.55;

  /** The fewest occurrences that an exception must get right, beyond those that it gets wrong. */
  private static final double MIN_EXCEPTION_GAIN = 1.5;

  /** A table keeps this many exceptions, and one more for every four words. */
  private static final int BASE_EXCEPTIONS = 1000;

  /** A word with one of these endings and no evidence of its own is written as its stem is. */
  private static final List<String> ENDINGS = List.of("'s", "\u2019s", "s'", "'", "s");

  private static final int MIN_PLURAL_STEM = 3;

  private record Pair(int previous, int id, List<Form> forms, double gain) {}

  private final Vocabulary words;

  private final LocaleRules rules;
  private final ListedSpellings listed;
  private final WrittenFormsBuilder builder;

  /** The best exceptions so far, with the least useful at the head. */
  private final PriorityQueue<Pair> exceptions =
      new PriorityQueue<>(
          Comparator.comparingDouble(Pair::gain)
              .thenComparingInt(pair -> -pair.id())
              .thenComparingInt(pair -> -pair.previous()));

  /** Whether any source spells any word otherwise than the model does. */
  private boolean anyDifference;

  private FormEstimator(NgramTable table, ListedSpellings listed) {
    words = table.vocabulary();

    rules = LocaleRules.of(words.locale());
    this.listed = listed;
    builder = new WrittenFormsBuilder(table);
  }

  /**
   * Returns a table with the forms that some text and lists show. If it had none, and they spell
   * every word as it does, it is returned as it is.
   */
  public static NgramTable addForms(NgramTable table, SpellingCounts text, ListedSpellings listed)
      throws IOException {
    FormEstimator estimator = new FormEstimator(table, listed);
    text.forEachWord(estimator.words, estimator::estimateFromText);
    estimator.fillFromLists();
    if (!estimator.anyDifference && WrittenForms.of(estimator.words).equals(WrittenForms.NONE)) {
      return table;
    }
    estimator.fillFromStems();
    estimator.exceptions.forEach(
        pair -> estimator.builder.put(pair.previous(), pair.id(), pair.forms()));
    return estimator.builder.build();
  }

  private void estimateFromText(int id, SortedMap<Integer, Tally> byPrevious) {
    Tally seen = new Tally();
    byPrevious.forEach(
        (previous, tally) -> {
          if (previous == Vocabulary.UNKNOWN) {
            seen.add(tally, tally.total());
          } else {
            seen.addDamped(tally);
          }
        });
    anyDifference |= seen.hasOtherThan(words.word(id));
    Tally smoothed = withoutCarelessness(id, seen);
    addPrior(id, smoothed);
    builder.put(Vocabulary.UNKNOWN, id, smoothed.forms());
    byPrevious.forEach(
        (previous, tally) -> {
          if (previous != Vocabulary.UNKNOWN) {
            considerException(previous, id, withoutCarelessness(id, tally), smoothed);
          }
        });
  }

  private Tally withoutCarelessness(int id, Tally seen) {
    String lower = rules.lower(words.word(id));
    Tally inLists = listed.of(id);
    double rate =
        inLists != null && inLists.count(lower) == 0 ? CARELESS_RATE_OF_NAMES : CARELESS_RATE;
    Tally kept = new Tally();
    kept.add(seen, seen.total());
    kept.add(lower, -Math.min(kept.count(lower), rate * (kept.total() - kept.count(lower))));
    return kept;
  }

  private void addPrior(int id, Tally tally) {
    List<Form> before = builder.get(id);
    if (!before.isEmpty()) {
      tally.add(Tally.of(before), EARLIER_FORMS_WEIGHT);
      return;
    }
    String word = words.word(id);
    Tally inLists = listed.of(id);
    if (inLists != null) {
      anyDifference |= inLists.hasOtherThan(word);
      tally.add(inLists, LIST_WEIGHT);
    }
    String lower = rules.lower(word);
    for (String spelling : List.of(lower, rules.capitalize(lower))) {
      if (Vocabularies.equalButForCase(spelling, word)) {
        tally.add(spelling, DEFAULT_WEIGHT / 2);
      }
    }
  }

  private void considerException(int previous, int id, Tally seen, Tally general) {
    double gain = seen.count(seen.usual()) - seen.count(general.usual());
    if (gain < MIN_EXCEPTION_GAIN) {
      return;
    }
    seen.add(general, WORD_WEIGHT);
    if (!seen.usual().equals(general.usual())
        && seen.count(seen.usual()) >= MIN_EXCEPTION_SHARE * seen.total()) {
      exceptions.add(new Pair(previous, id, seen.forms(), gain));
      if (exceptions.size() > BASE_EXCEPTIONS + words.size() / 4) {
        exceptions.remove();
      }
    }
  }

  private void fillFromLists() {
    for (int id = 1; id < words.size(); id++) {
      if (listed.of(id) != null && builder.get(id).isEmpty()) {
        Tally tally = new Tally();
        addPrior(id, tally);
        builder.put(Vocabulary.UNKNOWN, id, tally.forms());
      }
    }
  }

  private void fillFromStems() {
    for (int id = 1; id < words.size(); id++) {
      if (builder.get(id).isEmpty()) {
        builder.put(Vocabulary.UNKNOWN, id, formsByStem(words.word(id)));
      }
    }
  }

  private List<Form> formsByStem(String word) {
    for (String ending : ENDINGS) {
      int length = word.length() - ending.length();
      if (length >= (ending.startsWith("s") ? MIN_PLURAL_STEM : 1)
          && word.regionMatches(true, length, ending, 0, ending.length())) {
        List<Form> forms =
            builder.get(words.id(word.substring(0, length))).stream()
                .map(stem -> new Form(stem.text() + ending, stem.share()))
                .filter(form -> Vocabularies.equalButForCase(form.text(), word))
                .toList();
        if (!forms.isEmpty()) {
          return forms;
        }
      }
    }
    return List.of();
  }
}
