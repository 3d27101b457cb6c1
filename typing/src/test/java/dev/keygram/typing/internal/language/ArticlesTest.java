package dev.keygram.typing.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.base.Splitter;
import dev.keygram.locales.spi.LocaleRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArticlesTest {
  private static final Path PRONUNCIATIONS =
      Path.of("/usr/share/pocketsphinx/model/en-us/cmudict-en-us.dict");
  private static final Articles ENGLISH = Language.builtIn(LocaleRules.NONE).articles();

  @ParameterizedTest
  @CsvSource({
    "apple,a",
    "hourly,a",
    "unimportant,a",
    "onerous,a",
    "house,an",
    "unicorn,an",
    "one,an",
    "euro,an",
    "x,",
    "sms,"
  })
  void givesTheFormThatDoesNotSuitAWord(String word, @Nullable String wrong) {
    assertThat(ENGLISH.wrongBefore(word)).isEqualTo(wrong);
  }

  @Test
  void agreesWithAPronouncingDictionary() throws IOException {
    assumeTrue(Files.exists(PRONUNCIATIONS), "needs the package pocketsphinx-en-us");
    int judged = 0;
    int mistaken = 0;
    for (String line : Files.readAllLines(PRONUNCIATIONS)) {
      List<String> fields = Splitter.on(' ').splitToList(line);
      String wrong = fields.get(0).matches("[a-z]+") ? ENGLISH.wrongBefore(fields.get(0)) : null;
      boolean vowel = "AEIOU".indexOf(fields.get(1).charAt(0)) >= 0;
      judged += wrong == null ? 0 : 1;
      mistaken += (vowel ? "an" : "a").equals(wrong) ? 1 : 0;
    }
    assertThat(judged).isGreaterThan(100_000);
    assertThat(mistaken).isLessThan(judged / 500);
  }
}
