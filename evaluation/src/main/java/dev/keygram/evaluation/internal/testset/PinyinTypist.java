package dev.keygram.evaluation.internal.testset;

import dev.keygram.typing.spi.PinyinSounds;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Derives what a user would type from a test line's full pinyin. Its choices are seeded by the
 * line's number, so a line is typed the same way in every run and in either half of its file.
 *
 * @param sounds the sounds that the user confuses
 * @param confused the chance that a syllable which the user can confuse is typed as one of its
 *     confusions, each as likely as another
 * @param abbreviated the chance that a syllable is then cut to its first letter
 */
public record PinyinTypist(PinyinSounds sounds, double confused, double abbreviated) {
  private static final Pattern SYLLABLE = Pattern.compile("[^'\u2019 ]+");

  /** Returns whether a line has any syllable of pinyin that stands apart, and so could change. */
  public static boolean canRetype(Example example) {
    return SYLLABLE
        .matcher(example.typed())
        .results()
        .anyMatch(match -> PinyinSounds.isSyllable(match.group()));
  }

  /** Returns a line's reading as it is typed, with its apostrophes and spaces where they were. */
  public String type(Example example) {
    Random random = new Random(HashCommon.murmurHash3(example.lineNumber()));
    return SYLLABLE
        .matcher(example.typed())
        .replaceAll(match -> Matcher.quoteReplacement(type(match.group(), random)));
  }

  private String type(String syllable, Random random) {
    if (!PinyinSounds.isSyllable(syllable)) {
      return syllable;
    }
    List<String> confusions = sounds.confusions(syllable);
    String typed =
        random.nextDouble() < confused && !confusions.isEmpty()
            ? confusions.get(random.nextInt(confusions.size()))
            : syllable;
    return random.nextDouble() < abbreviated ? typed.substring(0, 1) : typed;
  }
}
