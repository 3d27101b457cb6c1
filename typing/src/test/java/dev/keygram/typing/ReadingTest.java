package dev.keygram.typing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.SharedData;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways that people type a reading. Words are named in English, for the reader's sake. */
class ReadingTest {
  /** Each line has a word, its reading and its unigram's log10 probability. */
  private static final String PINYIN =
      """
      I wo -1
      WE wo'men -2
      CIVILIZATION wen'ming -4
      TEACHER lao'shi -3
      SCREW luo'si -4.5
      IS shi -1
      FOUR si -3
      RIVER he -2
      DARK hei'an -1.5
      HA ha -7
      AH a -2
      LOVE ai -3
      PLUNDER lve'duo -4
      MALARIA nue'ji -5
      ROAD lu -3
      HUNGRY e -3
      WOMAN nv -3
      ORANGE ju'zi -4
      WEST xi -3
      PEACE an -3
      FIRST xian -2
      CITY xi'an -3
      HM n -5
      YOU ni -2
      HEART xin -3
      STAR xing -2.5
      SKY tian -3
      YELLOW huang -3
      FLY fei -3
      SOUTH nan -3
      WOLF lang -3
      THEN ran -3
      RAIN あめ -3
      """;

  private static final String KANA =
      """
      GAME げーむ -3
      TICKET きっぷ -3
      TEA おちゃ -3
      VIOLIN ヴァイオリン -3
      PIANO ﾋﾟｱﾉ -3
      KEY か\u3099ぎ -3
      OYSTER かき -2
      """;

  @TempDir Path folder;

  private TextScorer scorer(String words) throws IOException {
    ReferenceModel model = new ReferenceModel(1);
    StringBuilder lexicon = new StringBuilder();
    for (String line : words.lines().toList()) {
      List<String> fields = SharedData.split(line);
      model.put(List.of(fields.get(0)), Double.parseDouble(fields.get(2)), 0);
      lexicon.append(fields.get(0)).append(' ').append(fields.get(1)).append('\n');
    }
    return TextScorer.of(TestModels.compile(model.toArpa(), "exact"))
        .withLexicon(Files.writeString(folder.resolve("lexicon"), lexicon), null);
  }

  private static Cursor cursor(TextScorer scorer, String pairs) {
    return scorer.newField(TypingOptions.SENTENCE.withFuzzyPairs(SharedData.split(pairs))).at(0, 0);
  }

  private List<String> convert(String words, String pairs, String reading, int count)
      throws IOException {
    List<Route> routes = cursor(scorer(words), pairs).convert(reading, count, 16);
    assertThat(routes)
        .isSortedAccordingTo(Comparator.comparingDouble(Route::log10Score).reversed());
    return routes.stream().map(route -> String.join(" ", route.tokens())).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          # Initials and parts of syllables
          wm | WE
          w'm' | WE
          wmen | WE
          wenm | CIVILIZATION
          wemin | CIVILIZATION
          ls | TEACHER
          lsh | TEACHER
          lsi | SCREW
          wmshilaos | WE IS TEACHER
          n | YOU
          # A full spelling wins, however rare its word
          ha | HA
          hawo | HA I
          h'a | DARK
          xinwo | HEART I
          wm,xinwo | WE , HEART I
          # U-umlaut, whichever way the lexicon has it
          lueduo | PLUNDER
          lveduo | PLUNDER
          lüeduo | PLUNDER
          nveji | MALARIA
          nueji | MALARIA
          lu'e | ROAD HUNGRY
          jvzi | ORANGE
          # Tone digits
          lao3shi1 | TEACHER
          wo3men5 | WE
          xi1an1 | CITY
          lu4e4 | ROAD HUNGRY
          ｗｏ３ | I
          ＷＯ | I
          wo6wo0 | I 6 I 0
          3wo | 3 I
          wo 3 | I 3
          w3 | I 3
          wo2024 | I 2 0 2 4
          wo3shi42024 | I IS 2 0 2 4
          # Tone marks
          lǎoshī | TEACHER
          LǍOSHĪ | TEACHER
          nǚ | WOMAN
          nv\u030c | WOMAN
          lüèduó | PLUNDER
          xiān | FIRST
          xīān | CITY
          # Kana in the same lexicon
          woアメ | I RAIN
          """)
  void readsPinyin(String reading, String best) throws IOException {
    assertThat(convert(PINYIN, "", reading, 1)).containsExactly(best);
    assertThat(convert(PINYIN, "", decomposed(reading), 3)).first().isEqualTo(best);
  }

  private static String decomposed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFD);
  }

  @ParameterizedTest
  @CsvSource({
    "ｹﾞｰﾑ, GAME",
    "ｷｯﾌﾟ, TICKET",
    "ｵﾁｬ, TEA",
    "ｳﾞｧｲｵﾘﾝ, VIOLIN",
    "ぴあの, PIANO",
    "がぎ, KEY",
    "カ゛キ゛, KEY",
    "ｶｷｹﾞｰﾑ, OYSTER GAME",
    "おち, お ち",
    "かき1, OYSTER 1"
  })
  void readsKanaInEveryForm(String reading, String best) throws IOException {
    assertThat(convert(KANA, "", reading, 1)).containsExactly(best);
    assertThat(convert(KANA, "z=zh", decomposed(reading), 1)).containsExactly(best);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Ǐ3", "i\u030c", "ǖÖñ", "ｿﾞﾞ｡", "\u0301", "😀Ｕ"})
  void whatCannotBeReadComesOutAsItWasTyped(String reading) throws IOException {
    for (String words : List.of(PINYIN, KANA)) {
      assertThat(String.join("", cursor(scorer(words), "").convert(reading, 1, 16).get(0).tokens()))
          .isEqualTo(reading);
    }
  }

  @Test
  void aWordEndsAfterItsToneAndMarks() throws IOException {
    assertThat(cursor(scorer(PINYIN), "").convert("wo3 nu\u0308\u030cｱﾒ", 1, 16).get(0).indexes())
        .containsExactly(3, 8, 10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lvxing", "lü3xing2", "lǚxíng", "lx"})
  void aLexiconMayHaveTonesOfItsOwn(String reading) throws IOException {
    for (String listed : List.of("lv3'xing2", "lü3xing2", "lǚ'xíng")) {
      assertThat(convert("TRAVEL " + listed + " -3", "", reading, 1)).containsExactly("TRAVEL");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "si1, POEM",
    "si3, TRY",
    "má, CHEEK",
    "mà, BUT",
    "gwongd, CANTON",
    "gdung, g d u n g",
    "ci1, c i 1"
  })
  void otherLexiconsKeepTheirDigitsAndMarks(String reading, String best) throws IOException {
    String words =
        """
        POEM si1 -4
        TRY si3 -3
        CHEEK má -4
        BUT mà -3
        CANTON gwong'dung -3
        EAT sik6 -3
        """;
    assertThat(convert(words, "s=c", reading, 1)).containsExactly(best);
  }

  @ParameterizedTest
  @CsvSource({
    "s=sh, laosi, TEACHER", "s=sh, luoshi, SCREW", "sh=s, lao3si1, TEACHER", "n=l, nang, WOLF",
    "f=h, hwo, FLY I", "n=l s=sh, naosi, TEACHER", "n=l an=ang, nan, WOLF", "in=ing, xing, HEART",
    "ian=iang, tiang, SKY", "f=h, fuang, YELLOW", "hui=fei, hui, FLY", "N=L, lü, WOMAN"
  })
  void aFuzzyPairReachesTheOtherSound(String pairs, String reading, String word)
      throws IOException {
    assertThat(convert(PINYIN, pairs, reading, 3)).contains(word);
  }

  @ParameterizedTest
  @CsvSource({"z=zh, si, IS", "en=eng, xinwo, STAR I", "an=ang, tiang, SKY", "n=l l=r, nan, THEN"})
  void pairsThatAreNotNamedStayApart(String pairs, String reading, String words)
      throws IOException {
    assertThat(convert(PINYIN, pairs, reading, 100)).doesNotContain(words);
  }

  @Test
  void anExactReadingIsPreferredAndStaysInSight() throws IOException {
    assertThat(convert(PINYIN, "in=ing", "xin", 2)).containsExactly("HEART", "STAR");
    assertThat(convert("A shi -1\nB shi -1.1\nC shi -1.2\nD shi -1.3\nRARE si -6", "s=sh", "si", 4))
        .containsExactly("A", "B", "RARE", "C");
  }

  @Test
  void aWordInFullGoesBeforeOneThatIsUnfinished() throws IOException {
    String words = "GUEST bin -6\nAND bing -1\nI wo -2";
    assertThat(convert(words, "", "bin", 1)).containsExactly("GUEST");
    assertThat(convert(words, "", "bin", 2)).containsExactly("GUEST", "AND");
    assertThat(convert(words, "", "wobin", 2)).containsExactly("I AND", "I GUEST");
  }

  @Test
  void theLikeliestWordWithTheInitialsIsAmongTheFirstThree() throws IOException {
    String common = "A wo -1\nB wan -1.1\nC ma -1\nD mei -1.2\n";
    assertThat(convert(common + "RARE wei'miao -6\nRARER wu'mai -7", "", "wm", 4))
        .containsExactly("A C", "B C", "RARE", "A D");
  }

  @Test
  void initialsThatAreAlsoASyllableGiveWayToLikelierFullSpellings() throws IOException {
    String full = "A ta -2\nB ta -3\nC ta -4\n";
    assertThat(convert(full + "PLAN ti'an -5", "", "ta", 3)).containsExactly("A", "B", "C");
    assertThat(convert(full + "PLAN ti'an -1", "", "ta", 3)).containsExactly("A", "B", "PLAN");
  }

  @ParameterizedTest
  @CsvSource({
    "z, two sounds",
    "z=, two sounds",
    "z=zh=j, two sounds",
    "n=n, same sound",
    "z=ang, two initials",
    "zhong=z, two initials",
    "か=が, of pinyin",
    "l=n l=r l=m l=d l=t, too many for l"
  })
  void aBadPairIsNamed(String pairs, String cause) {
    List<String> list = SharedData.split(pairs);
    assertThatThrownBy(() -> TypingOptions.SENTENCE.withFuzzyPairs(list))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll('"' + Iterables.getLast(list) + '"', cause);
  }

  @Test
  void theLikeliestFuzzyWordIsAmongTheFirstThree() throws IOException {
    String words = "IN li -1\nSTAND li -1.1\nREASON li -1.2\nGOOD hao -1\nHELLO ni'hao -5\n";
    assertThat(convert(words, "n=l", "lihao", 3)).containsExactly("IN GOOD", "STAND GOOD", "HELLO");
  }

  @Test
  void keyByKeyEqualsAllAtOnce() throws IOException {
    TextScorer scorer = scorer(PINYIN);
    String pairs = "s=sh n=l in=ing";
    Cursor reused = cursor(scorer, pairs);
    List<String> keys = SharedData.split("w o m en l ao s h i x a n g ue ' 3 7 \u030c ā ｱ ﾒ ﾞ");
    Random random = new Random(1);
    String reading = "";
    for (int key = 0; key < 2000; key++) {
      reading =
          random.nextInt(6) == 0
              ? reading.substring(0, random.nextInt(reading.length() + 1))
              : reading + keys.get(random.nextInt(keys.size()));
      assertThat(reused.convert(reading, 4, 4))
          .as(reading)
          .isNotEmpty()
          .isEqualTo(cursor(scorer, pairs).convert(reading, 4, 4));
    }
  }
}
