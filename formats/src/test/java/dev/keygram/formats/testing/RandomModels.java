package dev.keygram.formats.testing;

import dev.keygram.formats.internal.bits.Hashing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Makes models and texts from a seeded generator. */
public final class RandomModels {
  private RandomModels() {}

  /** Returns a generator whose first draws differ widely even between neighbouring seeds. */
  public static Random generator(long seed) {
    return new Random(Hashing.mix(seed));
  }

  /** Returns a model of any order up to 8, which may lack markers, prefixes and suffixes. */
  public static ReferenceModel quirky(Random random) {
    int order = 1 + random.nextInt(8);
    List<String> words = new ArrayList<>(words(1 + random.nextInt(random.nextBoolean() ? 6 : 300)));
    for (String marker : List.of("<s>", "</s>", "<unk>", "caf\u00e9", "\u4e2d\u6587")) {
      if (random.nextInt(4) > 0) {
        words.add(marker);
      }
    }
    boolean gaps = random.nextBoolean();
    ReferenceModel model = new ReferenceModel(order);
    Consumer<List<String>> add =
        ngram ->
            model.put(
                ngram,
                prob(random),
                ngram.size() == order || random.nextInt(3) == 0
                    ? 0
                    : (float) (0.5 - 2 * random.nextDouble()));
    words.forEach(word -> add.accept(List.of(word)));
    for (int phrases = random.nextInt(120); phrases > 0; phrases--) {
      List<String> phrase =
          random.ints(1 + random.nextInt(order), 0, words.size()).mapToObj(words::get).toList();
      for (int from = 0; from < phrase.size(); from++) {
        for (int to = from + 2; to <= phrase.size(); to++) {
          if (!gaps || random.nextInt(3) > 0) {
            add.accept(phrase.subList(from, to));
          }
        }
      }
    }
    return model;
  }

  private static float prob(Random random) {
    return switch (random.nextInt(60)) {
      case 0 -> -99;
      case 1 -> Float.NEGATIVE_INFINITY;
      case 2 -> 0;
      default -> (float) (-5 * random.nextDouble());
    };
  }

  /** Returns a model whose contexts sum to one. It has all prefixes, but may lack suffixes. */
  public static ReferenceModel normalized(Random random, int order, int wordCount) {
    ReferenceModel model = new ReferenceModel(order);
    List<String> words = ReferenceModel.append(words(wordCount), "</s>");
    share(model, List.of(), words, 1, random);
    model.put(List.of("<s>"), -99, 0);
    for (int n = 1; n < order; n++) {
      for (List<String> context : List.copyOf(model.ngrams().keySet())) {
        if (context.size() == n && !context.contains("</s>")) {
          List<String> next = new ArrayList<>(words);
          Collections.shuffle(next, random);
          share(
              model,
              context,
              next.subList(0, random.nextInt(Math.min(5, words.size()))),
              0.2 + 0.7 * random.nextDouble(),
              random);
          model.normalize(context);
        }
      }
    }
    return model;
  }

  private static void share(
      ReferenceModel model, List<String> context, List<String> words, double mass, Random random) {
    double[] weights = random.doubles(words.size(), 0.05, 1).toArray();
    double total = Arrays.stream(weights).sum();
    for (int i = 0; i < weights.length; i++) {
      model.put(
          ReferenceModel.append(context, words.get(i)), Math.log10(mass * weights[i] / total), 0);
    }
  }

  /** Returns a trigram model with no gaps, and blocks of children both long and short. */
  public static ReferenceModel large(Random random, int wordCount, int phrases) {
    ReferenceModel model = new ReferenceModel(3);
    List<String> words = words(wordCount);
    words.forEach(word -> model.put(List.of(word), -3 - random.nextFloat(), -random.nextFloat()));
    for (int i = 0; i < phrases; i++) {
      List<String> phrase =
          random.doubles(3).mapToObj(x -> words.get((int) (Math.pow(x, 6) * wordCount))).toList();
      model.put(phrase.subList(1, 3), -3 * random.nextFloat(), 0);
      model.put(phrase.subList(0, 2), -3 * random.nextFloat(), -random.nextFloat());
      model.put(phrase, -3 * random.nextFloat(), 0);
    }
    return model;
  }

  private static List<String> words(int count) {
    return IntStream.range(0, count).mapToObj(i -> "w" + i).toList();
  }

  /** Returns a text of the model's own n-grams, with an unknown word here and there. */
  public static List<String> text(ReferenceModel model, Random random, int length) {
    List<List<String>> ngrams = List.copyOf(model.ngrams().keySet());
    List<String> text = new ArrayList<>();
    while (text.size() < length) {
      text.addAll(
          random.nextInt(12) == 0
              ? List.of("never-seen")
              : ngrams.get(random.nextInt(ngrams.size())));
    }
    return text.subList(0, length);
  }
}
