package dev.keygram.typing.internal.spell;

import com.google.common.collect.ImmutableList;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.WrittenForms;
import dev.keygram.formats.spi.network.NetworkVocabulary;
import dev.keygram.typing.internal.language.PhoneticRules;
import dev.keygram.typing.internal.text.Casing;
import dev.keygram.typing.internal.text.VocabularyIndex;
import dev.keygram.typing.internal.text.WordTrie;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the speller has worked out about one word of the vocabulary, whatever its context. Each dear
 * part is made when it is first needed. It is thread-safe: the parts are immutable, and two threads
 * can only make equal ones.
 */
final class KnownWord {
  private final SpellingIndex index;
  private final int id;
  private final String folded;
  private final boolean checkable;
  private final int node;
  private @Nullable ImmutableList<Candidate> candidates;
  private @Nullable ImmutableList<String> otherSpellings;
  private PhoneticRules.@Nullable Sound sound;
  private NetworkVocabulary.@Nullable Token token;
  private @Nullable Float nameShare;

  KnownWord(SpellingIndex index, int id) {
    this.index = index;
    this.id = id;
    folded = index.rules().fold(index.word(id));
    checkable = VocabularyIndex.isCheckable(folded);
    node = index.words().trie().walk(WordTrie.ROOT, folded);
  }

  String folded() {
    return folded;
  }

  boolean isCheckable() {
    return checkable;
  }

  /** Returns where its letters lead in the vocabulary's trie. */
  int node() {
    return node;
  }

  /** Returns the likeliest things that it may be a slip for, best first. */
  List<Candidate> candidates() {
    ImmutableList<Candidate> made = candidates;
    if (made == null) {
      made = index.candidates(id, folded);
      candidates = made;
    }
    return made;
  }

  /** Returns its other spellings, such as "colour" for "color". */
  List<String> otherSpellings() {
    ImmutableList<String> made = otherSpellings;
    if (made == null) {
      made = ImmutableList.copyOf(index.variants().otherSpellings(folded));
      otherSpellings = made;
    }
    return made;
  }

  PhoneticRules.Sound sound() {
    PhoneticRules.Sound made = sound;
    if (made == null) {
      made = index.language().sounds().soundOf(folded);
      sound = made;
    }
    return made;
  }

  /** Returns it in lower case as the model's own network sees it. */
  NetworkVocabulary.Token token(NetworkVocabulary network) {
    NetworkVocabulary.Token made = token;
    if (made == null) {
      made = network.token(NetworkVocabulary.key(index.word(id), index.rules()), false);
      token = made;
    }
    return made;
  }

  /** Returns how often it starts with a capital inside a sentence, by the model's own casing. */
  float nameShare(Casing casing) {
    Float made = nameShare;
    if (made == null) {
      double share = 0;
      for (WrittenForms.Form form : casing.forms(Vocabulary.UNKNOWN, id)) {
        // A letter such as "I" is no name.
        share +=
            form.text().length() > 1 && Casing.firstCapital(form.text()) == 0 ? form.share() : 0;
      }
      made = (float) share;
      nameShare = made;
    }
    return made;
  }
}
