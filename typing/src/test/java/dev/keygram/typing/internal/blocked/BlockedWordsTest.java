package dev.keygram.typing.internal.blocked;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.base.Splitter;
import dev.keygram.locales.spi.LocaleRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class BlockedWordsTest {
  private static List<String> words(String text) {
    return Splitter.on(' ').splitToList(text);
  }

  @Test
  void englishHasEveryFormThatHunspellNeverSuggests() throws IOException {
    Path dic = Path.of("/usr/share/hunspell/en_US.dic");
    assumeTrue(Files.exists(dic), "needs the package hunspell-en-us");
    Set<String> forms = HunspellDictionary.neverSuggested(dic, dic.resolveSibling("en_US.aff"));

    // These show that the affixes were expanded: none of them has a line of its own.
    assertThat(forms).contains("shittiest", "wops", "kraut's");
    assertThat(forms)
        .allMatch(form -> BlockedWords.english().contains(LocaleRules.NONE.fold(form)));
  }

  @Test
  void englishHasInflectionsPossessivesAndCompounds() {
    assertThat(
            words(
                "rape raped raping rapist's rapists' shit'll pissin' dumbasses big-ass"
                    + " half-assed clusterfucks sonofabitch half-breeds 'shit' shit, piss_off"))
        .allMatch(BlockedWords.english()::contains);
  }

  @Test
  void englishLeavesEverydayWordsAndNeutralTerms() {
    assertThat(
            words(
                "gay lesbian queer transgender jew muslim black sex breast hell damn cocktail"
                    + " peacock dickens assess class first-class scunthorpe shiitake matsushita"
                    + " grape rapeseed therapist rapper rasped duck shot snigger niger analysis"
                    + " cumulative title spice raccoon japan pakistan retardant homogeneous who're"
                    + " # the - ' "))
        .noneMatch(BlockedWords.english()::contains);
  }

  @Test
  void anOperatorsListIsLiteralButForCasePossessivesAndParts() {
    BlockedWords list =
        BlockedWords.of(
            List.of("Don", "CAFE\u0301", "a/b", "*x*", "", "\uD83D\uDD95", "caf"),
            LocaleRules.NONE);

    assertThat(words("don don's don-like ex-don's caf\u00e9 a/b *x* \uD83D\uDD95"))
        .allMatch(list::contains);
    assertThat(words("don't donate london a ab axe shit well- caf\u0331"))
        .noneMatch(list::contains);
    assertThat(BlockedWords.NONE.contains("shit")).isFalse();
  }
}
