package dev.keygram.typing.internal.spell;

import static java.util.Objects.requireNonNull;

import dev.keygram.formats.model.Vocabulary;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.blocked.BlockedIds;
import dev.keygram.typing.internal.text.Characters;
import dev.keygram.typing.internal.text.ContextFinder;
import dev.keygram.typing.internal.text.VocabularyIndex;
import dev.keygram.typing.internal.text.Word;
import dev.keygram.typing.internal.text.WordTrie;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Says which tokens of one field are checked, and what each may be a slip for. To the {@link
 * SpellingIndex}'s candidates it adds those that depend on the user or on a neighbouring token.
 */
final class FieldCandidates {
  /** The log10 chance that one member of a user's confusion set is typed for another. */
  private static final double CONFUSION = -1.3;

  /** The log10 odds of a non-word that differs from a word only in the shape of a letter. */
  private static final float WRONG_SHAPE = 1;

  /**
   * A token to check.
   *
   * @param elided the elided words that the token starts with, such as "l'", or nothing
   * @param folded the rest of it
   * @param known the model's word, if it has it
   */
  record Checked(String elided, String folded, @Nullable KnownWord known) {
    boolean real() {
      return known != null;
    }
  }

  private final SpellingIndex index;
  private final ContextFinder contexts;
  private final LocaleRules rules;
  private final BlockedIds blocked;
  private final UserWords user;

  /** A non-word is judged again as each of the next words comes, so the last is kept. */
  private @Nullable UnknownWord lastUnknown;

  FieldCandidates(SpellingIndex index, ContextFinder contexts, BlockedIds blocked, UserWords user) {
    this.index = index;
    this.contexts = contexts;
    this.blocked = blocked;
    this.user = user;
    rules = index.rules();
  }

  /**
   * Returns a token's word, or null for what is left alone: numbers, addresses, code, blocked
   * words, the user's words, and elided words.
   */
  @Nullable Checked checked(int at) {
    if (at >= contexts.size() || contexts.id(at) == Word.PUNCTUATION) {
      return null;
    }
    Word word = contexts.word(at);
    if (word.capitals() == Word.Capitals.SOME || word.isTagged()) {
      return null;
    }
    Checked checked = word.id() == Vocabulary.UNKNOWN ? unknownWord(word) : knownWord(word);
    return checked == null
            || user.contains(checked.folded())
            || blocked.contains(checked.folded(), word.id())
        ? null
        : checked;
  }

  private @Nullable Checked knownWord(Word word) {
    KnownWord known = index.known(word.id());
    return known.isCheckable() ? new Checked("", known.folded(), known) : null;
  }

  private @Nullable Checked unknownWord(Word word) {
    String whole = rules.fold(word.normalized());
    String folded = rules.afterElisions(whole);
    return Characters.isPlainWord(folded)
        ? new Checked(whole.substring(0, whole.length() - folded.length()), folded, null)
        : null;
  }

  /** Returns whether a checked token is right wherever it stands. */
  boolean isValid(int at, Checked word) {
    if (word.known() != null) {
      // The model has seen the rarer of two spellings too seldom to tell where it fits.
      return !word.known().otherSpellings().isEmpty()
          && index.commonestSpelling(word.folded()) != index.find(word.folded());
    }
    String normalized = contexts.word(at).normalized();
    if (word.elided().isEmpty()) {
      return !isNonWord(word, normalized)
          || (elidedBefore(at) != null && index.inDictionary(elidedBefore(at) + normalized));
    }
    return index.find(word.folded()) != WordTrie.NONE
        || index.inDictionary(normalized)
        || !isNonWord(word, rules.afterElisions(normalized));
  }

  private boolean isNonWord(Checked word, String normalized) {
    return index.isInOwnScript(word.folded())
        && !index.inDictionary(normalized)
        && !unknown(word).excused();
  }

  /** Returns what is known of a word that the model lacks. */
  UnknownWord unknown(Checked word) {
    if (lastUnknown == null || !lastUnknown.folded().equals(word.folded())) {
      lastUnknown = index.unknown(word.folded());
    }
    return lastUnknown;
  }

  /** Returns the token before one, folded, if it is an elided word. */
  private @Nullable String elidedBefore(int at) {
    return rules.elides() && at > 0 && rules.isElided(contexts.word(at - 1).normalized())
        ? rules.fold(contexts.word(at - 1).normalized())
        : null;
  }

  /** Returns the id of the word that a token and the next would make, or {@link WordTrie#NONE}. */
  int joinedWordId(int at, Checked word) {
    if (at + 1 == contexts.size()) {
      return WordTrie.NONE;
    }
    Word following = contexts.word(at + 1);
    if (contexts.word(at).closes()
        || following.opens()
        || following.capitals() != Word.Capitals.NONE) {
      return WordTrie.NONE;
    }
    WordTrie trie = index.words().trie();
    Checked next = checked(at + 1);
    int node =
        next == null || !next.elided().isEmpty()
            ? WordTrie.NONE
            : trie.walk(
                word.known() != null
                    ? word.known().node()
                    : trie.walk(WordTrie.ROOT, word.folded()),
                next.folded());
    int id = trie.endsWord(node) ? trie.id(node) : WordTrie.NONE;
    return id == WordTrie.NONE || blocked.contains(id) ? WordTrie.NONE : id;
  }

  /** Returns the two folded words of a token and the next, which {@link #joinedWordId} joins. */
  TypedWord withNext(int at, Checked word) {
    return index.typed(word.folded() + " " + requireNonNull(checked(at + 1)).folded());
  }

  /**
   * Returns what one token may be a slip for, best first. The caller passes over those that are
   * {@link #isBlocked blocked}.
   */
  List<Candidate> of(int at, Checked word) {
    String typed = word.folded();
    if (!word.real() && typed.length() > WordTrie.MAX_LENGTH) {
      return List.of();
    }
    List<Candidate> all =
        word.known() != null ? word.known().candidates() : unknown(word).candidates();
    String elided = word.elided().isEmpty() ? elidedBefore(at) : word.elided();
    if (!word.real() || elided != null || !user.confusedWith(typed).isEmpty()) {
      all = new ArrayList<>(all);
      if (!word.real()) {
        addUsersWords(typed, all);
        addOtherShape(at, typed, all);
      }
      if (elided != null) {
        fitToElision(elided, word, all);
      }
      addConfusions(word, all);
      all.sort(Candidate.BEST_FIRST);
    }
    return all;
  }

  boolean isBlocked(Candidate candidate) {
    return (candidate.spelled() != null && blocked.contains(index.folded(candidate)))
        || blocked.contains(candidate.first())
        || (candidate.second() != Candidate.NO_WORD && blocked.contains(candidate.second()));
  }

  private void addUsersWords(String typed, List<Candidate> all) {
    for (String word : user.near(typed)) {
      if (index.find(rules.fold(word)) == WordTrie.NONE) {
        all.add(index.typed(typed).candidate(Vocabulary.UNKNOWN, Candidate.NO_WORD, word));
      }
    }
  }

  /** Adds the word that a non-word folds to, as one with the wrong Greek sigma does. */
  private void addOtherShape(int at, String typed, List<Candidate> all) {
    int id = index.find(typed);
    if (id != WordTrie.NONE
        && !rules
            .lower(rules.plain(index.word(id)))
            .equals(rules.lower(contexts.word(at).normalized()))) {
      all.add(new Candidate(id, Candidate.NO_WORD, null, WRONG_SHAPE, false));
    }
  }

  /**
   * Drops the candidates that would spoil an elision, and adds those that the model has only as one
   * word with it.
   */
  private void fitToElision(String elided, Checked word, List<Candidate> all) {
    if (index.language().mayFollowElision(word.folded())) {
      all.removeIf(candidate -> !index.language().mayFollowElision(index.folded(candidate)));
    }
    String whole = elided + word.folded();
    if (word.real() || whole.length() > WordTrie.MAX_LENGTH) {
      return;
    }
    for (Candidate candidate : index.unknown(whole).candidates()) {
      String meant = index.folded(candidate);
      if (candidate.spelled() == null
          && meant.startsWith(elided)
          && !meant.contains(" ")
          && index.find(meant.substring(elided.length())) == WordTrie.NONE) {
        all.add(
            new Candidate(
                candidate.first(),
                Candidate.NO_WORD,
                meant.substring(elided.length()),
                candidate.prior(),
                false));
      }
    }
  }

  private void addConfusions(Checked word, List<Candidate> all) {
    for (String confused : user.confusedWith(word.folded())) {
      int id = index.find(confused);
      if (id != WordTrie.NONE && !confused.equals(word.folded())) {
        double prior =
            CONFUSION
                + index.unigram(id)
                - (word.real()
                    ? index.unigram(index.find(word.folded()))
                    : VocabularyIndex.FLOOR / 2);
        Predicate<Candidate> same =
            other -> other.first() == id && other.second() == Candidate.NO_WORD;
        all.removeIf(same.and(other -> other.prior() < prior));
        if (all.stream().noneMatch(same)) {
          all.add(new Candidate(id, Candidate.NO_WORD, null, (float) prior, false));
        }
      }
    }
  }
}
