package dev.keygram.typing.internal.mix;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.DictionaryCoverage;
import dev.keygram.formats.spi.model.WrittenForms;
import dev.keygram.formats.spi.network.ContextNetwork;
import dev.keygram.formats.spi.table.NgramTableBuilder;
import dev.keygram.typing.internal.text.ContextScorer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The words of several models together, with each model's id for each. It is immutable. */
final class MixedVocabulary
    implements Vocabulary, DictionaryCoverage, WrittenForms.Source, ContextNetwork.Source {
  private final List<Vocabulary> parts;
  private final Vocabulary words;
  private final int[][] partIds;
  private final WrittenForms forms;

  MixedVocabulary(List<LanguageModel> models) {
    parts = models.stream().map(LanguageModel::vocabulary).toList();
    // A table of unigrams gives likelier words lower ids, as every vocabulary must.
    NgramTableBuilder builder = new NgramTableBuilder(1);
    Map<String, Float> best = new LinkedHashMap<>();
    for (LanguageModel model : models) {
      ContextScorer scorer = new ContextScorer(model);
      for (int id = 1; id < model.vocabulary().size(); id++) {
        scorer.rewind();
        best.merge(model.vocabulary().word(id), scorer.add(id), Math::max);
      }
    }
    best.forEach((word, log10Prob) -> builder.add(new int[] {builder.addWord(word)}, log10Prob, 0));
    words = builder.build(Map.of()).vocabulary();
    partIds =
        parts.stream()
            .map(
                part ->
                    IntStream.range(0, words.size()).map(id -> part.id(words.word(id))).toArray())
            .toArray(int[][]::new);
    forms = MixedForms.of(models, words, partIds);
  }

  int partId(int part, int id) {
    return partIds[part][id];
  }

  @Override
  public WrittenForms writtenForms() {
    return forms;
  }

  /**
   * Returns that of the first model that has one, since a mix's weights may change with each
   * request.
   */
  @Override
  public @Nullable ContextNetwork contextNetwork() {
    return parts.stream().map(ContextNetwork::of).filter(Objects::nonNull).findFirst().orElse(null);
  }

  @Override
  public Locale locale() {
    return parts.get(0).locale();
  }

  @Override
  public int size() {
    return words.size();
  }

  @Override
  public int id(String word) {
    return words.id(word);
  }

  @Override
  public int id(byte[] utf8, int from, int to) {
    return words.id(utf8, from, to);
  }

  @Override
  public boolean inDictionary(String word) {
    return parts.stream().anyMatch(part -> part.inDictionary(word));
  }

  @Override
  public boolean hasCompleteDictionary() {
    return parts.stream().anyMatch(DictionaryCoverage::isComplete);
  }

  @Override
  public String word(int id) {
    return words.word(id);
  }

  @Override
  public int sentenceStart() {
    return words.sentenceStart();
  }

  @Override
  public int sentenceEnd() {
    return words.sentenceEnd();
  }
}
