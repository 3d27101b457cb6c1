package dev.keygram.typing.internal.lexicon;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.testing.SharedData;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlainLexiconTest extends LexiconFixture {
  @Test
  void takesSignsOfOtherFormatsAsPartsOfWords() throws IOException {
    assertReads(
        """
        --- xian
        # jing
        " yin'hao -1
        1,000 yi'qian
        ;-) wink\t-0.5
        ! tan
        name: ming
        ... dian
        """,
        "--- xian 0.00",
        "# jing 0.00",
        "\" yin'hao -1.00",
        "1,000 yi'qian 0.00",
        ";-) wink -0.50",
        "! tan 0.00",
        "name: ming 0.00",
        "... dian 0.00");
    assertReads("! tan", "! tan 0.00");
    assertReads("好,好 hao'hao", "好,好 hao'hao 0.00");
    assertThat(warnings).isEmpty();
  }

  @Test
  void warnsOfReadingsThatMayBeCounts() throws IOException {
    assertReads("一\t\t1\n二\t\t2", "一 1 0.00", "二 2 0.00");
    assertWarned("line 1", "if they are counts");
  }

  @Test
  void readsARimeTableWithoutItsHeader() throws IOException {
    assertReads(
        """
        # Rime table
        #@/db_name\tcustom.txt

        火车\thuo che\t90
        水\tshui\t10
        New York\tniu yue\t1%
        """,
        "火车 huo'che -0.05", "水 shui -1.00", "New York niu'yue -2.00");
  }

  @Test
  void letsTonesAndKanaOfEveryFormThrough() throws IOException {
    assertReads(
        "绿 Lu\u0308\u0300\n马 ma3\nパン ﾊﾟﾝ\nハ\u309aリ は\u309aり\nあー あ〜\nนี่ นี่",
        "绿 l\u01dc 0.00",
        "马 ma3 0.00",
        "パン ﾊﾟﾝ 0.00",
        "パリ ぱり 0.00",
        "あー あ〜 0.00",
        "นี่ นี่ 0.00");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          900 100      | -0.05 -1.00       |
          900.0 1e2    | -0.05 -1.00       |
          9,000 1,000  | -0.05 -1.00       |
          100 _ 0      | 0.00 -2.00 -2.30  |
          1% _ 0%      | -2.00 0.00 -4.00  |
          10 50% 90    | -1.00 -0.30 -0.05 |
          0 _ -0,5     | 0.00 0.00 -0.50   |
          0.3 -1       | 0.30 -1.00        |
          2 -1         | 2.00 -1.00        | line 2 has a negative one
          0.9 0.1      | 0.90 0.10         | probabilities as percentages
          99.5 0.5     | 0.00 -2.30        | read as counts
          """)
  void decidesWhatWeightsMean(String weights, String log10, @Nullable String warning)
      throws IOException {
    String text = ("w r " + weights).replaceAll("(?<=[^wr]) ", "\nw r ").replace("_", "");
    assertThat(describe(read(text)))
        .isEqualTo(Lists.transform(SharedData.split(log10), value -> "w r " + value));
    if (warning == null) {
      assertThat(warnings).isEmpty();
    } else {
      assertWarned("line 1", warning);
    }
  }

  @Test
  void doesNotTakeACountForAReading() throws IOException {
    assertReads("水\tshui\t10\n火\t\t5\n", "水 shui 0.00");
    assertWarned("line 2", "lacks a word or a reading");
  }

  @Test
  void warnsOfColumnsThatLookSwapped() throws IOException {
    assertReads("shui 水", "shui 水 0.00");
    assertWarned("line 1", "swap the columns");
    assertReads("reading word\nshui  水", "水 shui 0.00");
  }

  @Test
  void namesTheBadLine() {
    assertRefused("水 shui\n火\thuo\n山\n", "line 3", "a word, its reading", "Rime or Mozc");
    assertRefused("水 shui -0,5\n火 huo x\n", "line 2", "a count or a percentage");
    assertRefused("\n# nothing is here\n", "no words");
  }

  /** Texts made of the pieces of every kind give valid entries or an error, and never a crash. */
  @Test
  void survivesAnyMixture() throws IOException {
    List<String> pieces =
        List.of(
            "\n",
            "\n",
            "\n",
            "\t",
            "\t",
            " ",
            ",",
            ",",
            ";",
            "\"",
            "'",
            "#",
            "水",
            "shui",
            "shui",
            "word",
            "reading",
            "1",
            "1,000",
            "-0.5",
            "5%",
            "0",
            "---\n",
            "...\n",
            "columns: [",
            "text",
            "sep=",
            "名詞",
            "\u3000");
    Random random = new Random(1);
    int loaded = 0;
    for (int i = 0; i < 5000; i++) {
      String text =
          random
              .ints(1 + random.nextInt(14), 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining());
      try {
        for (LexiconFile.Entry entry : read(text)) {
          assertThat(entry.word()).as(text).isNotEmpty();
          assertThat(entry.reading()).as(text).matches("[^' ]+('[^' ]+)*");
          assertThat(entry.log10Weight()).as(text).isFinite();
        }
        loaded++;
      } catch (InputException e) {
        assertThat(e).hasMessageStartingWith("words");
      }
    }
    assertThat(loaded).isGreaterThan(25);
  }
}
