package dev.keygram.training;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.ModelReader;
import dev.keygram.formats.Models;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.spi.model.WrittenForms.Form;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.RecordingListener;
import dev.keygram.formats.testing.SettingAssertions;
import dev.keygram.formats.testing.TestForms;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a mix takes from its models besides probabilities, and which models it refuses. */
class MixerConventionsTest {
  private static final String ENGLISH = "The cat sat, and the dog ran. It is a Cat.";
  private static final String CHINESE = "\u6211\u4eec\u559c\u6b22\u4e2d\u56fd";

  private static NgramTable train(Trainer trainer, String text) throws IOException {
    return trainer.train(List.of(TestModels.source(text.getBytes(UTF_8))));
  }

  private static NgramTable in(String tag) {
    NgramTable table = TestForms.unigrams("a b");
    return tag.isEmpty() ? table : Models.withLocale(table, Locale.forLanguageTag(tag));
  }

  private static Mixer mixer(NgramTable first, NgramTable second) {
    return new Mixer().add("one", first, 3).add("two", second, 1);
  }

  private static NgramTable throughFile(NgramTable table) throws IOException {
    return new ModelReader()
        .readTable(TestModels.source(TestModels.bytes(new ModelCompiler("exact").compile(table))));
  }

  private static void assertRefused(Mixer mixer, String message) {
    SettingAssertions.assertRefused(
        Setting.IGNORE_CONVENTIONS, "the models disagree on " + message, mixer::mix);
  }

  @Test
  void refusesModelsThatDisagreeOnCase() throws IOException {
    NgramTable lower = train(new Trainer(), ENGLISH);

    assertRefused(
        mixer(lower, train(new Trainer().keepCase(true), ENGLISH)),
        "case: one is in lower case, but two keeps the case of its text");
    assertRefused(
        mixer(TestForms.unigrams("THE CAT"), lower),
        "case: one is in upper case, but two is in lower case");
  }

  @Test
  void refusesModelsThatDisagreeOnPunctuationByTheirFilesOrByTheirWords() throws IOException {
    NgramTable signs = train(new Trainer().keepPunctuation(true), ENGLISH);
    NgramTable imported =
        TestModels.table(RandomModels.large(RandomModels.generator(0), 1000, 0).toArpa());
    String message = "punctuation: one has punctuation as tokens, but two has no punctuation";

    assertRefused(mixer(throughFile(signs), throughFile(train(new Trainer(), ENGLISH))), message);
    assertRefused(mixer(TestModels.table(TestModels.arpa(signs)), imported), message);
  }

  @Test
  void refusesWordsWithCharacters() throws IOException {
    assertRefused(
        mixer(
            TestForms.unigrams("\u6211\u4eec \u4e2d\u56fd"),
            train(new Trainer().splitCharacters(true), CHINESE)),
        "splitting into words: one has words of several characters, but two has a token for each"
            + " character");
  }

  @Test
  void aModelThatShowsNothingOfAConventionGoesWithAny() throws IOException {
    NgramTable cased = train(new Trainer().keepCase(true).keepPunctuation(true), ENGLISH);

    assertThat(
            mixer(cased, TestForms.unigrams("\u6211\u4eec \u4e2d\u56fd")).mix().vocabulary().size())
        .isEqualTo(cased.vocabulary().size() + 2);
  }

  @Test
  void takesTheNarrowestLocaleAndRefusesTwoThatDiffer() {
    assertThat(mixer(in(""), in("tr")).mix().vocabulary().locale()).hasToString("tr");
    assertThat(mixer(in("pt-BR"), in("pt")).mix().vocabulary().locale()).hasToString("pt_BR");
    assertThat(mixer(in("de"), in("tr")).locale(Locale.FRENCH).mix().vocabulary().locale())
        .hasToString("fr");
    assertRefused(mixer(in("fi"), in("fil")), "locale: one has fi, but two has fil");
    assertRefused(
        mixer(in("pt"), in("pt-BR")).add("three", in("pt-PT"), 1),
        "locale: two has pt-BR, but three has pt-PT");
  }

  @Test
  void ignoredConventionsAreWarnedOf() {
    RecordingListener listener = new RecordingListener();

    NgramTable mixed = mixer(in("de"), in("tr")).ignoreConventions(true).listener(listener).mix();

    assertThat(mixed.vocabulary().locale()).hasToString("de");
    assertThat(listener.warnings())
        .containsOnlyOnce("the models disagree on locale: one has de, but two has tr");
  }

  @Test
  void formsAreWeighedByWhereTheWordIsLikelyToComeFrom() throws IOException {
    NgramTable fruit =
        TestForms.with(
            TestForms.unigrams("apple big london may"),
            Map.of(
                "apple", List.of(new Form("apple", 1)),
                "london", List.of(new Form("London", 1)),
                "big apple", List.of(new Form("APPLE", 1))));
    NgramTable firms =
        TestForms.with(
            TestForms.unigrams("apple iphone london may"),
            Map.of(
                "apple", List.of(new Form("Apple", 1)), "iphone", List.of(new Form("iPhone", 1))));

    Vocabulary words = throughFile(mixer(fruit, firms).mix()).vocabulary();

    assertThat(TestForms.of(words, "apple"))
        .containsExactly(new Form("apple", 0.75f), new Form("Apple", 0.25f));
    assertThat(TestForms.texts(words, "big apple")).containsExactly("APPLE", "Apple");
    assertThat(TestForms.of(words, "london")).containsExactly(new Form("London", 1));
    assertThat(TestForms.texts(words, "iphone")).containsExactly("iPhone");
    assertThat(TestForms.of(words, "may")).isEmpty();
  }

  @Test
  void aModelInWhichAWordIsRareSaysLittleOfItsForm() throws IOException {
    NgramTable many =
        train(
            new Trainer().order(1),
            "we eat rice and "
                + IntStream.range(0, 200).mapToObj(i -> "w" + i).collect(Collectors.joining(" ")));
    NgramTable few = train(new Trainer().order(1), "We met Rice. They met Rice. I met Rice.");

    assertThat(TestForms.usual(mixer(many, few).mix().vocabulary(), "rice"))
        .containsExactly("Rice");
  }

  private static NgramTable withValidWords(NgramTable table, String... words) {
    return Models.toTable(new ModelCompiler("exact").dictionary(List.of(words)).compile(table));
  }

  @Test
  void theValidWordsOfEveryModelCarryOverEvenTwice() throws IOException {
    NgramTable first = withValidWords(in(""), "quokka", "wombat");
    NgramTable once = throughFile(mixer(first, withValidWords(in(""), "numbat")).mix());

    NgramTable twice =
        mixer(withValidWords(in(""), "bilby"), once)
            .add("again", first, 1)
            .add("none", in(""), 1)
            .mix();

    assertThat(List.of("Quokka", "wombat", "numbat", "bilby"))
        .allMatch(throughFile(twice).vocabulary()::inDictionary);
    assertThat(twice.vocabulary().inDictionary("dropbear")).isFalse();
    assertThat(Models.describe(new ModelCompiler().compile(twice)).sectionBytes())
        .containsKey("dictionary 3 stream")
        .doesNotContainKey("dictionary 4 stream");
  }

  @Test
  void eachSetOfValidWordsKeepsTheLocaleThatFoldedIt() throws IOException {
    NgramTable mixed =
        throughFile(
            mixer(withValidWords(in(""), "Idaho"), withValidWords(in("tr"), "Isparta")).mix());

    assertThat(List.of("Idaho", "idaho", "Isparta", "\u0131sparta"))
        .allMatch(mixed.vocabulary()::inDictionary);
    assertThat(mixed.vocabulary().inDictionary("isparta")).isFalse();
  }
}
