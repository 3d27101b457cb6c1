package dev.keygram.evaluation.internal.fit;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import dev.keygram.evaluation.internal.testset.Example;
import dev.keygram.evaluation.internal.testset.WordAlignment;
import dev.keygram.formats.model.InputException;
import dev.keygram.typing.Span;
import dev.keygram.typing.spi.SpellerFeatures;
import dev.keygram.typing.spi.SpellerFeatures.CandidateFeatures;
import dev.keygram.typing.spi.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns typed lines into a sample for each word that the speller has candidates for. It is not
 * thread-safe.
 */
public final class SampleCollector {
  /**
   * The files can't mark wrong spaces, so some are made: about one missing and one extra in this
   * many words.
   */
  private static final int WORDS_PER_WRONG_SPACE = 1500;

  /**
   * Nor do they mark "a" for "an", though they have some. It is made for one article in this many,
   * which outweighs those.
   */
  private static final int ARTICLES_PER_WRONG_ONE = 25;

  /**
   * What a pair counts beside a marked error. Pairs are many, and the error model has seen them
   * already.
   */
  private static final double PAIR_WEIGHT = 0.25;

  /** People make more than this share of their errors in words with a capital. */
  private static final double MIN_CAPITALIZED_ERRORS = 0.01;

  private static final Pattern LOWER_CASE = Pattern.compile("\\p{Ll}+");
  private static final int MIN_SPLIT_LETTERS = 4;

  private record Place(List<String> tokens, int at) {}

  private final SpellerFeatures speller;
  private final List<Sample> samples = new ArrayList<>();
  private final Random random = new Random(1);

  /** The places where each word was typed rightly. */
  private final ListMultimap<String, Place> places = ArrayListMultimap.create();

  private int realWordErrors;
  private int nonWordErrors;

  public SampleCollector(SpellerFeatures speller) {
    this.speller = speller;
  }

  /** Adds the lines of one file, each of whose samples gets this weight. */
  public void addFile(List<Example> lines, double weight) throws InputException {
    int first = samples.size();
    int nonWordErrorsBefore = nonWordErrors;
    boolean marksCapitals = marksCapitalizedWords(lines);
    for (Example line : lines) {
      addLine(line, weight, marksCapitals);
    }
    if (nonWordErrors == nonWordErrorsBefore) {
      // A file that marks only real-word errors may hold misspelled non-words that it does not
      // mark.
      samples.subList(first, samples.size()).removeIf(sample -> !sample.realWord());
    }
  }

  /**
   * Puts each misspelling in a place where the files that were added have its word, to learn how to
   * rank fixes.
   */
  public void addPairs(List<Example> pairs) {
    for (Example pair : pairs) {
      List<Place> found = places.get(pair.meant());
      if (!found.isEmpty() && !speller.knows(pair.typed())) {
        Place place = found.get(random.nextInt(found.size()));
        List<CandidateFeatures> candidates = candidatesOf(pair.typed(), place);
        String meant = Words.fold(pair.meant());
        if (candidates.stream().anyMatch(candidate -> candidate.meant().equals(meant))) {
          samples.add(new Sample(candidates, meant, PAIR_WEIGHT, true));
        }
      }
    }
  }

  private List<CandidateFeatures> candidatesOf(String typed, Place place) {
    List<String> tokens = new ArrayList<>(place.tokens());
    tokens.set(place.at(), typed);
    return speller.candidatesIn(tokens).apply(place.at());
  }

  /**
   * Returns the samples. A model with a context network gives each of them twice, with it and
   * without, so that the weights also suit a model that has none.
   */
  public List<Sample> samples() {
    return speller.hasNetwork()
        ? Stream.concat(samples.stream(), samples.stream().map(Sample::withoutNetwork)).toList()
        : samples;
  }

  /** Returns how many errors the files mark on words that the model knows. */
  public int realWordErrors() {
    return realWordErrors;
  }

  /** Returns how many errors the files mark on other words. */
  public int nonWordErrors() {
    return nonWordErrors;
  }

  /**
   * A program that makes errors may spare words with a capital, and its file would teach that those
   * are never wrong.
   */
  private static boolean marksCapitalizedWords(List<Example> lines) throws InputException {
    long all = 0;
    long capitalized = 0;
    for (Example line : lines) {
      for (int start : WordAlignment.errorsByStart(WordAlignment.align(line)).keySet()) {
        all++;
        capitalized += hasCapital(line.typed(), line.typed().offsetByCodePoints(0, start)) ? 1 : 0;
      }
    }
    return capitalized >= MIN_CAPITALIZED_ERRORS * all;
  }

  private static boolean hasCapital(String text, int at) {
    return Character.isUpperCase(text.codePointAt(at));
  }

  private void addLine(Example line, double weight, boolean withCapitals) throws InputException {
    List<Span> spans = speller.tokenize(line.typed());
    List<String> tokens = Lists.transform(spans, Span::text);
    Map<Integer, String> errors = WordAlignment.errorsByStart(WordAlignment.align(line));
    IntFunction<List<CandidateFeatures>> candidates = speller.candidatesIn(tokens);
    for (int at = 0; at < spans.size(); at++) {
      String meant = errors.get(spans.get(at).start());
      if (withCapitals || !hasCapital(tokens.get(at), 0)) {
        add(candidates.apply(at), meant, weight);
      }
      if (meant != null && speller.knows(tokens.get(at))) {
        realWordErrors++;
      } else if (meant != null) {
        nonWordErrors++;
      } else {
        places.put(tokens.get(at), new Place(tokens, at));
        maybeAddWrongArticle(new Place(tokens, at), weight);
      }
      maybeAddWrongSpace(tokens, at, weight);
    }
  }

  private void maybeAddWrongArticle(Place place, double weight) {
    String token = place.tokens().get(place.at());
    int form = speller.articles().indexOf(token);
    if (form >= 0 && random.nextInt(ARTICLES_PER_WRONG_ONE) == 0) {
      add(candidatesOf(speller.articles().get(1 - form), place), token, weight);
    }
  }

  private void maybeAddWrongSpace(List<String> tokens, int at, double weight) {
    String token = tokens.get(at);
    int draw = random.nextInt(WORDS_PER_WRONG_SPACE);
    if (draw == 0
        && at + 1 < tokens.size()
        && LOWER_CASE.matcher(token + tokens.get(at + 1)).matches()) {
      List<String> joined = new ArrayList<>(tokens);
      joined.set(at, token + joined.remove(at + 1));
      add(speller.candidatesIn(joined).apply(at), token + " " + tokens.get(at + 1), weight);
    } else if (draw < 4
        && token.length() >= MIN_SPLIT_LETTERS
        && LOWER_CASE.matcher(token).matches()) {
      // Four draws make up for the three words in four that are too short to split.
      int place = splitPlace(token);
      List<String> split = new ArrayList<>(tokens);
      split.set(at, token.substring(place));
      split.add(at, token.substring(0, place));
      add(speller.candidatesIn(split).apply(at), token, weight);
    }
  }

  /** People split a word where both parts are words, if they can. */
  private int splitPlace(String word) {
    return IntStream.range(2, word.length() - 1)
        .filter(i -> speller.knows(word.substring(0, i)) && speller.knows(word.substring(i)))
        .findFirst()
        .orElse(1 + random.nextInt(word.length() - 1));
  }

  private void add(List<CandidateFeatures> candidates, @Nullable String meant, double weight) {
    if (!candidates.isEmpty()) {
      samples.add(new Sample(candidates, meant, weight));
    }
  }
}
