package dev.keygram.formats.internal.table;

import dev.keygram.formats.internal.bits.GolombMap;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.WordRole;
import dev.keygram.locales.spi.LocaleRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Words that are spelled right although the vocabulary lacks them. A dictionary gives one set of
 * {@link HashedWords}. Two sets can't be merged, since each keeps only as many bits of a hash as
 * its size needs, so a mix of models keeps the sets of all of them. It is immutable.
 */
public final class ValidWords {
  private static final double RATE = 1.0 / 4096;

  private final List<HashedWords> sets;
  private final boolean complete;

  /** Takes at least one set, and whether they are meant to have all the words of their language. */
  public ValidWords(List<HashedWords> sets, boolean complete) {
    this.sets = List.copyOf(sets);
    this.complete = complete;
  }

  /** Keeps those of some words that a vocabulary lacks. */
  public static ValidWords of(Collection<String> words, Vocabulary vocabulary) {
    Builder builder = new Builder(vocabulary);
    words.forEach(word -> builder.add(word, WordRole.WORD));
    return builder.build(false);
  }

  /**
   * Returns the valid words of all of some vocabularies, for one in this locale, or null for none.
   */
  public static @Nullable ValidWords union(List<WordList> vocabularies, Locale locale) {
    List<HashedWords> sets = new ArrayList<>();
    // A reader that knows of only one set takes the first, so a complete dictionary comes first.
    for (WordList words :
        vocabularies.stream()
            .sorted(Comparator.comparing(list -> !list.hasCompleteDictionary()))
            .toList()) {
      ValidWords own = words.dictionary();
      for (HashedWords set : own == null ? List.<HashedWords>of() : own.sets) {
        HashedWords moved = set.moved(words.locale(), locale);
        if (sets.stream().noneMatch(moved::isSameAs)) {
          sets.add(moved);
        }
      }
    }
    return sets.isEmpty()
        ? null
        : new ValidWords(sets, vocabularies.stream().anyMatch(WordList::hasCompleteDictionary));
  }

  public List<HashedWords> sets() {
    return sets;
  }

  public boolean isComplete() {
    return complete;
  }

  boolean contains(String word, Locale modelLocale) {
    for (HashedWords set : sets) {
      if (set.contains(word, modelLocale)) {
        return true;
      }
    }
    return false;
  }

  /** Collects words as hashes, so that millions take little memory. It is not thread-safe. */
  public static final class Builder {
    private final Vocabulary vocabulary;
    private final LocaleRules rules;
    private long[] hashes = new long[1024];
    private int count;
    private boolean hasCompounds;

    public Builder(Vocabulary vocabulary) {
      this.vocabulary = vocabulary;
      rules = LocaleRules.of(vocabulary.locale());
    }

    /** Adds a part of compounds, or a word unless the vocabulary has it. Repeats do no harm. */
    public void add(String text, WordRole role) {
      String folded = HashedWords.fold(text, rules);
      if (role != WordRole.WORD || vocabulary.id(folded) == Vocabulary.UNKNOWN) {
        append(HashedWords.hash(folded, role));
      }
      if (role == WordRole.FIRST_PART && !hasCompounds) {
        hasCompounds = true;
        append(HashedWords.hash("", WordRole.FIRST_PART));
        append(HashedWords.hash("", WordRole.LAST_PART));
      }
    }

    private void append(long hash) {
      if (count == hashes.length) {
        hashes = Arrays.copyOf(hashes, count + count / 2);
      }
      hashes[count++] = hash;
    }

    /** Returns the set, and leaves the builder of no further use. */
    public ValidWords build(boolean complete) {
      sortAndDropRepeats();
      GolombMap.KeySpace space = GolombMap.KeySpace.of(count, RATE);
      for (int i = 0; i < count; i++) {
        hashes[i] = space.key(hashes[i]);
      }
      sortAndDropRepeats();
      GolombMap.Parts parts = GolombMap.encode(space, hashes, new int[count], count);
      return new ValidWords(List.of(new HashedWords(parts, null)), complete);
    }

    private void sortAndDropRepeats() {
      Arrays.sort(hashes, 0, count);
      int kept = 0;
      for (int i = 0; i < count; i++) {
        if (kept == 0 || hashes[i] != hashes[kept - 1]) {
          hashes[kept++] = hashes[i];
        }
      }
      count = kept;
    }
  }
}
