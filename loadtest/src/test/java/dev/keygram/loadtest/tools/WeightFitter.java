package dev.keygram.loadtest.tools;

import com.google.common.collect.Lists;
import dev.keygram.formats.Models;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.SourceStream;
import dev.keygram.loadtest.eval.Example;
import dev.keygram.loadtest.eval.Typos;
import dev.keygram.typing.Span;
import dev.keygram.typing.internal.IndexedModel;
import dev.keygram.typing.internal.spell.Feature;
import dev.keygram.typing.internal.spell.Speller;
import dev.keygram.typing.internal.spell.UserWords;
import dev.keygram.typing.internal.text.ContextFinder;
import dev.keygram.typing.internal.text.Segmenter;
import dev.keygram.typing.internal.text.Tokenizer;
import dev.keygram.typing.internal.text.Word;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Prints the {@code weight} lines of a language file. It takes a model and some spelling files, and
 * fits a multinomial logistic regression to their odd lines by Newton's method. Each file counts
 * the same. The alternatives that it sees depend on the weights in use, so run it until they
 * settle.
 */
public final class WeightFitter {
  private static final int FEATURES = Feature.values().length;
  private static final double LN_10 = Math.log(10);

  /** How strongly weights are drawn to 0, and those for non-words to those for real words. */
  private static final double RIDGE = 1;

  /** The files mark no wrong spaces, so some are made: one of each kind in this many words. */
  private static final int WORDS_PER_WRONG_SPACE = 1500;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Option(String meant, boolean realWord, float[] features) {}

  /**
   * One word: its alternatives, and which of them are right. None is, if it was typed correctly.
   */
  private record Sample(List<Option> options, Predicate<Option> right, double weight) {}

  private final IndexedModel indexed;
  private final Tokenizer tokenizer;
  private final List<Sample> samples = new ArrayList<>();
  private final Random random = new Random(1);
  private boolean markedNonWords;

  private WeightFitter(LanguageModel model) {
    indexed = IndexedModel.of(model);
    tokenizer = new Tokenizer(indexed.normalizer()::knows, new Segmenter(model)::split);
  }

  public static void main(String[] args) throws IOException {
    WeightFitter fitter = new WeightFitter(Models.open(Path.of(args[0])));
    List<List<Example>> files = new ArrayList<>();
    for (String name : Arrays.asList(args).subList(1, args.length)) {
      try (SourceStream source = SourceStream.open(Path.of(name))) {
        files.add(Example.read(new LineReader(source, null), Typos.COLUMNS, Example.Half.ODD));
      }
    }
    ToDoubleFunction<List<Example>> size =
        file -> file.stream().mapToDouble(example -> example.input().length()).sum();
    for (List<Example> file : files) {
      double weight =
          files.stream().mapToDouble(size).average().orElseThrow() / size.applyAsDouble(file);
      int first = fitter.samples.size();
      fitter.markedNonWords = false;
      for (Example example : file) {
        fitter.add(example, weight);
      }
      // A file that marks only real words says nothing of the others.
      fitter
          .samples
          .subList(first, fitter.samples.size())
          .removeIf(sample -> !fitter.markedNonWords && !sample.options().get(0).realWord());
    }
    double[] weights = fitter.fit();
    for (Feature feature : Feature.values()) {
      double real = weights[feature.index()];
      System.out.printf(
          Locale.ROOT,
          "weight %-21s %6.3f %6.3f%n",
          feature.key(),
          real,
          real + weights[FEATURES + feature.index()]);
    }
  }

  private void add(Example example, double weight) throws InputException {
    List<Span> spans = tokenizer.split(example.input());
    List<String> tokens = Lists.transform(spans, Span::text);
    Map<Integer, String> meant =
        Typos.align(example).stream()
            .filter(Typos.Pair::isError)
            .collect(Collectors.toMap(Typos.Pair::start, Typos.Pair::meant));
    List<Word> words = analyze(tokens);
    for (int at = 0; at < spans.size(); at++) {
      add(words, at, meant.get(spans.get(at).start()), weight);
      markedNonWords |=
          meant.containsKey(spans.get(at).start()) && words.get(at).id() == Vocabulary.UNKNOWN;
      String token = tokens.get(at);
      List<String> changed = new ArrayList<>(tokens);
      int draw = random.nextInt(WORDS_PER_WRONG_SPACE);
      if (draw == 0 && at + 1 < tokens.size() && (token + tokens.get(at + 1)).matches("\\p{Ll}+")) {
        changed.set(at, token + changed.remove(at + 1));
        add(analyze(changed), at, token + " " + tokens.get(at + 1), weight);
      } else if (draw < 4 && token.matches("\\p{Ll}{4,}")) {
        // Only one word in four is this long. People split where both parts are words, if they can.
        int split =
            IntStream.range(2, token.length() - 1)
                .filter(
                    i ->
                        indexed.normalizer().knows(token.substring(0, i))
                            && indexed.normalizer().knows(token.substring(i)))
                .findFirst()
                .orElse(1 + random.nextInt(token.length() - 1));
        changed.set(at, token.substring(split));
        changed.add(at, token.substring(0, split));
        add(analyze(changed), at, token, weight);
      }
    }
  }

  private void add(List<Word> words, int at, @Nullable String meant, double weight) {
    List<Option> options = new ArrayList<>();
    Speller speller =
        new Speller(
            indexed.model(),
            indexed.spelling(),
            ContextFinder.ofProse(words, indexed.model(), true, true),
            UserWords.NONE);
    speller.setFeatureListener(
        (text, realWord, features) -> options.add(new Option(text, realWord, features)));
    speller.examine(at);
    boolean listed = options.stream().anyMatch(option -> option.meant().equals(meant));
    if (!options.isEmpty()) {
      samples.add(
          new Sample(
              options,
              option -> meant != null && (!listed || option.meant().equals(meant)),
              weight));
    }
  }

  private List<Word> analyze(List<String> tokens) {
    return tokens.stream().map(indexed.normalizer()::analyze).toList();
  }

  /** Returns the weights for real words, and then what non-words add to them. */
  private double[] fit() {
    double[] weights = new double[2 * FEATURES];
    weights[Feature.BIAS.index()] = -2;
    for (double step = 1; step > 1e-3; ) {
      double[] gradient = new double[weights.length];
      double[][] hessian = new double[weights.length][weights.length];
      for (int i = 0; i < weights.length; i++) {
        gradient[i] = -RIDGE * weights[i];
        hessian[i][i] = RIDGE;
      }
      samples.forEach(sample -> accumulate(sample, weights, gradient, hessian));
      double[] change = solve(hessian, gradient);
      step = Arrays.stream(change).map(Math::abs).max().orElseThrow();
      for (int i = 0; i < weights.length; i++) {
        weights[i] += change[i] * Math.min(1, 0.4 / step);
      }
    }
    return weights;
  }

  private static void accumulate(
      Sample sample, double[] weights, double[] gradient, double[][] hessian) {
    int width = sample.options().get(0).realWord() ? FEATURES : 2 * FEATURES;
    double[] odds = new double[sample.options().size()];
    double all = 1;
    double right = 0;
    for (int k = 0; k < odds.length; k++) {
      float[] features = sample.options().get(k).features();
      double sum = 0;
      for (int i = 0; i < width; i++) {
        sum += weights[i] * features[i % FEATURES];
      }
      odds[k] = Math.exp(LN_10 * sum);
      all += odds[k];
      right += sample.right().test(sample.options().get(k)) ? odds[k] : 0;
    }
    double[] mean = new double[width];
    for (int k = 0; k < odds.length; k++) {
      Option option = sample.options().get(k);
      double[] x = new double[width];
      double error = (sample.right().test(option) ? odds[k] / right : 0) - odds[k] / all;
      for (int i = 0; i < width; i++) {
        x[i] = LN_10 * option.features()[i % FEATURES];
        gradient[i] += sample.weight() * error * x[i];
        mean[i] += odds[k] / all * x[i];
      }
      if (odds[k] / all > 1e-5) {
        addSquare(hessian, x, sample.weight() * odds[k] / all);
      }
    }
    addSquare(hessian, mean, -sample.weight());
  }

  private static void addSquare(double[][] matrix, double[] x, double scale) {
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; x[i] != 0 && j < x.length; j++) {
        matrix[i][j] += scale * x[i] * x[j];
      }
    }
  }

  /** Solves a positive definite system by elimination, and uses up both arguments. */
  private static double[] solve(double[][] matrix, double[] vector) {
    for (int pivot = 0; pivot < vector.length; pivot++) {
      for (int row = 0; row < vector.length; row++) {
        double factor = row == pivot ? 0 : matrix[row][pivot] / matrix[pivot][pivot];
        for (int column = pivot; column < vector.length; column++) {
          matrix[row][column] -= factor * matrix[pivot][column];
        }
        vector[row] -= factor * vector[pivot];
      }
    }
    return IntStream.range(0, vector.length).mapToDouble(i -> vector[i] / matrix[i][i]).toArray();
  }
}
