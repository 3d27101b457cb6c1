package dev.keygram.evaluation;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.evaluation.internal.fit.CommitFit;
import dev.keygram.evaluation.internal.fit.LogisticRegression;
import dev.keygram.evaluation.internal.fit.SampleCollector;
import dev.keygram.evaluation.internal.fit.SlipFit;
import dev.keygram.evaluation.internal.testset.Example;
import dev.keygram.evaluation.internal.testset.KeyboardCase;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.formats.spi.io.Outputs;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.keyboard.Layout;
import dev.keygram.typing.spi.KeyboardFeatures;
import dev.keygram.typing.spi.SpellerFeatures;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Learns how people mistype from test sets, and writes that as a language file for {@link
 * TextScorer#withLanguage}. The same inputs always give the same file.
 *
 * <ul>
 *   <li>{@link TestSet#readPairs Pairs} and {@link TestSet#readKeyboard keyboard cases} fit the
 *       error model, which flags and suggestions share: what each kind of slip costs, and which
 *       groups of letters are typed for which.
 *   <li>Keyboard cases also fit when a space commits a correction. Spelling sets that come with
 *       them add their names and jargon, which must stay.
 *   <li>{@link TestSet#readSpelling Spelling sets} fit the weights of the flags. Pairs that come
 *       with them are put into their sentences, and teach which fix comes first.
 * </ul>
 *
 * <pre>{@code
 * new SpellerFitter(model).writeLanguageFile(List.of(typos), OutputTarget.of(Path.of("mine.txt")));
 * }</pre>
 *
 * <p>Spelling sets and keyboard cases should also hold text without errors, in the share that real
 * text has, since the fit learns from them how rare errors are. Each spelling set counts the same,
 * whatever its size. A weight that few errors bear on stays near its old value. If the sets have
 * under ten real-word errors, or under ten non-word errors, the weights for that kind stay as they
 * were.
 *
 * <p>Each setter changes this fitter and returns it. Once it is set up, threads may share it.
 */
public final class SpellerFitter {
  /**
   * The speller's weights decide which candidates it keeps, so the fit is repeated with its own
   * result.
   */
  private static final int MAX_ROUNDS = 5;

  private static final double SETTLED_CHANGE = 0.02;

  /** A weight is expected to move by about 0.3, the size of a typical one. */
  private static final double RIDGE = 10;

  /** From fewer errors of a kind than this, a fit would learn only never to flag that kind. */
  private static final int MIN_ERRORS = 10;

  /** Fewer errors than this leave under five for each weight. */
  private static final int FEW_ERRORS = 5 * SpellerFeatures.names().size();

  private final LanguageModel model;
  private @Nullable InputSource language;
  private @Nullable Layout layout;
  private ProgressListener listener = ProgressListener.SILENT;

  /** Fits weights for this model. They also suit its pruned and compressed versions. */
  public SpellerFitter(LanguageModel model) {
    this.model = model;
  }

  /**
   * Starts from this language file instead of English. Its keyboard, sounds and the like carry over
   * into the new file.
   */
  @CanIgnoreReturnValue
  public SpellerFitter language(InputSource file) {
    language = file;
    return this;
  }

  /**
   * Sets the keyboard that the cases were typed on, in whose units their touches are. By default it
   * is the language's own.
   */
  @CanIgnoreReturnValue
  public SpellerFitter layout(Layout keyboard) {
    layout = keyboard;
    return this;
  }

  /** Sets what hears of each round, and of warnings such as too few errors. */
  @CanIgnoreReturnValue
  public SpellerFitter listener(ProgressListener progress) {
    listener = progress;
    return this;
  }

  /**
   * Fits to some sets of any of the three kinds, and writes the file.
   *
   * @throws InputException if the sets have no errors, or a line's two sentences differ in their
   *     number of words
   */
  public void writeLanguageFile(List<TestSet> sets, OutputTarget target) throws IOException {
    checkArgument(!sets.isEmpty(), "there is no set to fit to");
    Outputs.checkWritable(target);
    List<TestSet> spelling = ofKind(sets, TestSet.Kind.SENTENCES);
    SpellerFeatures speller = SpellerFeatures.of(model, language);
    if (spelling.size() < sets.size()) {
      speller = fitKeyboard(speller.keyboard(layout), sets).speller();
    }
    byte[] file =
        (spelling.isEmpty() ? speller : fit(speller, spelling, pairsOf(sets)))
            .toLanguageFile()
            .getBytes(UTF_8);
    Outputs.writeCompressedByName(target, out -> out.write(file));
  }

  private static List<TestSet> ofKind(List<TestSet> sets, TestSet.Kind kind) {
    return sets.stream().filter(set -> set.kind() == kind).toList();
  }

  private static List<Example> pairsOf(List<TestSet> sets) {
    return ofKind(sets, TestSet.Kind.PAIRS).stream().flatMap(set -> set.pairs().stream()).toList();
  }

  private KeyboardFeatures fitKeyboard(KeyboardFeatures start, List<TestSet> sets)
      throws InputException {
    List<TestSet> pairSets = ofKind(sets, TestSet.Kind.PAIRS);
    List<TestSet> caseSets = ofKind(sets, TestSet.Kind.KEYBOARD);
    List<Example> pairs = pairsOf(sets);
    List<KeyboardCase> cases =
        caseSets.stream().flatMap(set -> set.keyboardCases().stream()).toList();
    long caseErrors = cases.stream().filter(KeyboardCase::isMistyped).count();
    long errors =
        caseErrors + pairs.stream().filter(pair -> !pair.typed().equals(pair.meant())).count();
    if (errors == 0) {
      throw nothingToLearn(Iterables.concat(pairSets, caseSets));
    }
    KeyboardFeatures keyboard = SlipFit.fit(start, pairs, cases, listener);
    listener.note(
        "Fitted the error model. Mistyped words: "
            + Numbers.count(errors)
            + ", rules: "
            + Numbers.count(keyboard.ruleCount()));
    if (!cases.isEmpty()) {
      warnIfFew(caseErrors, "keyboard");
    }
    return caseErrors < MIN_ERRORS
        ? keyboard
        : CommitFit.fit(
            keyboard,
            cases,
            Lists.transform(ofKind(sets, TestSet.Kind.SENTENCES), TestSet::examples));
  }

  private static InputException nothingToLearn(Iterable<TestSet> sets) {
    return new InputException(
        Streams.stream(sets).map(TestSet::name).collect(Collectors.joining(", ")),
        "no typed word differs from the intended one, so there is nothing to learn from");
  }

  private SpellerFeatures fit(SpellerFeatures first, List<TestSet> sets, List<Example> pairs)
      throws InputException {
    SpellerFeatures speller = first;
    double change = Double.POSITIVE_INFINITY;
    for (int round = 1; round <= MAX_ROUNDS && change >= SETTLED_CHANGE; round++) {
      SampleCollector samples = collect(speller, sets);
      samples.addPairs(pairs);
      if (round == 1) {
        checkErrors(samples, sets);
      }
      LogisticRegression regression =
          LogisticRegression.fit(
              samples.samples(), first.weights(true), first.weights(false), RIDGE);
      SpellerFeatures next =
          speller.withWeights(
              samples.realWordErrors() >= MIN_ERRORS
                  ? regression.weights(true)
                  : speller.weights(true),
              samples.nonWordErrors() >= MIN_ERRORS
                  ? regression.weights(false)
                  : speller.weights(false));
      change = Math.max(largestChange(speller, next, true), largestChange(speller, next, false));
      listener.note("  round " + round + ": weights moved by up to " + Numbers.fixed(change, 3));
      speller = next;
    }
    return speller;
  }

  private static SampleCollector collect(SpellerFeatures speller, List<TestSet> sets)
      throws InputException {
    SampleCollector samples = new SampleCollector(speller);
    double meanLength = sets.stream().mapToDouble(SpellerFitter::length).average().orElseThrow();
    for (TestSet set : sets) {
      samples.addFile(set.examples(), meanLength / length(set));
    }
    return samples;
  }

  private static double length(TestSet set) {
    return Math.max(
        1, set.examples().stream().mapToDouble(example -> example.typed().length()).sum());
  }

  private void checkErrors(SampleCollector samples, List<TestSet> sets) throws InputException {
    if (samples.realWordErrors() + samples.nonWordErrors() == 0) {
      throw nothingToLearn(sets);
    }
    listener.note(
        "Fitting to "
            + Numbers.count(samples.realWordErrors())
            + " real-word and "
            + Numbers.count(samples.nonWordErrors())
            + " non-word errors...");
    warnIfFew(samples.realWordErrors(), "real-word");
    warnIfFew(samples.nonWordErrors(), "non-word");
  }

  private void warnIfFew(long errors, String kind) {
    if (errors < MIN_ERRORS) {
      listener.warning(
          "there are too few "
              + kind
              + " errors to learn from ("
              + errors
              + "), so those weights stay as they were");
    } else if (errors < FEW_ERRORS) {
      listener.warning(
          "there are few "
              + kind
              + " errors ("
              + errors
              + ", where "
              + FEW_ERRORS
              + " or more are advisable), so the new weights may do worse than the old; evaluate"
              + " both on other sentences");
    }
  }

  private static double largestChange(
      SpellerFeatures before, SpellerFeatures after, boolean realWord) {
    double[] old = before.weights(realWord);
    double[] now = after.weights(realWord);
    return IntStream.range(0, old.length)
        .mapToDouble(i -> Math.abs(now[i] - old[i]))
        .max()
        .orElseThrow();
  }
}
