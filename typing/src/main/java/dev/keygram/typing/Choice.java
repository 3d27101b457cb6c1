package dev.keygram.typing;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;

/**
 * Something that may stand at a place in a text.
 *
 * @param tokens its tokens, of which it may have none
 * @param cost what it costs besides its probability, in log10 units: 1 makes it ten times less
 *     likely
 */
public record Choice(List<String> tokens, double cost) {
  public Choice {
    tokens = List.copyOf(tokens);
    checkArgument(Double.isFinite(cost), "a cost must be a finite number");
  }
}
