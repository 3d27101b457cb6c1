package dev.keygram.formats.internal.prune;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PruningTest {
  private static NgramTrie trie(String arpa) {
    return NgramTrie.of(TestModels.table(arpa));
  }

  private static ReferenceModel model(long seed) {
    Random random = new Random(seed);
    return RandomModels.normalized(random, 2 + random.nextInt(3), 3 + random.nextInt(5));
  }

  /** Drops one n-gram, renormalizes its context, and sums over every word. */
  private static double bruteForceLoss(ReferenceModel model, List<String> ngram) {
    List<String> context = ngram.subList(0, ngram.size() - 1);
    ReferenceModel pruned = new ReferenceModel(model.order());
    pruned.ngrams().putAll(model.ngrams());
    pruned.ngrams().remove(ngram);
    pruned.normalize(context);
    double log10Context =
        model.log10Prob(List.of(context.get(0).equals("<s>") ? "</s>" : context.get(0)));
    for (int length = 2; length <= context.size(); length++) {
      log10Context += model.log10Prob(context.subList(0, length));
    }
    double divergence = 0;
    for (String word : model.words()) {
      double before = model.log10Prob(ReferenceModel.append(context, word));
      double after = pruned.log10Prob(ReferenceModel.append(context, word));
      divergence += Math.pow(10, log10Context + before) * (before - after) * Math.log(10);
    }
    return Math.expm1(divergence);
  }

  @Property(tries = 40, seed = "1")
  void lossesEqualBruteForceRelativeEntropy(@ForAll long seed) {
    ReferenceModel model = model(seed);
    NgramTrie table = trie(model.toArpa());
    StolckePruner pruner = new StolckePruner(table);
    for (List<String> ngram : model.ngrams().keySet()) {
      if (ngram.size() > 1) {
        int index =
            table.find(ngram.stream().mapToInt(table.vocabulary()::id).toArray(), 0, ngram.size());
        double expected = bruteForceLoss(model, ngram);
        assertThat((double) pruner.loss(ngram.size(), index))
            .isCloseTo(expected, within(1e-8 + 1e-3 * expected));
      }
    }
  }

  @Property(tries = 40, seed = "2")
  void keepsTheCostlyNgramsAndTheirPrefixes(@ForAll long seed) throws IOException {
    ReferenceModel model = model(seed);
    double threshold = Math.pow(10, -1 - Math.floorMod(seed, 4));
    Set<List<String>> expected = new HashSet<>();
    for (List<String> ngram : model.ngrams().keySet()) {
      if (ngram.size() == 1 || bruteForceLoss(model, ngram) >= threshold) {
        IntStream.rangeClosed(1, ngram.size())
            .forEach(length -> expected.add(ngram.subList(0, length)));
      }
    }
    ReferenceModel pruned =
        ReferenceModel.parse(
            TestModels.arpa(new StolckePruner(trie(model.toArpa())).prune(threshold)));
    assertThat(pruned.ngrams().keySet()).isEqualTo(expected);
    assertSumsToOne(pruned, model);
  }

  @Property(tries = 30, seed = "3")
  void sumsToOneEvenIfTheSourceLacksPrefixes(@ForAll long seed) throws IOException {
    ReferenceModel model = RandomModels.normalized(new Random(seed), 3, 12);
    Random random = new Random(seed);
    ReferenceModel holed = new ReferenceModel(3);
    holed.ngrams().putAll(model.ngrams());
    holed.ngrams().keySet().removeIf(ngram -> ngram.size() == 2 && random.nextBoolean());
    assertSumsToOne(
        ReferenceModel.parse(TestModels.arpa(new StolckePruner(trie(holed.toArpa())).prune(1e-5))),
        model);
  }

  @Property(tries = 60, seed = "4")
  void givesAReadableModelWhateverTheValues(@ForAll long seed) throws IOException {
    NgramTrie pruned =
        new StolckePruner(trie(RandomModels.quirky(new Random(seed)).toArpa())).prune(1e-4);
    assertThat(TestModels.table(TestModels.arpa(pruned)).counts()).isEqualTo(pruned.counts());
  }

  @Property(tries = 30, seed = "5")
  void aVocabularyLimitKeepsTheLikeliestWordsAndTheMarkers(@ForAll long seed) throws IOException {
    ReferenceModel model = RandomModels.normalized(new Random(seed), 3, 20);
    ReferenceModel limited =
        ReferenceModel.parse(TestModels.arpa(VocabularyLimit.apply(trie(model.toArpa()), 10)));
    Stream<String> likeliest =
        model.words().stream()
            .filter(word -> word.startsWith("w"))
            .sorted(Comparator.comparingDouble(word -> -model.log10Prob(List.of(word))))
            .limit(8);
    assertThat(limited.words())
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(likeliest, Stream.of("<s>", "</s>")).toList());
    assertSumsToOne(limited, limited);
  }

  private static void assertSumsToOne(ReferenceModel pruned, ReferenceModel contexts) {
    assertThat(pruned.total(List.of())).isCloseTo(1, within(1e-5));
    contexts
        .ngrams()
        .keySet()
        .forEach(
            context ->
                assertThat(pruned.total(context))
                    .as("after %s", context)
                    .isCloseTo(1, within(1e-5)));
  }
}
