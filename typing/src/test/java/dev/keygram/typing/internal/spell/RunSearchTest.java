package dev.keygram.typing.internal.spell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.typing.internal.text.SortedVocabulary;
import dev.keygram.typing.internal.text.VocabularyIndex;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class RunSearchTest {
  private static String letters(Random random, int length) {
    return random
        .ints(length, 'ก', 'ก' + 4)
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  @Test
  void findsWhatASearchOfEachStartDoes() {
    Random random = new Random(1);
    ReferenceModel model = new ReferenceModel(1);
    for (int i = 0; i < 150; i++) {
      model.put(List.of(letters(random, 1 + random.nextInt(6))), -2, 0);
    }
    LanguageModel compiled = TestModels.compile(model.toArpa(), "exact");
    Vocabulary vocabulary = compiled.vocabulary();
    VocabularyIndex words = new VocabularyIndex(compiled, new SortedVocabulary(vocabulary));
    RunSearch search = new RunSearch(words.trie(), words.sorted());
    for (int round = 0; round < 300; round++) {
      String text = letters(random, 2 + random.nextInt(7));
      BitSet ends = new BitSet();
      Set<String> expected = new HashSet<>();
      for (int end = 2; end <= text.length(); end += 1 + random.nextInt(2)) {
        ends.set(end);
        for (int id : words.trie().near(text.substring(0, end), 1)) {
          String word = vocabulary.word(id);
          if (word.length() > 1 && !word.equals(text.substring(0, end))) {
            expected.add(end + word);
          }
        }
      }
      assertThat(
              search.matches(text, ends).stream()
                  .map(match -> match.length() + vocabulary.word(match.id())))
          .as(text)
          .hasSameElementsAs(expected);
    }
  }
}
