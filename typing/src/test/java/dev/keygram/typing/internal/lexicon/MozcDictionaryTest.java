package dev.keygram.typing.internal.lexicon;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MozcDictionaryTest extends LexiconFixture {
  @Test
  void readsCostsAndKeepsEachWordsBest() throws IOException {
    assertReads(
        """
        はし\t10\t10\t4604\t橋
        はし\t11\t12\t2302\t橋
        らーめん\t10\t10\t1151\tラーメン\tSPELLING_CORRECTION

        〜\t3\t3\t0\t〜
        100-0001\t4\t4\t1151\tChiyoda City\tZIP_CODE
        """,
        "橋 はし -2.00",
        "ラーメン らーめん -1.00",
        "〜 〜 0.00",
        "Chiyoda City 100-0001 -1.00");
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"ひ\"\t\"1\"\t\"1\"\t\"2302\"\t\"火\"",
        "ひ;1.900;1.900;2.302;火",
        "reading,left,right,cost,word\nひ,1.0,1.0,2302.0,火",
        "# fire\nひ 1 1 2302 火"
      })
  void readsOneThatASpreadsheetSaved(String text) throws IOException {
    assertReads(text, "火 ひ -2.00");
  }

  @Test
  void namesABadLine() {
    assertRefused("あ\t1\t1\t5\t亜\nい\t1\t1\t5\t胃\nう\t1\t1\t鵜", "line 3", "Mozc's five columns");
  }

  @Test
  void readsAUserDictionary() throws IOException {
    assertReads(
        "!Microsoft IME Dictionary Tool\nやまだ\t山田\t姓\t\nかお\t(^ ^)\t顔文字\ta face\nはし\t端\t抑制単語\t\n",
        "山田 やまだ 0.00",
        "(^ ^) かお 0.00");
    assertWarned("line 4", "suppressed");
  }
}
