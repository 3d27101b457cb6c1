package dev.keygram.cli.internal.options;

import com.google.common.base.Splitter;
import dev.keygram.typing.TypingOptions;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The sounds of pinyin that a user does not tell apart. */
public final class FuzzyOption {
  @Option(
      names = "--fuzzy",
      paramLabel = "PAIRS",
      description =
          "Pinyin sounds that may be typed for each other, such as z=zh,n=l,in=ing. A pair has two"
              + " initials, two finals or two syllables; may be repeated.")
  List<String> lists = new ArrayList<>();

  /** Returns the pairs, or throws {@link IllegalArgumentException} if one is bad. */
  public List<String> get() {
    List<String> pairs =
        lists.stream()
            .flatMap(Splitter.on(',').trimResults().omitEmptyStrings()::splitToStream)
            .toList();
    // Checked here, so that a mistake shows before any model is read, and even with no input.
    TypingOptions unused = TypingOptions.SENTENCE.withFuzzyPairs(pairs);
    return pairs;
  }
}
