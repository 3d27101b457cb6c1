package dev.keygram.typing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.ModelInfo;
import dev.keygram.formats.model.State;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.UnbatchedModel;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.history.TypingHistory;
import dev.keygram.typing.keyboard.Layout;
import dev.keygram.typing.keyboard.Suggestion;
import dev.keygram.typing.keyboard.Suggestions;
import dev.keygram.typing.keyboard.Touch;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a keyboard shows and commits with the starter model. */
class SuggestTest {
  private static final TextScorer ENGLISH = TextScorer.of(TestModels.starter());
  private static final TypingOptions PLAIN = TypingOptions.SENTENCE;

  private static Suggestions suggest(String text, TypingOptions options, Touch... touches) {
    return ENGLISH.suggest(
        text, text.codePointCount(0, text.length()), List.of(touches), 3, options);
  }

  private static List<String> strip(String text, TypingOptions options) {
    return Lists.transform(suggest(text, options).suggestions(), Suggestion::text);
  }

  /** Returns the text as it stands once a space is typed, without that space. */
  private static String committed(String text, TypingOptions options, Touch... touches) {
    Suggestions answer = suggest(text, options, touches);
    return text.substring(0, text.offsetByCodePoints(0, answer.start())) + answer.onSpace();
  }

  private static Touch on(Layout layout, char letter, float right) {
    Layout.Key key =
        layout.keys().stream().filter(each -> each.character() == letter).findFirst().orElseThrow();
    return new Touch(key.x() + right * key.width(), key.y());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "i|I",
        "im|I'm",
        "dont|Don't",
        "teh|The",
        "thankyou|Thank you",
        "thebcat|The cat",
        "so i|so I",
        "I met i|I met I",
        "I think im|I think I'm",
        "I dont|I don't",
        "I saw teh|I saw the",
        "Well thankyou|Well thank you",
        "I fed thebcat|I fed the cat",
        "See you tomorow|See you tomorrow",
        "I did it becuase|I did it because",
        "It is definately|It is definitely",
        "We live in london|We live in London",
        "I got an iphone|I got an iPhone",
        "I SAW TEH|I SAW THE",
        "I ASKED FOR TEH|I ASKED FOR THE",
        "I think Im|I think I'm",
        "I saw (teh|I saw (the",
        "We went toge ther|We went together",
        "I don\u2019tt|I don\u2019t",
        "Fine. teh|Fine. The",
        "Fine, teh|Fine, the"
      })
  void aSpaceFixes(String typed, String meant) {
    assertThat(committed(typed, PLAIN)).isEqualTo(meant);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Priyanka",
        "Okonkwo",
        "Siobhan",
        "Nguyen",
        "iPhone",
        "getValue",
        "kubectl",
        "systemctl",
        "https://exmaple.com/teh",
        "www.teh.org",
        "example.com",
        "notes.txt",
        "teh@exmaple.com",
        "@teh",
        "#teh",
        "#thankyou",
        "--verbos",
        "/usr/teh",
        "foo_bar",
        "1234",
        "3.14",
        "2nd",
        "b4",
        "$5",
        "\ud83d\ude00",
        "\ud83d\udc4d\ud83c\udffd",
        ":)",
        "lol",
        "u",
        "json",
        "ok",
        "brb",
        "hahaha",
        "hehehe",
        "sooo",
        "nooooo",
        "yesss",
        "\u043f\u0440\u0438\u0432\u0435\u0442",
        "\u4f60\u597d",
        "caf\u00e9"
      })
  void aSpaceLeaves(String word) {
    for (String before : List.of("", "I said ", "It is the ", "Thanks. ")) {
      assertThat(committed(before + word, PLAIN)).isEqualTo(before + word);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      ignoreLeadingAndTrailingWhitespace = false,
      value = {
        "Thank you very |much|NEXT_WORD",
        "|I|NEXT_WORD",
        "See you tomor|tomorrow|COMPLETION",
        "I left becua|because|CORRECTED_COMPLETION",
        "It was intres|interesting|CORRECTED_COMPLETION",
        "See you tomorow|tomorrow|CORRECTION",
        "We live in london|London|CORRECTION",
        "Well thankyo|thank you|SPLIT",
        "We went toge ther|together|JOIN",
        "We live in Lon|London|COMPLETION",
        "I WANT SOMET|SOMETHING|COMPLETION",
        "It is extraordinary|extraordinary|AS_TYPED",
        "I don'|don't|COMPLETION"
      })
  void theStripShows(@Nullable String typed, String word, Suggestion.Kind kind) {
    assertThat(suggest(Strings.nullToEmpty(typed), PLAIN).suggestions())
        .isSortedAccordingTo(Comparator.comparingDouble(Suggestion::log10Score).reversed())
        .extracting(Suggestion::text, Suggestion::kind)
        .contains(tuple(word, kind));
  }

  @Test
  void aShortNameOrALetterInsideASentenceStays() {
    for (String text :
        List.of("Hi Ife", "Go to plan b", "It is a t", "Then we saw Tae", "I met Thi")) {
      assertThat(committed(text, PLAIN)).isEqualTo(text);
    }
  }

  @Test
  void theWorkIsBoundedWhenEveryTouchIsDoubtful() {
    String word = "derodesrostoritnd";
    AtomicInteger lookups = new AtomicInteger();
    LanguageModel starter = TestModels.starter();
    TextScorer counting =
        TextScorer.of(
            new UnbatchedModel() {
              @Override
              public ModelInfo info() {
                return starter.info();
              }

              @Override
              public Vocabulary vocabulary() {
                return starter.vocabulary();
              }

              @Override
              public State newState() {
                return starter.newState();
              }

              @Override
              public float score(State context, int id, State next) {
                lookups.incrementAndGet();
                return starter.score(context, id, next);
              }
            });
    List<Touch> touches =
        word.chars().mapToObj(letter -> on(Layout.QWERTY, (char) letter, 0.3f)).toList();
    counting.prepare();
    lookups.set(0);

    counting.suggest("so " + word, 3 + word.length(), touches, 3, PLAIN.withTouchSpread(2));

    assertThat(lookups).hasValueBetween(1, 20_000);
    assertThat(ENGLISH.suggest("so ", 3, List.of(), Integer.MAX_VALUE, PLAIN).suggestions())
        .hasSize(1000);
  }

  @Test
  void spansCountCodePointsAndAJoinTakesInTheWordBefore() {
    assertThat(suggest("\ud83d\ude00 I saw teh", PLAIN))
        .extracting(Suggestions::start, Suggestions::end)
        .containsExactly(8, 11);
    assertThat(suggest("I saw ", PLAIN))
        .extracting(Suggestions::start, Suggestions::end, Suggestions::onSpace)
        .containsExactly(6, 6, "");
    assertThat(suggest("We went toge ther", PLAIN))
        .extracting(Suggestions::start, Suggestions::end)
        .containsExactly(8, 17);
  }

  @Test
  void aCursorInsideAWordOffersFixesForAllOfItAndCommitsNone() {
    Suggestions answer = ENGLISH.suggest("See you tomorow then", 11, List.of(), 3, PLAIN);

    assertThat(answer)
        .extracting(Suggestions::start, Suggestions::end, Suggestions::onSpace)
        .containsExactly(8, 15, "tomorow");
    assertThat(answer.suggestions().get(0).text()).isEqualTo("tomorrow");
    assertThat(ENGLISH.suggest("I saw teh cat", 9, List.of(), 3, PLAIN))
        .isEqualTo(suggest("I saw teh", PLAIN));
  }

  @Test
  void onlyAClearSentenceEndGivesACapital() {
    assertThat(committed("Fine\nthe", PLAIN)).isEqualTo("Fine\nThe");
    assertThat(committed("Is it? \"the", PLAIN)).isEqualTo("Is it? \"The");
    for (String text :
        List.of(
            "Well... the", "Pets, e.g. the", "Pens, etc. to", "Cats vs. the", "\"Really?\" she")) {
      assertThat(committed(text, PLAIN)).isEqualTo(text);
    }
    assertThat(committed("the", PLAIN.withMarkers(false, false))).isEqualTo("the");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hashtbo", "succinct"})
  void theAnswerDoesNotDependOnTextFarFromTheCursor(String format) {
    TextScorer scorer =
        TextScorer.of(
            TestModels.compile(RandomModels.large(new Random(1), 1500, 3000).toArpa(), format));
    String end = "w3 w1 w2 w0 w1";
    String text = "w5 ".repeat(5000) + end;

    assertThat(scorer.suggest(text, text.length(), List.of(), 3, PLAIN).suggestions())
        .hasSize(3)
        .isEqualTo(scorer.suggest(end, end.length(), List.of(), 3, PLAIN).suggestions());
  }

  @Test
  void aTouchNearAKeysEdgeMakesItsNeighbourLikely() {
    Touch edge = on(Layout.QWERTY, 'i', 0.49f);
    Touch centre = on(Layout.QWERTY, 'i', 0);

    assertThat(committed("It depends in", PLAIN, edge, Touch.NONE)).isEqualTo("It depends on");
    assertThat(committed("It depends in", PLAIN, centre, Touch.NONE)).isEqualTo("It depends in");
    assertThat(committed("She put it in", PLAIN, edge, Touch.NONE)).isEqualTo("She put it in");
  }

  @Test
  void aWiderSpreadTrustsTouchesLess() {
    Touch touch = on(Layout.QWERTY, 'i', 0.2f);
    ToDoubleFunction<TypingOptions> scoreOfOn =
        options ->
            ENGLISH
                .suggest("It depends in", 13, List.of(touch, Touch.NONE), 9, options)
                .suggestions()
                .stream()
                .filter(shown -> shown.text().equals("on"))
                .findFirst()
                .orElseThrow()
                .log10Score();

    // The squared distances are 0.64 and 0.04 key sizes.
    assertThat(
            scoreOfOn.applyAsDouble(PLAIN.withTouchSpread(0.5))
                - scoreOfOn.applyAsDouble(PLAIN.withTouchSpread(0.25)))
        .isCloseTo(0.6 / Math.log(10) * (8 - 2), within(1e-3));
  }

  @Test
  void theLayoutSaysWhichKeysAreNeighbours() {
    // On QWERTZ, z is beside t and u. On QWERTY it is far from both.
    ToDoubleFunction<Layout> score =
        layout ->
            suggest("I like zhat", PLAIN.withLayout(layout)).suggestions().stream()
                .filter(shown -> shown.text().equals("that"))
                .findFirst()
                .orElseThrow()
                .log10Score();

    assertThat(score.applyAsDouble(Layout.QWERTZ))
        .isGreaterThan(score.applyAsDouble(Layout.QWERTY) + 0.5);
  }

  @Test
  void touchesThatMakeNoSenseAreIgnoredAndTooManyAreRefused() {
    assertThat(
            suggest(
                "I saw teh",
                PLAIN,
                new Touch(Float.NaN, 1),
                new Touch(1e30f, -1e30f),
                new Touch(Float.POSITIVE_INFINITY, 0)))
        .isEqualTo(suggest("I saw teh", PLAIN));
    assertThatThrownBy(() -> suggest("a", PLAIN, Touch.NONE, Touch.NONE))
        .hasMessage("there are 2 touches for the 1 characters before the cursor");
    assertThatThrownBy(() -> ENGLISH.suggest("a", 2, List.of(), 3, PLAIN))
        .hasMessageContaining("not within the text");
  }

  @Test
  void aHugeWordIsLeftAlone() {
    String text = "I saw " + "abcdefghij".repeat(1000);

    assertThat(committed(text, PLAIN)).isEqualTo(text);
    assertThat(strip(text, PLAIN)).isEmpty();
  }

  @Test
  void blockedWordsAreNeverOfferedAndAreLeftAlone() {
    TextScorer scorer = ENGLISH.withBlockedWords(List.of("Much", "from", "teh"));
    TypingOptions flags = PLAIN.normalized().withFlags();
    for (TypingOptions options : List.of(flags, flags.offeringBlockedWords())) {
      TextField field = scorer.newField(options);
      field.replace(0, 0, List.of("thank", "you", "very"));
      List<Boolean> offered =
          List.of(
              field.at(3, 3).predict("", 5).stream().anyMatch(guess -> guess.text().equals("much")),
              scorer.suggest("Thank you very ", 15, List.of(), 5, options).suggestions().stream()
                  .anyMatch(shown -> shown.text().equals("much")),
              scorer
                  .suggest("Thank you verymuch", 18, List.of(), 5, options)
                  .onSpace()
                  .contains(" much"),
              scorer
                  .suggest("Thank you very mu ch", 20, List.of(), 5, options)
                  .onSpace()
                  .equals("much"),
              scorer.suggest("I saw teh", 9, List.of(), 5, options).onSpace().equals("the"),
              Flags.flags(scorer, "I got a letter form my mother", options).contains("form>from"),
              scorer.scoreText("I saw teh cat", options).positions().get(2).correction() != null);

      assertThat(offered).containsOnly(options.offerBlocked);
    }
  }

  @Test
  void theEnglishListHoldsByDefault() {
    for (String text :
        List.of(
            "He rasped", "Look at the duck", "I took a shot", "This is shit", "What the fuck")) {
      assertThat(committed(text, PLAIN)).isEqualTo(text);
    }
    assertThat(strip("What the fuc", PLAIN)).noneMatch(word -> word.contains("fuck"));
    assertThat(strip("What the fuc", PLAIN.offeringBlockedWords())).contains("fuck");
  }

  @Test
  void predictionsAndFlagsUseWrittenForms() {
    TextField field = ENGLISH.newField(PLAIN.normalized());
    field.replace(0, 0, List.of("we", "live", "in"));

    assertThat(field.at(3, 3).predict("lond", 1).get(0).text()).isEqualTo("London");
    assertThat(field.at(3, 3).predict("Ipho", 1).get(0).text()).isEqualTo("iPhone");
    assertThat(
            ENGLISH
                .scoreText("We live in lodnon now", PLAIN.withFlags())
                .positions()
                .get(3)
                .correction()
                .suggestions())
        .startsWith("London");
  }

  @Test
  void aNameTypedTwiceIsOfferedTheThirdTimeUntilItIsForgotten() {
    TypingHistory history = new TypingHistory();
    TypingOptions options = PLAIN.withHistory(history);
    history.learnWord("met", "Priyanka");
    assertThat(strip("I called Pri", options)).doesNotContain("Priyanka");

    history.learnWord("met", "Priyanka");

    for (String text : List.of("I met ", "I called P", "I called pri", "Pri", "I called Pryia")) {
      assertThat(strip(text, options)).as(text).contains("Priyanka");
    }
    assertThat(committed("I called priyanka", options)).isEqualTo("I called Priyanka");
    assertThat(committed("I called Priyanak", options)).isEqualTo("I called Priyanka");
    assertThat(
            ENGLISH
                .withBlockedWords(List.of("priyanka"))
                .suggest("I called Pri", 12, List.of(), 3, options)
                .suggestions())
        .extracting(Suggestion::text)
        .doesNotContain("Priyanka");
    history.forget("priyanka");
    assertThat(strip("I called Pri", options)).doesNotContain("Priyanka");
  }

  @ParameterizedTest
  @CsvSource({
    "I saw,teh,the",
    "so,i,I",
    "I think,im,I'm",
    "Well,thankyou,thank you",
    "We went,toge ther,together",
    "Fine.,well,Well"
  })
  void anUndoneCorrectionIsNotMadeAgain(String before, String typed, String correction) {
    TypingHistory history = new TypingHistory();
    TypingOptions options = PLAIN.withHistory(history);
    assertThat(committed(before + " " + typed, options)).isEqualTo(before + " " + correction);

    history.learnUndo(typed, correction);

    assertThat(committed(before + " " + typed, options)).isEqualTo(before + " " + typed);
  }

  @Test
  void aHistoryDoesNotOverruleAWordThatTheModelKnows() {
    TypingHistory history = new TypingHistory();
    for (int i = 0; i < 50; i++) {
      history.learnWord("the", "carp");
    }

    assertThat(strip("I saw the ", PLAIN.withHistory(history))).startsWith("carp");
    assertThat(committed("I saw the crap", PLAIN.withHistory(history).offeringBlockedWords()))
        .isEqualTo("I saw the crap");
    assertThat(committed("I saw the carrp", PLAIN.withHistory(history)))
        .isEqualTo("I saw the carp");
  }

  @Test
  void listedWordsAreOfferedAndNeverCorrected() {
    TypingOptions options = PLAIN.withUserWords(List.of("teh", "Keygram"));

    assertThat(committed("I saw teh", options)).isEqualTo("I saw teh");
    assertThat(strip("We use keyg", options)).startsWith("Keygram");
  }

  @Test
  void aCasedModelOffersItsOwnSpellings() {
    ReferenceModel cased = new ReferenceModel(1);
    Map.of("in", -1.0, "May", -2.0, "may", -1.5, "Paris", -2.0, "[noise]", -0.5)
        .forEach((word, log10Prob) -> cased.put(List.of(word), log10Prob, 0));
    TextScorer scorer = TextScorer.of(TestModels.compile(cased.toArpa(), "exact"));

    assertThat(scorer.suggest("in ", 3, List.of(), 9, PLAIN).suggestions())
        .extracting(Suggestion::text)
        .containsExactly("in", "may", "May", "Paris");
    assertThat(scorer.suggest("in paris", 8, List.of(), 3, PLAIN).onSpace()).isEqualTo("Paris");
    assertThat(scorer.suggest("in may", 6, List.of(), 3, PLAIN).onSpace()).isEqualTo("may");
  }
}
