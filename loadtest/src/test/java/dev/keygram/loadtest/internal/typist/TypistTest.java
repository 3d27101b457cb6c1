package dev.keygram.loadtest.internal.typist;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.loadtest.spi.result.Workload;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TypistTest {
  private static Lines linesOf(List<String> text) {
    Lines.Builder lines = new Lines.Builder();
    text.forEach(lines::add);
    return lines.build();
  }

  private static void apply(Step step, List<String> field) {
    field.subList(step.start(), step.end()).clear();
    field.addAll(step.start(), step.added());
  }

  @Test
  void editsOfWordsAddUpToTheField() {
    Typist typist =
        Typist.of(
            Workload.WORDS, new LineDealer(linesOf(List.of("one two, three?!", "... four"))), 1);
    List<String> field = new ArrayList<>();
    Set<String> kinds = new HashSet<>();
    Set<String> tokens = new HashSet<>();
    for (int i = 0; i < 2000; i++) {
      Step step = typist.next();
      kinds.add(
          step.end() < field.size() ? "revision" : step.added().isEmpty() ? "backspace" : "append");
      tokens.addAll(step.added());
      apply(step, field);
      assertThat(field)
          .isEqualTo(typist.field())
          .hasSizeLessThanOrEqualTo(WordTypist.MESSAGE_TOKENS + 1);
    }
    assertThat(kinds).hasSize(3);
    assertThat(tokens).contains("two", ",", "three", "?!", "...", "wto").doesNotContain("two,", "");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Meet me at the station",
        "\u6211\u4eec\u660e\u5929\u89c1\ud840\udc00\u9762\u5427",
        "ok \ud83d\udc4d \u043f\u0440\u0438\u0432\u0435\u0442",
        "a"
      })
  void keysTypeEachLineACodePointAtATimeAndLeaveSomeSlipsIn(String line) {
    Typist typist = Typist.of(Workload.KEYS, new LineDealer(linesOf(List.of(line))), 1);
    List<String> field = new ArrayList<>();
    List<String> sent = new ArrayList<>();
    int backspaces = 0;
    for (int i = 0; i < 50_000; i++) {
      Step step = typist.next();
      assertThat(step.end()).isEqualTo(field.size());
      if (!step.added().isEmpty()) {
        assertThat(step.start()).isEqualTo(step.end());
        assertThat(String.join("", step.added()).codePoints().count()).isOne();
      } else if (step.start() == 0 && field.size() >= line.codePoints().count() - 1) {
        sent.add(String.join("", field));
      } else {
        backspaces += step.end() - step.start();
      }
      apply(step, field);
    }
    assertThat(field).isEqualTo(typist.field());
    assertThat(backspaces).isBetween(1, 5000);
    assertThat(Collections.frequency(sent, line)).isBetween(sent.size() * 3 / 4, sent.size() - 1);
  }

  @Test
  void slipsThatAreLeftInAreOfEveryKind() {
    Typist typist = Typist.of(Workload.KEYS, new LineDealer(linesOf(List.of("Dog."))), 1);
    Set<String> sent = new HashSet<>();
    for (int i = 0; i < 50_000; i++) {
      String before = String.join("", typist.field());
      if (typist.next().start() == 0 && typist.field().isEmpty()) {
        sent.add(before);
      }
    }
    assertThat(sent)
        .contains("Fog.", "Dig.", "Dg.", "Dgo.", "Doog.")
        .doesNotContain("Dag.", "fog.");
  }

  @Test
  void linesAreDistinctAndNotBlankAndLongOnesAreCut() {
    String emoji = "\ud83d\ude00";
    Lines lines =
        linesOf(List.of(" a \t b", "a b", "", " \t", emoji.repeat(401), "x".repeat(398) + " yes"));
    assertThat(IntStream.range(0, lines.size()).mapToObj(lines::get))
        .containsExactly("a b", emoji.repeat(400), emoji, "x".repeat(398), "yes");
    assertThat(lines.words()).isEqualTo(6);
  }

  @Test
  void aDealerRepeatsOnlyWhenItHasRunOutAndSaysSo() {
    LineDealer dealer = new LineDealer(linesOf(List.of("a", "b")));
    assertThat(List.of(dealer.next(), dealer.next())).containsExactly("a", "b");
    assertThat(dealer.hasRepeated()).isFalse();
    assertThat(dealer.next()).isEqualTo("a");
    assertThat(dealer.hasRepeated()).isTrue();
  }
}
