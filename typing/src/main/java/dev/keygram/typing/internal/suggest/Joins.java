package dev.keygram.typing.internal.suggest;

import dev.keygram.typing.internal.channel.KeyGeometry;
import dev.keygram.typing.internal.language.Language;
import dev.keygram.typing.internal.text.Word;
import dev.keygram.typing.internal.text.WordTrie;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether the typed word and the one before it may be one word with a stray space in it. Few
 * are, so it tries the cheap tests first.
 */
final class Joins {
  /**
   * A single letter after a word with a higher log10 unigram probability starts the next word, as
   * in "I t", and is not joined to it.
   */
  static final float COMMON_WORD = -3.5f;

  private Joins() {}

  /** Returns the word before the typed one if the two may be joined, or else null. */
  static Keystroke.@Nullable FirstHalf firstHalf(
      Keystroke keystroke, ModelWords model, Language language, KeyGeometry keys) {
    Keystroke.FirstHalf half = keystroke.typed.isEmpty() ? null : keystroke.firstHalf();
    if (half == null
        || (keystroke.folded.length() == 1 && model.index().unigram(half.id()) > COMMON_WORD)) {
      return null;
    }
    String first = model.index().rules().fold(half.typed());
    boolean joins =
        makeWord(first, keystroke.folded, model.index().trie(), keys)
            && Word.Capitals.of(keystroke.typed, 0, keystroke.typed.length()) != Word.Capitals.FIRST
            && !model.blocked().contains(first, half.id())
            && !language.isInformal(first);
    return joins ? half : null;
  }

  /**
   * Returns whether two halves make a word with nothing between them, or with a key that is next to
   * the space bar.
   */
  private static boolean makeWord(String first, String rest, WordTrie trie, KeyGeometry keys) {
    int node = trie.walk(WordTrie.ROOT, first);
    if (node == WordTrie.NONE) {
      return false;
    }
    boolean found = trie.endsWord(trie.walk(node, rest));
    for (int child = trie.firstChild(node); child < trie.firstChild(node + 1) && !found; child++) {
      found = keys.areNeighbours(' ', trie.label(child)) && trie.endsWord(trie.walk(child, rest));
    }
    return found;
  }
}
