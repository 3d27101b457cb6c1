package dev.keygram.formats.internal.forms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.ModelReader;
import dev.keygram.formats.Models;
import dev.keygram.formats.Pruner;
import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.bits.PackedText;
import dev.keygram.formats.internal.container.Container;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.WrittenForms;
import dev.keygram.formats.spi.model.WrittenForms.Form;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.TestForms;
import dev.keygram.formats.testing.TestModels;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StoredFormsTest {
  private static final NgramTable PLAIN =
      TestModels.table(RandomModels.normalized(new Random(1), 3, 300).toArpa());

  /** More than 128 words and lists, so that some varints take two bytes. */
  private static final Map<String, List<Form>> FORMS = randomForms();

  private static final NgramTable TABLE = TestForms.with(PLAIN, FORMS);

  /** Its ids are 1 for "in", 2 for "iphone" and 3 for "may". */
  private static final NgramTable SMALL = TestForms.unigrams("in iphone may");

  private static final String LISTS = "\n98=iPhone\n80L 20C\n90C 5U\n";
  private static final byte[] WORDS = {0, 0, 1, 2};
  private static final byte[] PAIRS = {3, 1, 3};

  @TempDir Path folder;

  private static Map<String, List<Form>> randomForms() {
    Random random = new Random(2);
    Map<String, List<Form>> forms = new TreeMap<>();
    for (int i = 0; i < 900; i++) {
      int word = random.nextInt(250);
      int percent = 50 + random.nextInt(50);
      List<String> texts = Arrays.asList("w" + word, "W" + word);
      Collections.shuffle(texts, random);
      forms.put(
          (i % 3 == 0 ? "" : "w" + random.nextInt(20) + " ") + "w" + word,
          List.of(
              new Form(texts.get(0), percent / 100f),
              new Form(texts.get(1), (1 + random.nextInt(100 - percent)) / 100f)));
    }
    return forms;
  }

  /** Compares every word, alone and after each word that may have an exception, with the map. */
  private static void assertHasTheForms(Vocabulary words) {
    for (int id = 1; id < words.size(); id++) {
      String word = words.word(id);
      List<Form> general = FORMS.getOrDefault(word, List.of());
      assertThat(TestForms.of(words, word)).isEqualTo(general);
      for (int i = 0; i < 21; i++) {
        String phrase = "w" + i + " " + word;
        boolean kept = words.id("w" + i) != Vocabulary.UNKNOWN;
        assertThat(TestForms.of(words, phrase))
            .isEqualTo(kept ? FORMS.getOrDefault(phrase, general) : general);
      }
    }
  }

  static List<String> formats() {
    return Models.formats();
  }

  @ParameterizedTest
  @MethodSource("formats")
  void everyFormatKeepsThemAndIsOtherwiseUnchanged(String format) throws IOException {
    byte[] bytes = TestModels.bytes(new ModelCompiler(format).compile(TABLE));
    Path file = Files.write(folder.resolve("m.kgm"), bytes);
    assertHasTheForms(Models.map(file).vocabulary());
    LanguageModel model = new ModelReader().verify(InputSource.of(file));
    assertHasTheForms(model.vocabulary());
    if (model.info().listable()) {
      assertHasTheForms(new ModelCompiler("bloom").compile(Models.toTable(model)).vocabulary());
    }

    LanguageModel plain = new ModelCompiler(format).compile(PLAIN);
    ((BackoffModel) plain)
        .file()
        .sections()
        .forEach(
            (name, section) ->
                assertThat(((BackoffModel) model).file().section(name).toArray())
                    .isEqualTo(section.toArray()));
    assertThat(WrittenForms.of(plain.vocabulary())).isSameAs(WrittenForms.NONE);
    assertThat(TestModels.bytes(new ModelCompiler(format).writtenForms(false).compile(TABLE)))
        .isEqualTo(TestModels.bytes(plain));
  }

  @Test
  void theySurvivePruningABudgetAndADictionary() {
    assertHasTheForms(new Pruner().threshold(1e-3).prune(TABLE).vocabulary());
    NgramTable limited = new Pruner().maxWords(100).prune(TABLE);
    assertThat(limited.vocabulary().size()).isLessThanOrEqualTo(101);
    assertHasTheForms(limited.vocabulary());

    ModelCompiler compiler = new ModelCompiler().dictionary(List.of("quokka"));
    long budget = compiler.compile(TABLE).info().sizeBytes() - 300;
    LanguageModel small = compiler.budget(budget).compile(TABLE);
    assertThat(small.info().sizeBytes()).isLessThanOrEqualTo(budget);
    assertThat(small.vocabulary().inDictionary("quokka")).isTrue();
    assertHasTheForms(small.vocabulary());
  }

  @Test
  void theBytesDoNotDependOnTheOrderInWhichFormsWereSet() throws IOException {
    NgramTable reversed = TestForms.with(PLAIN, new TreeMap<>(FORMS).descendingMap());
    assertThat(TestModels.bytes(new ModelCompiler().compile(reversed)))
        .isEqualTo(TestModels.bytes(new ModelCompiler().compile(TABLE)));
  }

  @Test
  void aLookupGivesTheSameListAgainAndTakesAnyPreviousId() {
    Vocabulary words = TABLE.vocabulary();
    WrittenForms forms = WrittenForms.of(words);
    for (int id = 0; id < words.size(); id++) {
      assertThat(forms.after(LanguageModel.BREAK, id))
          .isSameAs(forms.after(Vocabulary.UNKNOWN, id));
    }
  }

  /** Returns a file whose sections were written by hand, from the specification. Null omits one. */
  private static InputSource file(String lists, byte[] words, byte @Nullable [] pairs)
      throws IOException {
    ModelFile file = ((BackoffModel) new ModelCompiler().compile(SMALL)).file();
    file.addSection("forms lists", PackedText.pack(lists.getBytes(UTF_8)));
    file.addSection("forms words", PackedText.pack(words));
    if (pairs != null) {
      file.addSection("forms pairs", PackedText.pack(pairs));
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Container.write(file, out);
    return TestModels.source(out.toByteArray());
  }

  @Test
  void readsTheLayoutThatIsSpecified() throws IOException {
    Vocabulary words = new ModelReader().verify(file(LISTS, WORDS, PAIRS)).vocabulary();
    assertThat(TestForms.of(words, "in")).isEmpty();
    assertThat(TestForms.of(words, "in iphone")).containsExactly(new Form("iPhone", 0.98f));
    assertThat(TestForms.of(words, "iphone may"))
        .containsExactly(new Form("may", 0.8f), new Form("May", 0.2f));
    assertThat(TestForms.of(words, "in may"))
        .containsExactly(new Form("May", 0.9f), new Form("MAY", 0.05f));
  }

  @Test
  void malformedSectionsAreRefusedOnOpening() throws IOException {
    List<InputSource> files = new ArrayList<>();
    for (String line : List.of("0L", "101L", "60L 60C", "20L 80C", "80X", "80=", "80L ", "L")) {
      files.add(file(LISTS + line + "\n", WORDS, PAIRS));
    }
    files.add(file(LISTS + "80L", WORDS, PAIRS));
    for (byte[] words :
        new byte[][] {
          {0, 0, 1}, {0, 0, 1, 2, 0}, {0, 0, 1, 4}, {0, 0, 1, -1}, {0, 0, 1, -1, -1, -1, -1, -1, 0}
        }) {
      files.add(file(LISTS, words, PAIRS));
    }
    for (byte[] pairs :
        new byte[][] {
          {4, 1, 3},
          {3, 0, 3},
          {3, 4, 3},
          {3, 1, 4},
          {3, 1},
          {3, 1, 3, 0, 1, 3},
          {3, 2, 3, 0, 1, 3},
          null
        }) {
      files.add(file(LISTS, WORDS, pairs));
    }
    for (InputSource file : files) {
      assertThatThrownBy(() -> new ModelReader().open(file))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("the model is corrupt", "form");
    }
  }

  @Test
  void aFormOfAnotherWordIsFoundByVerifyingOrRecompiling() {
    String lists = LISTS.replace("iPhone", "iPad");
    assertThatThrownBy(() -> new ModelReader().verify(file(lists, WORDS, PAIRS)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("corrupt", "more than case");
    assertThatThrownBy(() -> new ModelReader().readTable(file(lists, WORDS, PAIRS)))
        .isInstanceOf(InputException.class);
  }
}
