package dev.keygram.typing.internal.lexicon;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.keygram.formats.spi.io.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers a lexicon's warnings, so that a fault on many lines is reported once. */
final class Warnings {
  private final Map<String, LexiconText.Line> firstLines = new LinkedHashMap<>();
  private final Multiset<String> counts = HashMultiset.create();

  /** Notes a problem, together with what was done about it. */
  void add(LexiconText.Line line, String problem) {
    firstLines.putIfAbsent(problem, line);
    counts.add(problem);
  }

  /** Returns a message for each problem, with the first line that has it. */
  List<String> messages() {
    List<String> messages = new ArrayList<>();
    firstLines.forEach(
        (problem, line) -> {
          int others = counts.count(problem) - 1;
          messages.add(
              line.place()
                  + ": "
                  + problem
                  + (others > 0 ? " (and " + Numbers.count(others) + " more like it)" : ""));
        });
    return messages;
  }
}
