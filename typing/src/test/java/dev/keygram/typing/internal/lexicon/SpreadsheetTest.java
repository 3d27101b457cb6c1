package dev.keygram.typing.internal.lexicon;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.testing.TestModels;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpreadsheetTest extends LexiconFixture {
  private static final String[] ENTRIES = {"火车 huo'che -0.50", "水 shui 0.00", "山 shan -1.25"};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "火车,huo'che,-0.5\n水,shui,\n山,shan,-1.25",
        """
        \ufeffword,reading,weight\r
        "火车","huo che","-0,5"\r
        水,shui\r
        ,,\r
        山, shan ,-1.25\r
        """,
        "Wort;Lesung;Gewicht\n火车;huo che;-0,5\n水;shui;\n山;shan;\u22121,250",
        "sep=;\n火车;huo'che;-0,5\n水;shui;0\n山;shan;-1,25",
        "甲\t乙\t丙\n火车\thuo che\t-0,5\n水\tshui\t\n山\tshan\t-1.25",
        "\"火车\"\t\"huo che\"\t-0.5\n\"水\"\t\"shui\"\n\"山\"\t\"shan\"\t-1.25",
        "Weight,Pinyin,Hanzi\n-0.5,huo che,火车\n,shui,水\n-1.25,shan,山",
        "huo che,火车,-0.5\nshui,水,\nshan,山,-1.25",
        "# my \"words\n,火车,huo che,-0.5,\n,水,shui,,\n,山,shan,-1.25,"
      })
  void readsEachWayOfSavingATable(String text) throws IOException {
    assertReads(text, ENTRIES);
    assertThat(warnings).isEmpty();
  }

  @Test
  void readsExcelsUnicodeTextCompressed() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(
          "\ufeffa\tb\tc\r\n火车\thuo che\t-0.5\r\n水\tshui\t\r\n山\tshan\t-1.25\r\n"
              .getBytes(UTF_16LE));
    }
    assertThat(describe(LexiconFile.read(TestModels.source(bytes.toByteArray()), warnings::add)))
        .containsExactly(ENTRIES);
  }

  @Test
  void saysWhatItLeavesOut() throws IOException {
    assertReads(
        """
        My words,,,,
        id,word,note,reading,weight
        1,火车,"a ""train"" here,
        in two lines",huo che,-0.5
        2,水,,shui,
        3,石,,,
        4,山,,shan,-1.25
        """,
        ENTRIES);
    assertWarned("line 1", "title");
    assertWarned("line 2", "column 3 is ignored");
    assertWarned("line 6", "lacks a word or a reading");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "词语,拼音\n", "甲,乙\n", "Mot,Lecture\n", "Column 1,Column 2\n"})
  void readsTwoColumnsUnderAnyHeader(String header) throws IOException {
    assertReads(header + "火车,huo che\n山水,shan shui", "火车 huo'che 0.00", "山水 shan'shui 0.00");
  }

  @Test
  void settlesThousandsByTheOtherWeights() throws IOException {
    assertReads("火,huo,\"9,000\"\n水,shui,1000", "火 huo -0.05", "水 shui -1.00");
    assertReads(
        "火;huo;999.000\n水;shui;9.000.000\n山;shan;1 000",
        "火 huo -1.00",
        "水 shui -0.05",
        "山 shan -4.00");
    assertReads("火;huo;1,250\n水;shui;-0,5", "火 huo 1.25", "水 shui -0.50");
    assertRefused("火;huo;1.250\n水;shui;7", "line 1", "1.25 or 1250");
  }

  @Test
  void aHeaderCanSayThatWholeNumbersAreLogarithms() throws IOException {
    assertReads("word,reading,log10 weight\n火,huo,2\n水,shui,", "火 huo 2.00", "水 shui 0.00");
  }

  @Test
  void refusesWhatItCannotBeSureOf() {
    assertRefused("word,reading,weight\n火,huo,-0,5\n水,shui,-1,5", "line 2", "column 4");
    assertRefused("火,1,1,500,名詞,一般,ヒ\n水,1,1,500,名詞,一般,ミズ", "which columns", "name them");
    assertRefused("車,车,che\n馬,马,ma", "line 2", "name them");
    assertRefused("火,huo,1\n水,\"shui,2\n山,shan,3", "line 2", "not closed");
    assertRefused("火,huo,1\n水,sh?i,2", "line 2", "a reading");
  }
}
