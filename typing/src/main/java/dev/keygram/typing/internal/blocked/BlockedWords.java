package dev.keygram.typing.internal.blocked;

import dev.keygram.typing.internal.text.TokenNormalizer;
import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;

/** Words that are never offered or corrected to, in any case. It is immutable. */
public final class BlockedWords {
  public static final BlockedWords NONE = new BlockedWords(Set.of());

  private final Set<String> folded;

  private BlockedWords(Set<String> folded) {
    this.folded = folded;
  }

  /** Returns the built-in list. */
  public static BlockedWords english() {
    return NONE;
  }

  public static BlockedWords of(Collection<String> words) {
    return new BlockedWords(
        words.stream().map(TokenNormalizer::fold).collect(Collectors.toUnmodifiableSet()));
  }

  /** Takes a {@link TokenNormalizer#fold folded} word. */
  public boolean contains(String word) {
    return folded.contains(word);
  }
}
