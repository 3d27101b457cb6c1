package dev.keygram.formats.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.internal.backoff.FormatContract;
import dev.keygram.formats.internal.backoff.FormatOption;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DifferenceTreeTest extends FormatContract {
  DifferenceTreeTest() {
    super("wr-diff");
  }

  @Override
  protected FormatOptions finest() {
    return FormatOptions.NONE.with(FormatOption.BITS, 16).with(FormatOption.DROP_REDUNDANT, 0);
  }

  @Override
  protected double tolerance() {
    return 2e-3;
  }

  @Property(tries = 60, seed = "1")
  void droppingZerosChangesNoScore(@ForAll long seed) {
    Random random = new Random(seed);
    ReferenceModel reference = RandomModels.quirky(random);
    FormatOptions coarse = FormatOptions.NONE.with(FormatOption.BITS, 2);
    List<String> text = RandomModels.text(reference, random, 400);
    assertThat(probs(TestModels.score(compile(reference, coarse), text)))
        .isEqualTo(
            probs(
                TestModels.score(
                    compile(reference, coarse.with(FormatOption.DROP_REDUNDANT, 0)), text)));
  }

  @Test
  void keepsAZeroThatHasChildrenOrABackoff() {
    ReferenceModel model = new ReferenceModel(3);
    Stream.of("a", "b", "c", "d").forEach(word -> model.put(List.of(word), -1, 0));
    model.put(List.of("a", "b"), -1, 0);
    model.put(List.of("a", "c"), -1, -0.5);
    model.put(List.of("a", "d"), -1, 0);
    model.put(List.of("a", "d", "b"), -0.25, 0);
    LanguageModel compiled = compile(model, FormatOptions.NONE);
    assertThat(
            Stream.of("b", "c", "d")
                .map(word -> TestModels.last(compiled, List.of("a", word)).order()))
        .containsExactly(1, 2, 2);
    assertThat(compiled.info().counts()).containsExactly(4L, 2L, 1L);
  }
}
