package dev.keygram.formats.internal.backoff;

import static dev.keygram.formats.testing.SettingAssertions.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Suppliers;
import com.google.common.math.DoubleMath;
import dev.keygram.formats.Models;
import dev.keygram.formats.internal.Formats;
import dev.keygram.formats.internal.ModelLoader;
import dev.keygram.formats.internal.TestStreams;
import dev.keygram.formats.internal.prune.BudgetSearch;
import dev.keygram.formats.internal.prune.StolckePruner;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.spi.io.SourceStream;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.SharedData;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.formats.testing.TestModels.Scored;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What every format must do. A format's own test extends this, and adds what is special to it. */
public abstract class FormatContract {
  /** A model, its table, and a text with the scores that the model gives it. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Sample(NgramTrie table, List<String> text, double[] log10Probs, int[] orders) {
    static Sample of(ReferenceModel reference, Random random, int length) {
      List<String> text = RandomModels.text(reference, random, length);
      List<List<String>> prefixes =
          IntStream.rangeClosed(1, length).mapToObj(end -> text.subList(0, end)).toList();
      return new Sample(
          tableOf(reference),
          text,
          prefixes.stream().mapToDouble(reference::log10Prob).toArray(),
          prefixes.stream().mapToInt(reference::matchedOrder).toArray());
    }
  }

  // These take far longer to make than to test, so all formats share them.
  private static final Map<Long, Sample> QUIRKY_BY_SEED = new ConcurrentHashMap<>();
  private static final Supplier<Sample> MEDIUM = large(10, 3000, 5000, 5000);
  private static final Supplier<Sample> LARGE = large(2, 70_000, 90_000, 20_000);

  private final Format format;

  protected FormatContract(String name) {
    format = Formats.named(name);
  }

  private static Supplier<Sample> large(long seed, int words, int phrases, int textLength) {
    return Suppliers.memoize(
        () -> {
          Random random = new Random(seed);
          return Sample.of(RandomModels.large(random, words, phrases), random, textLength);
        });
  }

  protected static NgramTrie tableOf(ReferenceModel model) {
    return NgramTrie.of(TestModels.table(model.toArpa()));
  }

  /** Returns the options at which the format is closest to lossless. */
  protected abstract FormatOptions finest();

  /** Returns how far a score may then be from the reference. */
  protected double tolerance() {
    return 1e-4;
  }

  protected final BackoffModel compile(ReferenceModel model, FormatOptions options) {
    return compile(tableOf(model), options);
  }

  protected final BackoffModel compile(NgramTrie table, FormatOptions options) {
    return BackoffModel.compile(table, format, options);
  }

  @Property(tries = 150, seed = "1")
  public void scoresLikeTheReference(@ForAll long seed) {
    Random random = new Random(seed);
    assertScores(
        QUIRKY_BY_SEED.computeIfAbsent(
            seed, unused -> Sample.of(RandomModels.quirky(random), random, 300)));
  }

  @Test
  public void holdsMoreWordsAndNgramsThanSixteenBitsCount() {
    assertScores(LARGE.get());
  }

  /** Checks single calls against the reference, and a batch against them. */
  private void assertScores(Sample sample) {
    LanguageModel model = compile(sample.table(), finest());
    List<Scored> scores = TestModels.score(model, sample.text());
    assertThat(scores.stream().mapToInt(Scored::order).toArray()).isEqualTo(sample.orders());
    double[] expected = sample.log10Probs();
    double[] actual = probs(scores);
    assertThat(
            IntStream.range(0, expected.length)
                .filter(
                    i ->
                        !DoubleMath.fuzzyEquals(
                            actual[i],
                            expected[i],
                            Math.max(tolerance(), 1e-6 * Math.min(1000, -expected[i])))))
        .as("the words that score wrongly")
        .isEmpty();
    assertThat(scoreInABatch(model, sample.text())).isEqualTo(scores);
  }

  private static List<Scored> scoreInABatch(LanguageModel model, List<String> text) {
    int[] words = text.stream().mapToInt(model.vocabulary()::id).toArray();
    float[] probs = new float[words.length];
    byte[] orders = new byte[words.length];
    model.score(words, words.length, probs, orders);
    return IntStream.range(0, words.length).mapToObj(i -> new Scored(probs[i], orders[i])).toList();
  }

  @Property(tries = 60, seed = "3")
  public void batchesEqualSingleCalls(@ForAll long seed) {
    Random random = new Random(seed);
    ReferenceModel reference = RandomModels.quirky(random);
    LanguageModel model = compile(reference, FormatOptions.NONE);
    int[] words =
        RandomModels.text(reference, random, random.nextInt(900)).stream()
            .mapToInt(
                word -> random.nextInt(40) == 0 ? LanguageModel.BREAK : model.vocabulary().id(word))
            .toArray();
    float[] probs = new float[words.length];
    byte[] orders = new byte[words.length];
    model.score(words, words.length, probs, orders);

    State state = model.newState();
    State next = model.newState();
    for (int i = 0; i < words.length; i++) {
      next.clear();
      float expected = words[i] == LanguageModel.BREAK ? 0 : model.score(state, words[i], next);
      assertThat(new Scored(probs[i], orders[i]))
          .isEqualTo(new Scored(expected, next.matchedOrder()));
      state.copyFrom(next);
    }
  }

  @Property(tries = 30, seed = "4")
  public void survivesItsFileAndIgnoresTheOrderOfItsSource(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    ReferenceModel reference = RandomModels.quirky(random);
    BackoffModel model = compile(reference, FormatOptions.NONE);
    byte[] bytes = TestModels.bytes(model);
    LanguageModel reopened = ModelLoader.PLAIN.open(TestStreams.of(bytes));
    List<String> text = RandomModels.text(reference, random, 200);
    assertThat(TestModels.score(reopened, text)).isEqualTo(TestModels.score(model, text));
    assertThat(reopened.info()).isEqualTo(model.info());
    assertThat(reopened.info().sizeBytes()).isEqualTo(bytes.length);

    List<List<String>> ngrams = new ArrayList<>(reference.ngrams().keySet());
    Collections.shuffle(ngrams, random);
    ReferenceModel shuffled = new ReferenceModel(reference.order());
    ngrams.forEach(ngram -> shuffled.ngrams().put(ngram, reference.ngrams().get(ngram)));
    assertThat(TestModels.bytes(compile(shuffled, FormatOptions.NONE))).isEqualTo(bytes);
  }

  @Property(tries = 40, seed = "5")
  public void exportsWhatItScoresOrSaysWhyNot(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    ReferenceModel reference = RandomModels.quirky(random);
    BackoffModel model = compile(reference, FormatOptions.NONE);
    SourceStream file = TestStreams.of(TestModels.bytes(model));
    if (!model.info().listable()) {
      assertThatThrownBy(() -> ModelLoader.PLAIN.readTable(file))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("can't be listed");
      return;
    }
    LanguageModel exported =
        TestModels.compile(TestModels.arpa(ModelLoader.PLAIN.readTable(file)), "exact");
    List<String> text = RandomModels.text(reference, random, 200);
    assertThat(TestModels.score(exported, text)).isEqualTo(TestModels.score(model, text));
    assertThat(exported.info().counts()).isEqualTo(model.info().counts());
  }

  @Property(tries = 40, seed = "6")
  public void staysAProbabilityAtAnyWidth(@ForAll long seed) {
    Random random = new Random(seed);
    ReferenceModel reference = RandomModels.quirky(random);
    int bits = 1 + random.nextInt(8);
    LanguageModel model =
        compile(
            reference,
            format.defaults().has(FormatOption.BITS)
                ? finest().with(FormatOption.BITS, bits).with(FormatOption.UNIGRAM_BITS, bits)
                : finest());
    reference
        .ngrams()
        .forEach(
            (ngram, values) -> {
              float prob = TestModels.last(model, ngram).log10Prob();
              assertThat(prob).as("%s", ngram).isLessThanOrEqualTo(0);
              assertThat(prob <= -90).as("%s is a sentinel", ngram).isEqualTo(values.prob() <= -90);
            });
  }

  @Test
  public void scoresTheSameWhenMapped(@TempDir Path folder) throws IOException {
    BackoffModel model = compile(MEDIUM.get().table(), FormatOptions.NONE);
    LanguageModel mapped =
        Models.map(Files.write(folder.resolve("model.kgm"), TestModels.bytes(model)));
    List<String> text = MEDIUM.get().text();
    assertThat(TestModels.score(model, text))
        .isEqualTo(TestModels.score(mapped, text))
        .isEqualTo(scoreInABatch(mapped, text));
  }

  @Test
  public void fillsABudgetOrNamesTheLeast() {
    NgramTrie table = MEDIUM.get().table();
    Function<NgramTrie, BackoffModel> compiler =
        kept -> BackoffModel.compile(kept, format, FormatOptions.NONE);
    long whole = compiler.apply(table).info().sizeBytes();
    long least = compiler.apply(new StolckePruner(table).keepBest(0)).info().sizeBytes();
    for (long budget :
        new long[] {least, (3 * least + whole) / 4, (least + 3 * whole) / 4, whole}) {
      assertThat(BudgetSearch.fill(table, budget, compiler).info().sizeBytes())
          .isBetween(budget * 97 / 100, budget);
    }
    assertRefused(
        Setting.MAX_WORDS, least + " bytes", () -> BudgetSearch.fill(table, least - 1, compiler));
  }

  @Test
  public void scoresUnknownWordsAsAsked() throws IOException {
    ReferenceModel reference = RandomModels.large(new Random(7), 300, 500);
    BackoffModel model = compile(reference, FormatOptions.NONE);
    ModelLoader loader = new ModelLoader(null, -7.25f, false, ProgressListener.SILENT);
    NgramTrie table = loader.readTable(TestStreams.of(reference.toArpa().getBytes(UTF_8)));
    List<String> unknown = List.of("never-seen");
    assertThat(TestModels.last(model, unknown).log10Prob()).isEqualTo(-100);
    assertThat(
            TestModels.last(loader.open(TestStreams.of(TestModels.bytes(model))), unknown)
                .log10Prob())
        .isEqualTo(-7.25f);
    assertThat(
            TestModels.last(BackoffModel.compile(table, format, FormatOptions.NONE), unknown)
                .log10Prob())
        .isEqualTo(-7.25f);
  }

  @Test
  public void scoresWithoutAllocating() {
    Random random = new Random(8);
    ReferenceModel reference = RandomModels.normalized(random, 4, 30);
    LanguageModel model = compile(reference, FormatOptions.NONE);
    int[] words =
        RandomModels.text(reference, random, 50_000).stream()
            .mapToInt(model.vocabulary()::id)
            .toArray();
    State[] states = {model.newState(), model.newState()};
    float[] probs = new float[words.length];
    byte[] orders = new byte[words.length];
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = 0;
    // The first round loads classes.
    for (int round = 0; round < 2; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < words.length; i++) {
        probs[i] = model.score(states[i & 1], words[i], states[~i & 1]);
      }
      model.score(words, words.length, probs, orders);
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(allocated).isLessThan(words.length);
  }

  @Test
  public void scoresTheModelsOfOtherToolkits() throws IOException {
    for (Path file : SharedData.arpaFiles()) {
      NgramTrie table = NgramTrie.of(SharedData.table(file));
      LanguageModel fine = BackoffModel.compile(table, format, finest());
      LanguageModel standard = BackoffModel.compile(table, format, FormatOptions.NONE);
      for (SharedData.Expected sentence : SharedData.expected(SharedData.expectedFor(file))) {
        assertThat(probs(TestModels.scoreSentence(fine, sentence.tokens())))
            .as("%s: %s", file, sentence.tokens())
            .containsExactly(sentence.log10Probs(), within(tolerance()));
        assertThat(standard.scoreSentence(sentence.tokens())).as("%s", file).isNotNaN();
      }
    }
  }

  protected static double[] probs(List<Scored> scores) {
    return scores.stream().mapToDouble(Scored::log10Prob).toArray();
  }
}
