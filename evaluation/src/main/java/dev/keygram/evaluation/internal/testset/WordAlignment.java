package dev.keygram.evaluation.internal.testset;

import com.google.common.collect.Streams;
import dev.keygram.formats.model.InputException;
import dev.keygram.typing.spi.Words;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Pairs each word of a typed line with the word that was meant. */
public final class WordAlignment {

  private static final Pattern WORD =
      Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}\\p{M}]*+(?:['\u2019][\\p{L}\\p{N}\\p{M}]++)*+");

  /**
   * One word as it was typed and as it was meant, both in lower case.
   *
   * @param start where it starts in the typed line, in code points
   */
  public record Pair(int start, String typed, String meant) {
    public boolean isError() {
      return !typed.equals(meant);
    }
  }

  private WordAlignment() {}

  /** Returns a text's words in lower case. */
  static List<String> foldedWords(String text) {
    return WORD.matcher(text).results().map(word -> Words.fold(word.group())).toList();
  }

  /** Returns the intended word of each error, by the place where the typed word starts. */
  public static Map<Integer, String> errorsByStart(List<Pair> pairs) {
    return pairs.stream().filter(Pair::isError).collect(Collectors.toMap(Pair::start, Pair::meant));
  }

  /**
   * Pairs the words of the two columns. A word is a run of letters and digits, with apostrophes
   * inside it.
   */
  public static List<Pair> align(Example example) throws InputException {
    String line = example.typed();
    List<MatchResult> typed = WORD.matcher(line).results().toList();
    List<MatchResult> meant = WORD.matcher(example.meant()).results().toList();
    if (typed.size() != meant.size()) {
      throw new InputException(
          example.place(),
          "the two columns must have the same number of words, but have "
              + typed.size()
              + " and "
              + meant.size());
    }
    return Streams.zip(
            typed.stream(),
            meant.stream(),
            (a, b) ->
                new Pair(
                    line.codePointCount(0, a.start()),
                    Words.fold(a.group()),
                    Words.fold(b.group())))
        .toList();
  }
}
