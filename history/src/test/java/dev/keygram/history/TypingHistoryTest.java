package dev.keygram.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.history.TypingHistory.Pair;
import dev.keygram.history.TypingHistory.Undo;
import dev.keygram.history.TypingHistory.Word;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TypingHistoryTest {
  private final TypingHistory history = new TypingHistory();

  /** Returns a different word for each number. */
  private static String word(int number) {
    StringBuilder word = new StringBuilder("w");
    Integer.toString(number).chars().forEach(digit -> word.append((char) (digit - '0' + 'a')));
    return word.toString();
  }

  private void typeEach(int from, int to, int times) {
    for (int i = from * times; i < to * times; i++) {
      history.learnWord("the", word(i / times));
    }
  }

  @Test
  void learnsWordsPairsAndUndos() {
    history.learnWord("", "Ask");
    history.learnWord("Ask", "O\u2019Neil");
    history.learnWord("ask", "O'Neil");
    history.learnWord("hunter2", "cafe\u0301");
    history.learnUndo("thankyou", "thank you");
    assertThat(history.contents().words())
        .containsExactlyInAnyOrder(
            new Word("Ask", 1, false), new Word("O'Neil", 2, true), new Word("caf\u00e9", 1, true));
    assertThat(history.contents().pairs()).containsExactly(new Pair("ask", "o'neil", 2));
    assertThat(history.contents().undos()).containsExactly(new Undo("thankyou", "thank you"));
  }

  @Test
  void anUndoLeavesOutAFirstWordThatWasNotCorrected() {
    history.learnUndo("to wn", "to win");
    history.learnUndo("a nymore", "a ny more");
    history.learnUndo("to gether", "together");
    assertThat(history.contents().undos())
        .containsExactlyInAnyOrder(
            new Undo("wn", "win"),
            new Undo("nymore", "ny more"),
            new Undo("to gether", "together"));
  }

  @Test
  void keepsTheUsualSpellingInsideASentence() {
    for (String form : List.of("hello", "hello", "HELLO")) {
      history.learnWord("oh", form);
    }
    history.learnWord("", "Hello");
    assertThat(history.contents().words()).containsExactly(new Word("hello", 4, true));
    history.learnWord("oh", "HELLO");
    assertThat(history.contents().words()).containsExactly(new Word("HELLO", 5, true));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "4111",
        "hunter2",
        "me@example.org",
        "example.org",
        "#tag",
        "a b c",
        "xKqPzW",
        "p@ss",
        "-a",
        "a--b",
        "\ud83d\ude00",
        "a\ud83d",
        "\u001b[2J",
        "abcdefghijklmnopqrstuvwxyzabcdefg"
      })
  void learnsNothingButPlainWords(String text) {
    TypingHistory.Contents empty = history.contents();
    history.learnWord("the", text);
    history.learnUndo(text, "the");
    history.learnUndo("the", text);
    assertThat(history.contents()).isSameAs(empty);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "iPhone",
        "NASA",
        "Jean-Luc",
        "\u0130zmir",
        "\u0928\u092e\u0938\u094d\u0924\u0947",
        "\u4e2d\u6587",
        "\u0645\u06cc\u200c\u0631\u0648\u0645"
      })
  void learnsWordsOfAnyScript(String text) {
    history.learnWord(text, text);
    assertThat(TypingHistory.fromBytes(history.toBytes()).contents().words())
        .containsExactly(new Word(text, 1, true));
  }

  @Test
  void forgetsAWordWhereverItIs() {
    history.learnWord("ask", "Priyanka");
    history.learnWord("Priyanka", "now");
    history.learnUndo("priyanka", "piranha");
    history.learnUndo("askpriyanka", "ask Priyanka");
    history.learnUndo("teh", "the");
    history.forget("PRIYANKA");
    assertThat(history.contents())
        .isEqualTo(
            new TypingHistory.Contents(
                List.of(new Word("now", 1, true)), List.of(), List.of(new Undo("teh", "the"))));
  }

  @Test
  void aNewNameGetsIntoAFullHistoryAndOutlastsAFloodOfRareWords() {
    typeEach(0, 5000, 3);
    history.learnWord("ask", "Priyanka");
    typeEach(5000, 5400, 1);
    history.learnWord("ask", "Priyanka");
    typeEach(6000, 30_000, 1);
    assertThat(history.contents().words()).hasSize(2000).contains(new Word("Priyanka", 2, true));
    assertThat(history.contents().pairs()).hasSize(4000).contains(new Pair("ask", "priyanka", 2));
  }

  @Test
  void anUnusedWordFadesAndThenGivesWay() {
    typeEach(0, 1, 200);
    typeEach(1, 2, 2000);
    assertThat(history.contents().words()).contains(new Word(word(0), 2, true));
    typeEach(2, 2002, 2);
    assertThat(history.contents().words()).extracting(Word::text).doesNotContain(word(0));
  }

  @Test
  void staysWithinItsSizeWithTheLongestWords() {
    for (int i = 0; i < 5000; i++) {
      String word = "\ud840\udc00".repeat(i % 28) + word(i);
      history.learnWord(word, word);
      history.learnUndo(word + " " + word, word);
    }
    assertThat(history.toBytes().length).isBetween(120_000, TypingHistory.MAX_BYTES);
    assertThat(TypingHistory.fromBytes(history.toBytes()).contents()).isEqualTo(history.contents());
    assertThat(history.estimatedBytes()).isGreaterThan(TypingHistory.MAX_BYTES);
  }

  @Property(tries = 5, seed = "1")
  void aSavedCopyGoesOnAsTheOriginalDoes(@ForAll long seed) {
    Random random = new Random(seed);
    TypingHistory original = new TypingHistory();
    TypingHistory copy = new TypingHistory();
    for (int i = 0; i < 20_000; i++) {
      copy = random.nextInt(2000) == 0 ? TypingHistory.fromBytes(copy.toBytes()) : copy;
      String first = word(random.nextInt(1 << random.nextInt(16)));
      String second = word(random.nextInt(1 << random.nextInt(16)));
      int kind = random.nextInt(1000);
      for (TypingHistory each : List.of(original, copy)) {
        if (kind == 0) {
          each.forget(first);
        } else if (kind < 100) {
          each.learnUndo(first, second);
        } else {
          each.learnWord(
              kind % 7 == 0 ? "" : first, kind % 3 == 0 ? second.toUpperCase(Locale.ROOT) : second);
        }
      }
    }
    assertThat(copy.toBytes()).isEqualTo(original.toBytes());
    assertThat(copy.contents()).isEqualTo(original.contents());
  }
}
