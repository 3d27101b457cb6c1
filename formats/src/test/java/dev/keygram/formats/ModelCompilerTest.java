package dev.keygram.formats;

import static dev.keygram.formats.testing.SettingAssertions.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.ModelInfo;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.RecordingListener;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelCompilerTest {
  private static final NgramTable TABLE =
      TestModels.table(RandomModels.large(new Random(1), 500, 6000).toArpa());

  private final RecordingListener listener = new RecordingListener();

  static List<String> formats() {
    return Models.formats();
  }

  private static Map<String, String> properties(ModelCompiler compiler) {
    return Models.describe(compiler.compile(TABLE)).properties();
  }

  private static long size(ModelCompiler compiler) {
    return compiler.compile(TABLE).info().sizeBytes();
  }

  @Test
  void theDefaultFormatIsSuccinct() {
    assertThat(new ModelCompiler().format()).isEqualTo("succinct");
    assertThat(new ModelCompiler().compile(TABLE).info().format()).isEqualTo("succinct");
  }

  @Test
  void anUnknownFormatIsRefusedWithTheKnownOnes() {
    assertThatThrownBy(() -> new ModelCompiler("zip"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll(formats().toArray(String[]::new));
  }

  @ParameterizedTest
  @MethodSource("formats")
  void compilesTheSameBytesEachTime(String format) throws IOException {
    ModelCompiler compiler = new ModelCompiler(format).listener(listener);
    LanguageModel model = compiler.compile(TABLE);
    assertThat(model.info().format()).isEqualTo(format);
    assertThat(listener.notes())
        .singleElement()
        .asString()
        .startsWith("Building " + format + " from 500");
    assertThat(TestModels.bytes(compiler.compile(TABLE))).isEqualTo(TestModels.bytes(model));
  }

  @Test
  void unigramsGetEightBitsUnlessMoreAreAskedFor() {
    assertThat(properties(new ModelCompiler()))
        .containsEntry("bits", "4")
        .containsEntry("unigram-bits", "8");
    assertThat(properties(new ModelCompiler().bits(16))).containsEntry("unigram-bits", "16");
    assertThat(properties(new ModelCompiler().bits(16).unigramBits(6)))
        .containsEntry("bits", "16")
        .containsEntry("unigram-bits", "6");
    assertThat(properties(new ModelCompiler().unigramBits(6).bits(16)))
        .containsEntry("unigram-bits", "6");
  }

  @Test
  void eachOptionChangesTheSize() {
    assertThat(size(new ModelCompiler().bits(2))).isLessThan(size(new ModelCompiler()));
    assertThat(size(new ModelCompiler().unigramBits(2))).isLessThan(size(new ModelCompiler()));
    assertThat(size(new ModelCompiler("hashtbo").filterBits(8)))
        .isGreaterThan(size(new ModelCompiler("hashtbo").filterBits(0)));
    assertThat(size(new ModelCompiler("wr-diff").dropRedundant(false)))
        .isGreaterThan(size(new ModelCompiler("wr-diff")));
    assertThat(size(new ModelCompiler("wr-abs").dropRedundant(true)))
        .isLessThan(size(new ModelCompiler("wr-abs")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hashtbo", "bloom", "bloomier"})
  void aHigherFalsePositiveRateMakesASmallerModel(String format) {
    ModelInfo info = new ModelCompiler(format).falsePositiveRate(1.0 / 64).compile(TABLE).info();
    assertThat(info.falsePositiveRate()).isEqualTo(1.0 / 64);
    assertThat(info.sizeBytes()).isLessThan(size(new ModelCompiler(format)));
  }

  @Test
  void refusesAValueOutOfRangeAtOnce() {
    assertRefused(Setting.BITS, "from 1 to 8, or 16, not 9", () -> new ModelCompiler().bits(9));
    assertRefused(Setting.BITS, "from 1 to 8 for bloom", () -> new ModelCompiler("bloom").bits(16));
    assertRefused(Setting.UNIGRAM_BITS, "not 0", () -> new ModelCompiler().unigramBits(0));
    assertRefused(
        Setting.FILTER_BITS, "from 0 to 16", () -> new ModelCompiler("hashtbo").filterBits(17));
    assertRefused(
        Setting.FALSE_POSITIVE_RATE,
        "from 1e-8 to 0.5",
        () -> new ModelCompiler("bloom").falsePositiveRate(0));
  }

  @Test
  void refusesAnOptionThatTheFormatLacksAndStaysUsable() {
    ModelCompiler exact = new ModelCompiler("exact");
    String refusal = "does not apply to the format exact";
    assertRefused(Setting.BITS, refusal, () -> exact.bits(4));
    assertRefused(Setting.UNIGRAM_BITS, refusal, () -> exact.unigramBits(4));
    assertRefused(Setting.FALSE_POSITIVE_RATE, refusal, () -> exact.falsePositiveRate(0.01));
    assertRefused(Setting.FILTER_BITS, refusal, () -> exact.filterBits(4));
    assertRefused(Setting.DROP_REDUNDANT, refusal, () -> exact.dropRedundant(true));
    assertThat(exact.compile(TABLE).info().counts()).isEqualTo(TABLE.counts());
  }

  @ParameterizedTest
  @MethodSource("formats")
  void fillsABudgetAndReportsEachAttempt(String format) throws IOException {
    long budget = size(new ModelCompiler(format)) * 3 / 4;
    LanguageModel model =
        new ModelCompiler(format).budget(budget).listener(listener).compile(TABLE);
    assertThat((long) TestModels.bytes(model).length).isBetween(budget * 9 / 10, budget);
    assertThat(model.vocabulary().size()).isEqualTo(TABLE.vocabulary().size());
    assertThat(Iterables.skip(listener.notes(), 1))
        .hasSizeGreaterThan(2)
        .allMatch(note -> note.contains("n-grams take"));
    listener.assertCompleted();
  }

  @Test
  void aBudgetThatTheWholeModelFitsChangesNothing() throws IOException {
    byte[] whole = TestModels.bytes(new ModelCompiler().compile(TABLE));
    assertThat(TestModels.bytes(new ModelCompiler().budget(whole.length).compile(TABLE)))
        .isEqualTo(whole);
  }

  @Test
  void aBudgetBelowTheUnigramsIsRefused() {
    assertRefused(
        Setting.MAX_WORDS,
        "the 500 words alone take",
        () -> new ModelCompiler().budget(1000).compile(TABLE));
  }

  @ParameterizedTest
  @MethodSource("formats")
  void aDictionaryIsSavedWithTheModel(String format) throws IOException {
    LanguageModel model = new ModelCompiler(format).dictionary(List.of("Quokka")).compile(TABLE);
    Vocabulary words =
        new ModelReader().open(TestModels.source(TestModels.bytes(model))).vocabulary();
    assertThat(words.inDictionary("quokka")).isTrue();
    assertThat(words.inDictionary("wombat")).isFalse();
    assertThat(words.id("quokka")).isEqualTo(Vocabulary.UNKNOWN);
  }

  @Test
  void aTablesDictionaryStaysUntilAnotherReplacesIt() {
    NgramTable table =
        Models.toTable(new ModelCompiler().dictionary(List.of("quokka")).compile(TABLE));
    assertThat(new ModelCompiler().compile(table).vocabulary().inDictionary("quokka")).isTrue();
    Vocabulary replaced =
        new ModelCompiler().dictionary(List.of("wombat")).compile(table).vocabulary();
    assertThat(replaced.inDictionary("wombat")).isTrue();
    assertThat(replaced.inDictionary("quokka")).isFalse();
  }
}
