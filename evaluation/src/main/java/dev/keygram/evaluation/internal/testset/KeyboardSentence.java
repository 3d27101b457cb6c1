package dev.keygram.evaluation.internal.testset;

import dev.keygram.formats.io.InputSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The keyboard cases of one sentence.
 *
 * @param number its place among its file's sentences, from 1
 * @param cases at least one, in the order of typing
 */
public record KeyboardSentence(int number, List<KeyboardCase> cases) implements TestItem {
  public KeyboardSentence {
    cases = List.copyOf(cases);
  }

  /** Reads a file of keyboard cases. Each one with an empty context starts a sentence. */
  public static List<KeyboardSentence> readAll(InputSource input) throws IOException {
    List<KeyboardCase> cases = TestFile.read(input, KeyboardCase::parse);
    List<KeyboardSentence> sentences = new ArrayList<>();
    int first = 0;
    for (int end = 1; end <= cases.size(); end++) {
      if (end == cases.size() || cases.get(end).context().isEmpty()) {
        sentences.add(new KeyboardSentence(sentences.size() + 1, cases.subList(first, end)));
        first = end;
      }
    }
    return sentences;
  }

  @Override
  public boolean isOdd() {
    return number % 2 == 1;
  }

  @Override
  public String meant() {
    KeyboardCase last = cases.get(cases.size() - 1);
    return last.context() + last.intended();
  }
}
