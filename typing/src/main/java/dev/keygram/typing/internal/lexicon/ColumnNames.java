package dev.keygram.typing.internal.lexicon;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Locale;

/** The names by which a spreadsheet's header can say what a column holds. */
enum ColumnNames {
  WORD("word words text phrase term surface hanzi kanji 词 词语 词条 汉字 詞 詞語 詞條 漢字 単語 語句 表記"),
  READING("reading readings code pinyin pronunciation jyutping yomi kana 拼音 读音 编码 讀音 編碼 注音 読み よみ"),
  WEIGHT("weight weights score count counts frequency freq 权重 词频 频率 權重 詞頻 頻率 重み 頻度"),
  LOG10("log10 log10weight log10prob logprob"),
  ROW_NUMBER("id no index row rank 序号 序號 番号");

  private final ImmutableSet<String> names;

  ColumnNames(String names) {
    this.names = ImmutableSet.copyOf(Splitter.on(' ').splitToList(names));
  }

  /**
   * Returns the first column that has one of these names, in any case and with any signs, or -1.
   */
  int findIn(List<String> header) {
    return Iterables.indexOf(
        header,
        name ->
            names.contains(
                CharMatcher.forPredicate(Character::isLetterOrDigit)
                    .retainFrom(name)
                    .toLowerCase(Locale.ROOT)));
  }

  static boolean nameWordAndReading(List<String> header) {
    return WORD.findIn(header) >= 0 && READING.findIn(header) >= 0;
  }
}
