package dev.keygram.locales.spi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.io.Resources;
import java.io.IOException;
import java.text.Normalizer;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LocaleRulesTest {
  private static LocaleRules of(String tag) {
    return LocaleRules.of(Locale.forLanguageTag(tag));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tr", "tr-TR", "az-Latn-AZ", "crh", "gag", "tt", "kk-Latn"})
  void aDotlessIKeepsApartFromADottedOne(String tag) {
    LocaleRules rules = of(tag);
    assertThat(rules.lower("KIRMIZI İNCİR")).isEqualTo("kırmızı incir");
    assertThat(rules.upper("kırmızı incir")).isEqualTo("KIRMIZI İNCİR");
    assertThat(rules.capitalize("incir")).isEqualTo("İncir");
    assertThat(rules.fold("I\u0307NCI\u0307R")).isEqualTo("incir");
  }

  @ParameterizedTest
  @CsvSource({
    "und, incir, Incir, INCIR",
    "kk, iphone, Iphone, IPHONE",
    "nl, ijzer, IJzer, IJZER",
    "de, fuß, Fuß, FUSS",
    "el, όνομα, Όνομα, ΟΝΟΜΑ",
    "hr, ǆep, ǅep, ǄEP"
  })
  void capitalsFollowTheLocale(String tag, String word, String first, String all) {
    assertThat(of(tag).capitalize(word)).isEqualTo(first);
    assertThat(of(tag).upper(word)).isEqualTo(all);
  }

  @ParameterizedTest
  @CsvSource({
    "ar, مُعَلِّـــمٌ, معلم",
    "ar, ا\u0654َخ, أخ",
    "ar, \ufefb, لا",
    "fa, كِتابي, کتابی",
    "ur, اُردُو, اردو",
    "he, שָׁלוֹם, שלום",
    "syr, ܫܠܵܡܵܐ, ܫܠܡܐ",
    "yi, אַלץ, אַלץ",
    "ru, за\u0301мок, замок",
    "mk, г\u0301, ѓ",
    "ro, aşa, așa",
    "ja, ｶﾞｽ, ガス",
    "hi, किताब, किताब",
    "th, น้ำ, น้ำ",
    "ar, ـ, ـ",
    "und, مُعَلِّم, مُعَلِّم"
  })
  void thePlainFormDropsOnlyWhatIsOptional(String tag, String typed, String plain) {
    assertThat(of(tag).plain(typed)).isEqualTo(Normalizer.normalize(plain, Normalizer.Form.NFC));
  }

  @ParameterizedTest
  @CsvSource({"닭과, ㄷ 다 달 닭 닭ㄱ 닭고", "의원, ㅇ 으 의 읭 의우 의워", "갑시다, ㄱ 가 갑 값 갑시 갑싣", "왜, \u110b 오"})
  void eachStageOfTypingHangulStartsItsWord(String word, String stages) {
    assertThat(Splitter.on(' ').split(stages))
        .allSatisfy(stage -> assertThat(of("ko").fold(word)).startsWith(of("ko").fold(stage)));
  }

  @Test
  void noTwoSyllablesHaveTheSameKeys() {
    assertThat(IntStream.rangeClosed('가', '힣').mapToObj(Character::toString).map(of("ko")::fold))
        .doesNotHaveDuplicates()
        .allMatch(keys -> keys.matches("[ㄱ-ㅎ][ㅏ-ㅣ]{1,2}[ㄱ-ㅎ]{0,2}"));
  }

  @ParameterizedTest
  @CsvSource({
    "e, éèêëěęėēếệ",
    "ê, ếệ",
    "o, øöőơờǿɵ",
    "l, łľƚ",
    "d, đď",
    "h, ħ",
    "t, ŧț",
    "u, ʉǘư",
    "i, ıɨï",
    "b, ƀɓ",
    "ι, ίϊΐ",
    "е, ё",
    "г, ғґ",
    "ا, أإآ",
    "か, が"
  })
  void aPlainLetterMatchesItWithAnyMarks(char plain, String marked) {
    for (char letter : Lists.charactersOf(marked)) {
      assertThat(Letters.lacksAccent(plain, letter)).as("%s", letter).isTrue();
      assertThat(Letters.lacksAccent(letter, plain)).isFalse();
      assertThat(Letters.lacksAccent('x', letter)).isFalse();
    }
    assertThat(Letters.lacksAccent('é', 'è')).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "fr, quoiqu'il, 7",
        "fr, L’île, 2",
        "fr, j's, 2",
        "it, quell'anno, 6",
        "ca, d'or, 2",
        "mt, f'idejh, 2",
        "fr, Aujourd’hui, 0",
        "fr, Wendy's, 0",
        "ca, dona'm, 0",
        "fr, 1'000, 0",
        "fr, l', 0",
        "en, o'clock, 0",
        "tr, Ali'nin, 0",
        "und, l'eau, 0"
      })
  void anElidedWordEndsAtItsApostrophe(String tag, String token, int end) {
    assertThat(of(tag).elisionEnd(token)).isEqualTo(end);
  }

  @ParameterizedTest
  @CsvSource({
    "und, Mrs mr PROF St Gen REV Jan al e.g U.S.A Ph.D J, nine I no gen Al go.to a..b 3 Hr",
    "de, Hr bzw z B d.h 21 max Hauptstr Dr.med, Test Max 1990 Mrs",
    "fr, M Mme cf, me mer",
    "es, Sra Ud p.ej EE.UU, sol",
    "ru, г ул т.е, им дом",
    "sw, Dr k.m, Mrs"
  })
  void abbreviationsAreEachLocalesOwn(String tag, String abbreviations, String words) {
    assertThat(Splitter.on(' ').split(abbreviations)).allMatch(of(tag)::isAbbreviation);
    assertThat(Splitter.on(' ').split(words)).noneMatch(of(tag)::isAbbreviation);
  }

  @Test
  void eachScriptsFullStopEndsASentence() {
    assertThat(".!?…。！？｡؟۔।॥։።။".codePoints()).allMatch(LocaleRules.NONE::endsSentence);
    assertThat(",;:、”—·".codePoints()).noneMatch(LocaleRules.NONE::endsSentence);
    assertThat(of("el").endsSentence(';')).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "tr_TR, tr-TR",
    "TUR, tr",
    "iw, he",
    "sr-Latn-RS, sr-Latn-RS",
    "de-CH-1996, de-CH-1996",
    "es-419, es-419",
    "tlh, tlh",
    "fr-x-chat, fr-x-chat",
    "und, und"
  })
  void anyTagOfARealLanguageIsTaken(String tag, String kept) {
    assertThat(LocaleTags.check(LocaleTags.parse(tag)).toLanguageTag()).isEqualTo(kept);
  }

  @ParameterizedTest
  @ValueSource(strings = {"xx", "zz-ZZ", "turkish", "tr TR", "tr-", "x-chat", "12"})
  void anyOtherIsRefusedByName(String tag) {
    assertThatThrownBy(() -> LocaleTags.check(LocaleTags.parse(tag)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining('"' + tag + '"');
  }

  @Test
  void theTableNamesOnlyRealLanguagesAndRules() throws IOException {
    for (String line :
        Resources.readLines(Resources.getResource(RuleTable.class, "rules.txt"), UTF_8)) {
      if (!line.isEmpty() && !line.startsWith("#")) {
        for (String tag : Splitter.on(',').split(line.substring(0, line.indexOf(' ')))) {
          Locale locale =
              tag.equals("*") || tag.equals("none") ? Locale.ROOT : LocaleTags.parse(tag);
          assertThat(LocaleTags.check(locale)).isEqualTo(locale);
          assertThat(RuleTable.of(locale)).isNotEmpty();
        }
      }
    }
  }
}
