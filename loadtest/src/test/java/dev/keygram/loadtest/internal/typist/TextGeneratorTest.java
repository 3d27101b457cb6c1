package dev.keygram.loadtest.internal.typist;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.ListableModel;
import dev.keygram.formats.testing.SharedData;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TextGeneratorTest {
  private static final int WORDS = 180_000;
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}']+");

  private static List<String> generate(int words) {
    Lines lines = TextGenerator.generate((ListableModel) TestModels.starter(), words);
    return IntStream.range(0, lines.size()).mapToObj(lines::get).toList();
  }

  /** Returns the first sentences of a text that have so many words, in lower case. */
  private static List<List<String>> sentences(List<String> lines) {
    List<List<String>> sentences = new ArrayList<>();
    int words = 0;
    for (String line : lines) {
      for (String sentence : Splitter.onPattern("[.?!] ").split(line.toLowerCase(Locale.ROOT))) {
        List<String> own = WORD.matcher(sentence).results().map(MatchResult::group).toList();
        if (words < WORDS && !own.isEmpty()) {
          sentences.add(own);
          words += own.size();
        }
      }
    }
    return sentences;
  }

  /** Returns the share of keys whose two previous words and typed start have come before. */
  private static double repeatedKeys(List<List<String>> sentences) {
    Set<String> seen = new HashSet<>();
    int keys = 0;
    for (List<String> words : sentences) {
      for (int i = 0; i < words.size(); i++) {
        String context = words.subList(Math.max(0, i - 2), i).toString();
        for (int typed = 0; typed <= words.get(i).length(); typed++, keys++) {
          seen.add(context + words.get(i).substring(0, typed));
        }
      }
    }
    return 1 - (double) seen.size() / keys;
  }

  private static long unknownWords(List<List<String>> sentences) {
    Vocabulary vocabulary = TestModels.starter().vocabulary();
    return sentences.stream()
        .flatMap(List::stream)
        .filter(word -> vocabulary.id(word) == Vocabulary.UNKNOWN)
        .count();
  }

  private static double log10Prob(List<List<String>> sentences) {
    return sentences.stream().mapToDouble(TestModels.starter()::scoreSentence).sum();
  }

  @Test
  void theTextIsAlwaysTheSameAndLooksTyped() {
    List<String> lines = generate(1);
    assertThat(generate(1)).isEqualTo(lines);
    assertThat(lines).doesNotHaveDuplicates();
    assertThat(String.join(" ", lines))
        .contains(" I ", ", ", "? What ", " London")
        .doesNotContain("<");
  }

  @Test
  void itIsNoKinderToACacheOrTheStarterModelThanRealText() throws IOException {
    List<List<String>> real = sentences(Files.readAllLines(SharedData.path("text/web.txt")));
    List<List<String>> generated = sentences(generate(2 * WORDS));
    assertThat(repeatedKeys(generated)).isLessThan(repeatedKeys(real));
    assertThat(unknownWords(generated)).isGreaterThan(unknownWords(real));
    assertThat(log10Prob(generated)).isLessThan(log10Prob(real));
  }
}
