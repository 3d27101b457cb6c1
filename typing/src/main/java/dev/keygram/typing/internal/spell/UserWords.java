package dev.keygram.typing.internal.spell;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.text.Characters;
import dev.keygram.typing.internal.text.VocabularyIndex;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One user's own words and confusion sets. Any number of threads may share it. */
public final class UserWords {
  public static final UserWords NONE = new UserWords(List.of(), List.of());

  /** The words that are tried for one, so that no set can make checking slow. */
  private static final int MAX_CONFUSIONS = 64;

  private final LocaleRules rules;
  private final List<String> words;
  private final List<List<String>> confusionSets;
  private final Map<String, String> byFolded = new HashMap<>();
  private final ListMultimap<String, List<String>> confusions = ArrayListMultimap.create(0, 1);
  private final Set<String> unspaced = new HashSet<>();
  private final Supplier<WordSet> searchable;

  /** The same words in the locale that was last asked for. */
  private volatile @Nullable UserWords refolded;

  public UserWords(
      Collection<String> words, Collection<? extends Collection<String>> confusionSets) {
    this(words, confusionSets, LocaleRules.NONE);
  }

  private UserWords(
      Collection<String> words,
      Collection<? extends Collection<String>> confusionSets,
      LocaleRules rules) {
    this.rules = rules;
    this.words = List.copyOf(words);
    this.confusionSets = confusionSets.stream().<List<String>>map(List::copyOf).toList();
    for (String word : words) {
      String own = rules.afterElisions(word);
      String folded = rules.fold(own);
      if (VocabularyIndex.isCheckable(folded)) {
        byFolded.putIfAbsent(folded, own);
      } else if (Characters.isUnspacedWord(folded)) {
        unspaced.add(folded);
      }
    }
    for (Collection<String> set : confusionSets) {
      List<String> folded =
          set.stream().map(rules::fold).filter(VocabularyIndex::isCheckable).toList();
      folded.forEach(word -> confusions.put(word, folded));
    }
    searchable = Suppliers.memoize(() -> new WordSet(byFolded.keySet()));
  }

  /** Returns the same words, folded by a model's rules. */
  UserWords in(LocaleRules other) {
    if (other.equals(rules) || (words.isEmpty() && confusionSets.isEmpty())) {
      return this;
    }
    UserWords known = refolded;
    if (known == null || !known.rules.equals(other)) {
      known = new UserWords(words, confusionSets, other);
      refolded = known;
    }
    return known;
  }

  public List<String> words() {
    return words;
  }

  public List<List<String>> confusionSets() {
    return confusionSets;
  }

  boolean contains(String folded) {
    return !words.isEmpty() && (byFolded.containsKey(folded) || unspaced.contains(folded));
  }

  /** Returns the user's words, as they gave them, that are within two edits of a folded word. */
  List<String> near(String folded) {
    return byFolded.isEmpty()
        ? List.of()
        : Lists.transform(
            searchable.get().near(folded, 2), word -> requireNonNull(byFolded.get(word)));
  }

  /** Returns the folded words that share a confusion set with one, among which it is itself. */
  List<String> confusedWith(String folded) {
    return !confusionSets.isEmpty() && confusions.containsKey(folded)
        ? confusions.get(folded).stream().flatMap(List::stream).limit(MAX_CONFUSIONS).toList()
        : List.of();
  }
}
