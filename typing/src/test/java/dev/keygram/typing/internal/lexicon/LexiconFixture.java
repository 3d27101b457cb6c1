package dev.keygram.typing.internal.lexicon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads lexicons from text, and keeps their warnings. */
abstract class LexiconFixture {
  final List<String> warnings = new ArrayList<>();

  List<LexiconFile.Entry> read(String text) throws IOException {
    return LexiconFile.read(InputSource.ofText("words", text), warnings::add);
  }

  /** Checks a lexicon against entries written as "word reading log10", to two decimals. */
  void assertReads(String text, String... expected) throws IOException {
    assertThat(describe(read(text))).containsExactly(expected);
  }

  static List<String> describe(List<LexiconFile.Entry> entries) {
    return Lists.transform(
        entries,
        entry ->
            entry.word() + " " + entry.reading() + " " + Numbers.fixed(entry.log10Weight(), 2));
  }

  void assertWarned(String... parts) {
    assertThat(warnings).anySatisfy(warning -> assertThat(warning).contains(parts));
  }

  void assertRefused(String text, String... parts) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }
}
