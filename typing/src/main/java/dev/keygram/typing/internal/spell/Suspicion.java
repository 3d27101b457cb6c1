package dev.keygram.typing.internal.spell;

import java.util.List;

/**
 * What a word's context says about it.
 *
 * @param odds the odds that it is a slip
 * @param suggestions lower-case words that it may be a slip for, best first
 */
public record Suspicion(double odds, List<String> suggestions) {
  public static final Suspicion NONE = new Suspicion(0, List.of());
}
