package dev.keygram.server.internal.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.typing.TypingOptions;
import dev.keygram.typing.keyboard.Suggestions;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CatalogueTest {
  @Test
  void aReplacedVersionGivesUpItsCacheWhileStreamsStillUseIt() throws IOException {
    CacheBudget budget = new CacheBudget(1_000_000, Long.MAX_VALUE);
    HostedModel.Options options = new HostedModel.Options(budget, null, null, null, null);
    LanguageModel model =
        TestModels.compile(RandomModels.normalized(new Random(1), 2, 20).toArpa(), "exact");
    Catalogue catalogue = new Catalogue(budget);
    HostedModel old = new HostedModel("en", 1, model, options);
    catalogue.put(old);
    Suggestions before = old.scorer().suggest("w1 w", 4, List.of(), 3, TypingOptions.SENTENCE);
    assertThat(old.cache().stats().bytes()).isPositive();

    catalogue.put(new HostedModel("en", 2, model, options));

    assertThat(old.scorer().suggest("w1 w", 4, List.of(), 3, TypingOptions.SENTENCE))
        .isEqualTo(before);
    assertThat(old.cache().stats().bytes()).isZero();
    assertThat(catalogue.all().get(0).cache().stats().maxBytes()).isEqualTo(1_000_000);
  }
}
