package dev.keygram.typing.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.channel.LetterRule;
import dev.keygram.typing.internal.channel.Slip;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LanguageTest {
  private static Language read(String text) throws IOException {
    try (LineReader lines = LineReader.open(InputSource.ofText("language", text))) {
      return Language.read(lines, LocaleRules.NONE);
    }
  }

  @Test
  void aSlipLineReplacesOneCostAndRuleLinesReplaceAllRules() throws IOException {
    Language language = read("slip swap 1.25\nrule ^ph f 1.5\ntouch-spread 0.3\ncommit bias 1 2\n");

    for (Language each : List.of(language, read(language.toFile()))) {
      assertThat(each.slips().of(Slip.SWAP)).isEqualTo(1.25f);
      assertThat(each.slips().of(Slip.FAR_KEY))
          .isEqualTo(Language.english().slips().of(Slip.FAR_KEY));
      assertThat(each.slips().rules())
          .containsExactly(Map.entry(new LetterRule("ph", "f", true, false), 1.5f));
      assertThat(each.slips().touchSpread()).isEqualTo(0.3f);
      assertThat(each.commitWeights(false)[CommitFeature.BIAS.index()]).isEqualTo(2);
    }
    assertThat(read(read("rule\n").toFile()).slips().rules()).isEmpty();
  }

  @Test
  void weightsThatWereFittedWithoutTheErrorModelDoNotGetItsWeight() throws IOException {
    String fitted =
        Arrays.stream(Feature.values())
            .filter(feature -> feature != Feature.SLIP_COST)
            .map(feature -> "weight " + LanguageFile.nameOf(feature) + " 0.5 0.5\n")
            .collect(Collectors.joining());

    assertThat(read(fitted).weights(true)[Feature.SLIP_COST.index()]).isZero();
    assertThat(read("weight swap 0.5 0.5\n").weights(true)[Feature.SLIP_COST.index()]).isNegative();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "slip swap 0",
        "slip swop 2",
        "slip swap NaN",
        "rule ^$ f 2",
        "rule ph f",
        "touch-spread 0",
        "touch-spread",
        "commit swap 1 1"
      })
  void aBadLineIsRefusedWithItsPlaceAndItsUsage(String line) {
    assertThatThrownBy(() -> read("# mine\n" + line + "\n"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "line 2", "`" + Splitter.on(' ').splitToList(line).get(0) + "` takes");
  }
}
