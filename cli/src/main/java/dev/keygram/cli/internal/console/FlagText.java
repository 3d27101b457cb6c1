package dev.keygram.cli.internal.console;

import dev.keygram.v1.Flag;
import java.util.List;

/** Puts a correction flag in words. */
public final class FlagText {
  private FlagText() {}

  /** Returns a text such as {@code form -> from, 97%}. */
  public static String describe(String typed, List<String> suggestions, float confidence) {
    return typed
        + " -> "
        + (suggestions.isEmpty() ? "?" : suggestions.get(0))
        + ", "
        + Math.round(100 * confidence)
        + "%";
  }

  /** Returns how many tokens a flag covers, even if its server is too old to give the count. */
  public static int tokenCount(Flag flag) {
    return Math.max(flag.getTokenCount(), flag.getJoinsNext() ? 2 : 1);
  }
}
