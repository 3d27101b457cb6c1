package dev.keygram.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.Models;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.WrittenForms;
import dev.keygram.formats.spi.model.WrittenForms.Form;
import dev.keygram.formats.testing.TestForms;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WrittenFormsLearnerTest {
  private static final NgramTable WORDS =
      TestForms.unigrams(
          "we i it is in saw like go may london london's londons iphone nasa cats paris the us");

  @TempDir Path folder;

  private static List<InputSource> inputs(String... texts) {
    return Stream.of(texts).map(text -> InputSource.ofText("text", text)).toList();
  }

  private static Vocabulary learn(String... texts) throws IOException {
    return new WrittenFormsLearner().learn(WORDS, inputs(texts)).vocabulary();
  }

  private static byte[] bytes(NgramTable table) throws IOException {
    return TestModels.bytes(new ModelCompiler().compile(table));
  }

  /** Returns a line for each of some words, which takes the place of the underscore. */
  private static String lines(String pattern, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> pattern.replace("_", "word" + i) + "\n")
        .collect(Collectors.joining());
  }

  @Test
  void trainingLearnsNamesAcronymsAndInnerCapitals() throws IOException {
    String text = "Then I think I’m in London, with an iPhone from NASA near McDonald's and Émile.";
    assertThat(
            TestForms.usual(
                new Trainer().train(inputs(text)).vocabulary(),
                "then",
                "i",
                "think",
                "i'm",
                "london",
                "iphone",
                "nasa",
                "mcdonald's",
                "émile"))
        .containsExactly(
            "?", "I", "think", "I'm", "London", "iPhone", "NASA", "McDonald's", "Émile");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Cats like it.",
        "We like it. Cats like it.",
        "We heard \"Cats like it\" there.",
        "We heard this: Cats like it.",
        "1) Cats like it.",
        "We like it - Cats like it too.",
        "Why We Like Cats in the Rain",
        "Feeding Cats",
        "WE LIKE CATS.",
        "We really like THE CATS here.",
        "we like cats."
      })
  void learnsNothingWhereCaseSaysNothing(String line) throws IOException {
    assertThat(TestForms.of(learn("We went to London.\n" + (line + "\n").repeat(20)), "cats"))
        .isEmpty();
  }

  @Test
  void innerCapitalsCountAtTheStartOfASentence() throws IOException {
    assertThat(TestForms.usual(learn("NASA said so. iPhone sales fell."), "nasa", "iphone"))
        .containsExactly("NASA", "iPhone");
  }

  @Test
  void writersWithoutCapitalsAreOutvoted() throws IOException {
    Vocabulary words =
        learn("We went to London.\n" + "we like london.\n".repeat(100) + "then I saw london.\n");
    assertThat(TestForms.usual(words, "london")).containsExactly("London");
  }

  @Test
  void sharesFollowTheTextAndAreLessSureOnLittleOfIt() throws IOException {
    Vocabulary words =
        new Trainer()
            .train(
                inputs(
                    lines("Then _ may come.", 300)
                        + lines("Then _ May comes.", 100)
                        + "We like Paris."))
            .vocabulary();
    List<Form> may = TestForms.of(words, "may");
    assertThat(may).extracting(Form::text).containsExactly("may", "May");
    assertThat(may.get(1).share()).isCloseTo(0.25f, within(0.02f));
    assertThat(TestForms.of(words, "paris").get(0).share()).isBetween(0.6f, 0.95f);
    assertThat(TestForms.of(words, "come")).containsExactly(new Form("come", 1));
  }

  @Test
  void thePreviousWordMakesAnExceptionOnlyOnGoodEvidence() throws IOException {
    String text =
        lines("Then _ bowl broke.", 10)
            + lines("We watched the Super Bowl _.", 50)
            + "We like the Rose Bowl too.";
    assertThat(
            TestForms.usual(
                new Trainer().train(inputs(text)).vocabulary(), "bowl", "super bowl", "rose bowl"))
        .containsExactly("bowl", "Bowl", "bowl");
  }

  @Test
  void exceptionsAreBoundedAndTheBestStay() throws IOException {
    StringBuilder text = new StringBuilder(lines("Then strong Name0 _ came.", 30));
    for (int name = 0; name < 50; name++) {
      text.append(lines("Then _ name" + name + " came.", 200));
      for (String next : List.of("came", "went", "left", "fell")) {
        text.append(lines("Then x_ Name" + name + " " + next + ".", 40));
      }
    }
    LanguageModel model = new ModelCompiler().compile(new Trainer().train(inputs(text.toString())));
    assertThat(Models.describe(model).properties())
        .containsEntry("written-form-pairs", String.valueOf(1000 + model.vocabulary().size() / 4));
    assertThat(TestForms.usual(model.vocabulary(), "name0", "strong name0"))
        .containsExactly("name0", "Name0");
  }

  @Test
  void theResultDependsOnNeitherTheMemoryNorTheOrderOfTheLines() throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < 6000; i++) {
      lines.add(
          random
              .ints(8, 0, 60)
              .mapToObj(word -> (random.nextInt(80) < word ? "Word" : "word") + word)
              .collect(Collectors.joining(" ", "So then ", ".")));
    }
    Trainer trainer = new Trainer().order(2).temporaryFolder(folder);
    NgramTable table = trainer.train(inputs(String.join("\n", lines)));
    assertThat(TestForms.usual(table.vocabulary(), "word1", "word59"))
        .containsExactly("word1", "Word59");
    Collections.shuffle(lines, random);
    assertThat(bytes(trainer.memory(1_000_000).train(inputs(String.join("\n", lines)))))
        .isEqualTo(bytes(table));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void trainingStoresNoneWhereTheyWouldSayNothing() throws IOException {
    String cased = "We went to London.";
    for (NgramTable table :
        List.of(
            new Trainer().train(inputs("We went home.")),
            new Trainer().writtenForms(false).train(inputs(cased)),
            new Trainer().keepCase(true).train(inputs(cased)),
            new Trainer().inputKind(InputKind.TOKENIZED).train(inputs(cased)))) {
      assertThat(WrittenForms.of(table.vocabulary())).isSameAs(WrittenForms.NONE);
    }
  }

  @Test
  void trainingLearnsThemWithPunctuationOrAFixedVocabulary() throws IOException {
    String text = "We like London. Cats like Paris.";
    assertThat(
            TestForms.usual(
                new Trainer().keepPunctuation(true).train(inputs(text)).vocabulary(),
                "london",
                "cats"))
        .containsExactly("London", "?");
    Trainer upper = new Trainer().vocabulary(List.of("LIKE", "PARIS"));
    assertThat(TestForms.usual(upper.train(inputs(text)).vocabulary(), "LIKE", "PARIS"))
        .containsExactly("like", "Paris");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "London\nMay\nmay\nNASA\ncats\n",
        "# From a dictionary\r\nLondon\r\n\r\n May \r\nmay\r\nmay\r\nNASA\r\ncats",
        "5\nLondon/M\nMay/M\nmay\nNASA/M\ncats\n",
        "London\t12\nMay 7\n\"may\",1.5\n3 NASA\ncats;1\n"
      })
  void aWordListGivesEachOfItsSpellings(String list) throws IOException {
    Vocabulary words = learn(list);
    assertThat(TestForms.usual(words, "london", "nasa", "cats", "paris"))
        .containsExactly("London", "NASA", "cats", "?");
    assertThat(TestForms.texts(words, "may")).containsExactly("may", "May");
  }

  @Test
  void textOutweighsAList() throws IOException {
    Vocabulary words =
        learn(
            "US\nLondon\n",
            "They like us.\nThey saw us.\nIt is us.\nThey go, us too.\nThen the us.");
    assertThat(TestForms.texts(words, "us")).startsWith("us", "US");
  }

  @Test
  void aPossessiveOrAPluralFollowsItsStem() throws IOException {
    assertThat(TestForms.usual(learn("Then I went to London."), "london's", "londons", "is"))
        .containsExactly("London's", "Londons", "?");
  }

  @Test
  void anUpperCaseModelLearnsSmallLetters() throws IOException {
    NgramTable table =
        new WrittenFormsLearner()
            .learn(
                TestForms.unigrams("STRASSE IST NASA ZUG"),
                inputs("Dort ist eine Straße der NASA gebaut."));
    assertThat(TestForms.usual(table.vocabulary(), "STRASSE", "IST", "NASA", "ZUG"))
        .containsExactly("Straße", "ist", "NASA", "?");
  }

  @Test
  void aListOnlyFillsInEarlierFormsAndMuchTextChangesThem() throws IOException {
    WrittenFormsLearner learner = new WrittenFormsLearner();
    NgramTable first = learner.learn(WORDS, inputs("London\nmay\ncats\n"));
    NgramTable second =
        learner.learn(
            first,
            inputs("london\nParis\n", "They like Cats here.\n" + lines("It is _ May here.", 3000)));
    assertThat(TestForms.usual(second.vocabulary(), "london", "paris", "cats", "may"))
        .containsExactly("London", "Paris", "cats", "May");
  }

  @Test
  void aSpellersDictionaryCountsOnlyIfItShowsCase() throws IOException {
    NgramTable table =
        new WrittenFormsLearner()
            .dictionary(List.of("London", "cats", "go"))
            .learn(WORDS, List.of());
    assertThat(TestForms.usual(table.vocabulary(), "london")).containsExactly("London");
    for (List<String> words :
        List.of(List.of("May", "Paris"), List.of("CATS", "GO"), List.of("cats"))) {
      assertThat(new WrittenFormsLearner().dictionary(words).learn(WORDS, List.of()))
          .isSameAs(WORDS);
    }
  }

  @Test
  void warnsOfAUselessInputAndRefusesACasedModel() throws IOException {
    List<String> warnings = new ArrayList<>();
    WrittenFormsLearner learner = new WrittenFormsLearner().listener(warnings::add);
    assertThat(learner.learn(WORDS, inputs("", "we like london", "Zebra\n"))).isSameAs(WORDS);
    assertThat(warnings).hasSize(3).allMatch(warning -> warning.startsWith("text: "));
    assertThatThrownBy(() -> learner.learn(TestForms.unigrams("London cats"), inputs("Paris")))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("one case");
  }
}
