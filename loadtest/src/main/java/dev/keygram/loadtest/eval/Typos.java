package dev.keygram.loadtest.eval;

import com.google.common.collect.Streams;
import dev.keygram.formats.model.InputException;
import dev.keygram.typing.internal.text.TokenNormalizer;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A typed line, with what each of its words should have been. */
public final class Typos {
  /** What the two columns of a spelling file are. */
  public static final String COLUMNS = "the typed sentence and the intended one";

  private static final Pattern WORD =
      Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}\\p{M}]*+(?:['\u2019][\\p{L}\\p{N}\\p{M}]++)*+");

  /**
   * One word, folded.
   *
   * @param start where it starts in the typed line, in code points
   * @param end where it ends
   */
  public record Pair(int start, int end, String typed, String meant) {
    public boolean isError() {
      return !typed.equals(meant);
    }
  }

  private Typos() {}

  /**
   * Pairs the words of the two columns. A word is a run of letters and digits, with apostrophes
   * inside it.
   */
  public static List<Pair> align(Example example) throws InputException {
    String line = example.input();
    List<MatchResult> typed = WORD.matcher(line).results().toList();
    List<MatchResult> meant = WORD.matcher(example.expected()).results().toList();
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
                    line.codePointCount(0, a.end()),
                    TokenNormalizer.fold(a.group()),
                    TokenNormalizer.fold(b.group())))
        .toList();
  }
}
