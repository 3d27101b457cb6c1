package dev.keygram.typing.spi;

import com.google.common.collect.Lists;
import dev.keygram.typing.internal.reading.FuzzyPairs;
import dev.keygram.typing.internal.reading.Pinyin;
import java.util.Collection;
import java.util.List;

/**
 * The rules by which the typing library reads pinyin, for code that imitates a typist. Syllables
 * are in lower case, without tones. It is immutable.
 */
public final class PinyinSounds {
  private final FuzzyPairs fuzzy;

  /** Takes pairs as {@link dev.keygram.typing.TypingOptions#withFuzzyPairs} does. */
  public PinyinSounds(Collection<String> fuzzyPairs) {
    fuzzy = FuzzyPairs.parse(fuzzyPairs);
  }

  public static boolean isSyllable(String letters) {
    return Pinyin.isSyllable(letters);
  }

  /** Returns all that the fuzzy pairs let a user type in the place of a syllable. */
  public List<String> confusions(String syllable) {
    return Lists.transform(fuzzy.variants(syllable), FuzzyPairs.Variant::spelling);
  }
}
