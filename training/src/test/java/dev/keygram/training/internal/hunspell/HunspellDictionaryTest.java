package dev.keygram.training.internal.hunspell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.model.WordRole;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.analysis.hunspell.Dictionary;
import org.apache.lucene.analysis.hunspell.Hunspell;
import org.apache.lucene.analysis.hunspell.SortingStrategy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HunspellDictionaryTest {
  private static final long NO_LIMIT = 1_000_000;

  private final List<String> warnings = new ArrayList<>();

  /** Reads two files, in whose text a vertical bar ends a line. */
  private static HunspellDictionary read(String aff, String dic) throws IOException {
    return read(aff.replace('|', '\n').getBytes(UTF_8), dic.replace('|', '\n').getBytes(UTF_8));
  }

  private static HunspellDictionary read(byte[] aff, byte[] dic) throws IOException {
    return new HunspellDictionary(lines("x.dic", dic), lines("x.aff", aff), null);
  }

  private static LineReader lines(String name, byte[] bytes) throws IOException {
    return LineReader.open(InputSource.of(name, new ByteArrayInputStream(bytes)));
  }

  private SetMultimap<WordRole, String> forms(HunspellDictionary dictionary, long limit) {
    SetMultimap<WordRole, String> forms = HashMultimap.create();
    dictionary.forEachForm(
        limit, "l'"::equals, (form, role) -> forms.put(role, form), warnings::add);
    return forms;
  }

  private Set<String> words(HunspellDictionary dictionary) {
    return forms(dictionary, NO_LIMIT).get(WordRole.WORD);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          stripping and conditions; SFX S Y 2|SFX S y ies [^aeiou]y|SFX S 0 s [aeiou]y; 3|city/S|day/S|cat/S; city cities day days cat
          a prefix that strips; PFX N Y 1|PFX N in out in[^n]; 2|inside/N|inner/N; inside outside inner
          cross products; PFX R Y 1|PFX R 0 re .|PFX U N 1|PFX U 0 un .|SFX G Y 1|SFX G 0 ing .|SFX S N 1|SFX S 0 s .; 1|fold/RUGS; fold refold unfold folding folds refolding
          two suffixes; SFX A N 1|SFX A 0 er/S .|SFX S N 1|SFX S 0 s/T .|SFX T N 1|SFX T 0 x .; 1|sing/A; sing singer singers
          a suffix allows a prefix; PFX U Y 1|PFX U 0 un .|SFX A Y 1|SFX A 0 able/U .; 1|read/A; read readable unreadable
          a prefix allows a suffix; PFX E Y 1|PFX E 0 en/D .|SFX D Y 1|SFX D 0 ed .; 1|rich/E; rich enrich enriched
          one flag for both ends; PFX A Y 1|PFX A 0 re .|SFX A Y 1|SFX A 0 s .; 1|run/A; run rerun runs reruns
          two prefixes; COMPLEXPREFIXES|PFX A Y 1|PFX A 0 a/B .|PFX B Y 1|PFX B 0 b .; 1|ta/A; ta ata bata
          long flags; FLAG long|SFX Aa Y 1|SFX Aa 0 s .|SFX aB Y 1|SFX aB 0 x .; 1|cup/AaBb; cup cups
          numbers from 0; FLAG num|SFX 0 N 1|SFX 0 0 ler .|SFX 10 N 1|SFX 10 0 de .|SFX 1 N 1|SFX 1 0 x .; 1|ev/0,10; ev evler evde
          UTF-8 flags; SET UTF-8|FLAG UTF-8|SFX é Y 1|SFX é 0 s .|SFX è Y 1|SFX è 0 x .; 1|mot/é; mot mots
          aliases; AF 2|AF AB # 1|AF B|SFX A Y 1|SFX A 0 er/2 .|SFX B Y 1|SFX B 0 s .; 2|own/1|cup/2; own owner owners owns cup cups
          a stem needs an affix; NEEDAFFIX X|SFX S Y 1|SFX S 0 s .; 1|scissor/XS; scissors
          an affix needs another; PSEUDOROOT X|SFX A Y 1|SFX A 0 iz/XE .|SFX E Y 1|SFX E 0 e .; 1|real/A; real realize
          forbidden forms; FORBIDDENWORD !|SFX S Y 1|SFX S 0 s .; 4|sheep/S|sheeps/!|teh/!S|cow/S; sheep cow cows
          the first homonym decides; FORBIDDENWORD !; 4|ab|ab/!|cd/!|cd; ab
          only in compounds; ONLYINCOMPOUND O|SFX S Y 1|SFX S 0 s/O .; 2|cran/O|amt/S; amt
          circumfixes; CIRCUMFIX X|PFX G Y 1|PFX G 0 ge/X .|SFX T Y 2|SFX T en t/XG en|SFX T en e en; 1|sagen/TG; sagen gesagt sage
          stripping all; FULLSTRIP|SFX P Y 1|SFX P go went go; 1|go/P; go went
          not stripping all; SFX P Y 1|SFX P go went go; 2|go/P|forgo/P; go forgo forwent
          ignored letters; SET UTF-8|IGNORE ·|SFX S Y 1|SFX S 0 ·s .; 1|ta·ble/S; ta·ble table tables
          output conversion; SET UTF-8|ICONV 1|ICONV ij ĳ|OCONV 1|OCONV ĳ ij; 1|vrĳ; vrĳ vrij
          input conversion; SET UTF-8|ICONV 2|ICONV ş ș|ICONV ﬁ fi; 2|oraș|fir; oraș oraş fir
          morphological fields; SFX S Y 1|SFX S 0 s . is:plural; 3|cup/S po:noun|mice\tst:mouse|feet  st:foot is:pl; cup cups mice feet
          comments; # rules|SFX S Y 1 # plural|# the usual|SFX S 0 s; 2|# one|\tby me|/ two|cup/S|km\\/h; cup cups km/h
          wrong counts; SFX S Y 1|SFX S 0 s [^x]|SFX S 0 es x; 1|cup/S|box/S|hat; cup cups box boxes hat
          no count; SFX S Y 1|SFX S 0 s .; cup/S; cup cups
          elided prefixes; PFX L Y 2|PFX L 0 l' .|PFX L 0 o' .; 1|ami/L; ami o'ami
          """)
  void givesTheFormsOfItsRules(String name, String aff, String dic, String expected)
      throws IOException {
    assertThat(words(read("\n" + aff, dic))).containsExactlyInAnyOrder(expected.split(" ", -1));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "ISO8859-2, ISO-8859-2, żółw, ów",
    "KOI8-R, KOI8-R, стол, ы",
    "microsoft-cp1251, windows-1251, стол, ы",
    "ISO8859-2, UTF-8, żółw, ów",
    "UTF-8, UTF-16, żółw, ów"
  })
  void decodesByItsSetLineUnlessTheFilesWereConverted(
      String set, Charset actual, String stem, String suffix) throws IOException {
    byte[] aff = ("SET " + set + "\r\nSFX A Y 1\r\nSFX A 0 " + suffix + " .\r\n").getBytes(actual);
    assertThat(words(read(aff, ("1\r\n" + stem + "/A\r\n").getBytes(actual))))
        .containsExactlyInAnyOrder(stem, stem + suffix);
  }

  @Test
  void takesByteOrderMarksAndFlagsThatAreNotUtf8() throws IOException {
    String mark = "\u00ef\u00bb\u00bf";
    byte[] aff = (mark + "SET UTF-8\nSFX \u00e9 Y 1\nSFX \u00e9 0 ak .\n").getBytes(ISO_8859_1);
    byte[] dic = (mark + "1\nh\u00c3\u00a1z/\u00e9\n").getBytes(ISO_8859_1);
    assertThat(words(read(aff, dic))).containsExactlyInAnyOrder("ház", "házak");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          SET EBCDIC-9; 1|a; x.aff, line 1: the encoding "EBCDIC-9" is not supported
          FLAG short; 1|a; x.aff, line 1: FLAG must be
          SFX A Y 1|SFX B 0 s .; 1|a; x.aff, line 2: this rule has no header
          SFX A Y 3|SFX A 0 s .; 1|a; x.aff, line 1: the last 2 of this header's rules are missing
          SFX A Y 1|SFX A 0; 1|a; x.aff, line 2: this SFX line has too few fields
          COMPOUNDMIN two; 1|a; x.aff, line 1: expected a number
          AF 1|AF A; 2|a/1|b/2; x.dic, line 3: expected the number of an AF line
          FLAG num; 1|a/70000; x.dic, line 2: a flag must be below
          """)
  void namesThePlaceOfAFault(String aff, String dic, String message) {
    assertThatThrownBy(() -> read(aff, dic))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void refusesStemsInAnotherEncodingThanTheDeclaredOne() {
    assertThatThrownBy(() -> read("SET UTF-8".getBytes(UTF_8), "1\ncafé".getBytes(ISO_8859_1)))
        .hasMessageStartingWith("x.dic, line 2: this is not valid UTF-8");
  }

  @Test
  void findsThePartsOfCompounds() throws IOException {
    String aff =
        "COMPOUNDBEGIN B|COMPOUNDMIDDLE M|COMPOUNDEND E|COMPOUNDFLAG C|COMPOUNDPERMITFLAG"
            + " P|ONLYINCOMPOUND O|FORBIDDENWORD !|COMPOUNDFORBIDFLAG F|SFX L Y 1|SFX L 0 s/BMPO"
            + " .|SFX N Y 1|SFX N 0 en .|SFX D Y 1|SFX D 0 lich/F .|PFX U Y 1|PFX U 0 un .";
    SetMultimap<WordRole, String> forms =
        forms(read(aff, "4|arbeit/LE|zeit/CNUD|ei/C|zeitzeit/!"), NO_LIMIT);
    assertThat(forms.get(WordRole.WORD))
        .contains("arbeit", "ei", "zeitlich")
        .doesNotContain("arbeits");
    assertThat(forms.get(WordRole.FIRST_PART))
        .containsExactlyInAnyOrder("arbeits", "zeit", "unzeit");
    assertThat(forms.get(WordRole.MIDDLE_PART)).containsExactlyInAnyOrder("arbeits", "zeit");
    assertThat(forms.get(WordRole.LAST_PART)).containsExactlyInAnyOrder("arbeit", "zeit", "zeiten");
    assertThat(forms.get(WordRole.NO_COMPOUND)).containsExactly("zeitzeit");
    assertThat(
            forms(read("COMPOUNDWORDMAX 2|" + aff, "1|zeit/C"), NO_LIMIT).get(WordRole.MIDDLE_PART))
        .isEmpty();
  }

  @Test
  void keepsTheSimplestFormsOfEveryStemAtTheLimit() throws IOException {
    StringBuilder aff = new StringBuilder("SFX A Y 40");
    StringBuilder dic = new StringBuilder("50");
    for (int i = 40; i > 0; i--) {
      aff.append("|SFX A 0 ").append("a".repeat(i)).append("z/A .");
    }
    for (int i = 0; i < 50; i++) {
      dic.append("|stem").append(i).append("/A");
    }
    HunspellDictionary dictionary = read(aff.toString(), dic.toString());

    Set<String> words = forms(dictionary, 1000).get(WordRole.WORD);
    assertThat(words)
        .hasSizeBetween(700, 1000)
        .contains("stem0", "stem0az", "stem49", "stem49aaz")
        .doesNotContain("stem0azaz");
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("x.dic", "1,000 in all", "50 of its 50 stems");
    assertThat(words(dictionary)).hasSize(50 * (1 + 40 + 40 * 40));
    assertThat(warnings).hasSize(1);
  }

  /** Lucene's checker works the other way: it takes affixes off a word, and looks for the stem. */
  @Test
  void agreesWithLucenesCheckerOnRandomRules() throws IOException, ParseException {
    Random random = new Random(5);
    List<String> candidates = new ArrayList<>(List.of(""));
    for (int i = 0; candidates.get(i).length() < 7; i++) {
      for (String letter : List.of("a", "b", "c")) {
        candidates.add(candidates.get(i) + letter);
      }
    }
    for (int round = 0; round < 40; round++) {
      String aff =
          randomClass(random, "PFX P", "")
              + randomClass(random, "SFX A", "/C")
              + randomClass(random, "SFX B", "")
              + randomClass(random, "SFX C", "");
      String dic =
          "3\n"
              + letters(random, 3)
              + "/PA\n"
              + letters(random, 3)
              + "/PB\n"
              + letters(random, 4)
              + "/AB\n";
      Hunspell checker =
          new Hunspell(
              new Dictionary(
                  new ByteArrayInputStream(aff.getBytes(UTF_8)),
                  List.of(new ByteArrayInputStream(dic.getBytes(UTF_8))),
                  false,
                  SortingStrategy.inMemory()));
      assertThat(Sets.filter(words(read(aff, dic)), word -> word.length() <= 7))
          .as(aff + dic)
          .containsExactlyInAnyOrderElementsOf(
              candidates.stream().skip(1).filter(checker::spell).toList());
    }
  }

  private static String randomClass(Random random, String start, String continuation) {
    StringBuilder lines = new StringBuilder(start + " Y 3\n");
    for (int i = 0; i < 3; i++) {
      String strip = random.nextBoolean() ? "0" : letters(random, 1);
      String condition = List.of(".", "[ab]", "[^a]", "[bc].").get(random.nextInt(4));
      lines
          .append(
              String.join(
                  " ",
                  start,
                  strip,
                  letters(random, 1 + random.nextInt(2)) + continuation,
                  condition))
          .append('\n');
    }
    return lines.toString();
  }

  private static String letters(Random random, int count) {
    return random.ints(count, 'a', 'd').mapToObj(Character::toString).collect(Collectors.joining());
  }
}
