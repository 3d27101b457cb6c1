package dev.keygram.typing.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.TestModels;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RecentScoresTest {
  /** Few words make n-grams recur, so that kept ones are found, and would be found wrongly. */
  @Property(tries = 100, seed = "1")
  void scoresAsTheBatchCallDoesWhateverItHasKept(@ForAll long seed) {
    Random random = new Random(seed);
    LanguageModel model = TestModels.compile(RandomModels.quirky(random).toArpa(), "exact");
    int words = Math.min(4, model.vocabulary().size());
    int[] ids = random.ints(12, LanguageModel.BREAK, words).toArray();
    float[] probs = new float[ids.length];
    byte[] orders = new byte[ids.length];
    RecentScores recent = new RecentScores(model);
    for (int step = 0; step < 100; step++) {
      int at = random.nextInt(ids.length);
      ids[random.nextInt(ids.length)] = random.nextInt(LanguageModel.BREAK, words);
      if (ids[at] != LanguageModel.BREAK) {
        model.score(ids, ids.length, probs, orders);
        assertThat(recent.score(ids, at, random.nextInt(8))).isEqualTo(probs[at]);
        assertThat(recent.state().matchedOrder()).isEqualTo(orders[at]);
      }
    }
  }
}
