package dev.keygram.formats.testing;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.Random;

/** Edits a list of English tokens at random, with errors, names and punctuation among them. */
public final class RandomEdits {
  /** Replaces the tokens {@code [start, end)}. */
  public record Step(int start, int end, List<String> tokens) {}

  private static final List<String> PHRASES =
      List.of(
          "I got a letter form my mother.",
          "Their is no way",
          "teh quick brown fox",
          "we could of gone",
          "it\u2019s to late!",
          "a lot",
          "alot of",
          "some thing else",
          "with out you",
          "Mr. Smith",
          "NASA",
          "x86_64",
          "3.14",
          "http://example.org/a",
          ", , , , , , , , , ,",
          ". ( \" -",
          "?",
          "\ud83d\ude00",
          "\u4e2d\u6587",
          "recieve",
          "the the",
          "");

  private RandomEdits() {}

  /** Returns an append, a backspace or a replacement in the middle, of a field of this size. */
  public static Step next(Random random, int size) {
    List<String> phrase = Splitter.on(' ').splitToList(PHRASES.get(random.nextInt(PHRASES.size())));
    List<String> tokens =
        random.nextBoolean()
            ? phrase
            : phrase.subList(random.nextInt(phrase.size() + 1), phrase.size());
    int start = random.nextInt(size + 1);
    return switch (random.nextInt(4)) {
      case 0 -> new Step(size, size, tokens);
      case 1 -> new Step(Math.max(0, size - 1), size, List.of());
      default -> new Step(start, Math.min(size, start + random.nextInt(6)), tokens);
    };
  }
}
