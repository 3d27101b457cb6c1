package dev.keygram.loadtest.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.Models;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CachedModelTest {
  @Property(tries = 80, seed = "1")
  void changesNoAnswerInAnyFormat(@ForAll long seed) {
    Random random = new Random(seed);
    ReferenceModel reference = RandomModels.quirky(random);
    LanguageModel model =
        TestModels.compile(
            reference.toArpa(), Models.formats().get(random.nextInt(Models.formats().size())));
    CachedModel cached = new CachedModel(model, 1 + random.nextInt(500));
    List<String> text = RandomModels.text(reference, random, 400);
    assertThat(TestModels.score(cached, text)).isEqualTo(TestModels.score(model, text));
    assertThat(cached.scoreSentence(text)).isEqualTo(model.scoreSentence(text));
  }

  @Test
  void countsHitsAndMisses() {
    CachedModel cached = new CachedModel(TestModels.starter(), 100);
    for (int round = 0; round < 4; round++) {
      TestModels.score(cached, List.of("good", "morning"));
    }
    assertThat(cached.hitRate()).isEqualTo(6 / 8.0);
  }
}
