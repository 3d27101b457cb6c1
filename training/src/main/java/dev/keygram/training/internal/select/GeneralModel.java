package dev.keygram.training.internal.select;

import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.LetterCase;
import dev.keygram.formats.model.State;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.Vocabularies;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.training.internal.text.CorpusReader;
import dev.keygram.typing.spi.TrainingToken;
import dev.keygram.typing.spi.TrainingTokenizer;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;

/** The model that a text is compared with. It is immutable. */
public final class GeneralModel {
  /** Hears of each line's words and signs. */
  interface LineSink {
    void add(List<TrainingToken> line) throws IOException;
  }

  private final LanguageModel model;
  private final List<String> words;
  private final LetterCase letterCase;
  private final TrainingTokenizer tokenizer;

  public GeneralModel(LanguageModel model) {
    this.model = model;
    Vocabulary vocabulary = model.vocabulary();
    words =
        IntStream.range(0, vocabulary.size())
            .filter(
                id ->
                    id != Vocabulary.UNKNOWN
                        && id != vocabulary.sentenceStart()
                        && id != vocabulary.sentenceEnd())
            .mapToObj(vocabulary::word)
            .toList();
    letterCase = Vocabularies.letterCase(vocabulary);
    tokenizer = new TrainingTokenizer(vocabulary.locale(), words, false, false, false);
  }

  /** Returns its words, likeliest first, without {@code <unk>} and the sentence markers. */
  public List<String> words() {
    return words;
  }

  /** Returns the rules of its locale. */
  public LocaleRules rules() {
    return LocaleRules.of(model.vocabulary().locale());
  }

  /** Returns a dictionary's word in the case that this model would have it in. */
  public String inOwnCase(String word) {
    LocaleRules rules = rules();
    return switch (letterCase) {
      case LOWER -> rules.fold(word);
      case UPPER -> rules.upper(rules.plain(word));
      case MIXED -> rules.plain(word);
    };
  }

  boolean has(String word) {
    return model.vocabulary().id(word) != Vocabulary.UNKNOWN;
  }

  /** Returns the probability of some words in a row, out of context, or 0 if it lacks one. */
  double probability(String... phrase) {
    State context = model.newState();
    double log10 = 0;
    for (String word : phrase) {
      if (!has(word)) {
        return 0;
      }
      State next = model.newState();
      log10 += model.score(context, model.vocabulary().id(word), next);
      context = next;
    }
    return StrictMath.pow(10, log10);
  }

  /** Returns the sentences of a line that have words. */
  List<List<String>> sentences(List<TrainingToken> line) {
    return tokenizer.sentences(line).stream().filter(sentence -> !sentence.isEmpty()).toList();
  }

  /**
   * Reads the files of one source as raw text, in this model's case and with its way of splitting
   * words.
   *
   * @throws InputException if they have no words
   */
  void read(TextSource source, ProgressListener listener, LineSink sink) throws IOException {
    LongAdder linesWithWords = new LongAdder();
    new CorpusReader(source.files(), listener)
        .forEachText(
            "Reading " + source.name(),
            lines -> {
              while (lines.next()) {
                List<TrainingToken> line = tokenizer.tokens(lines.text());
                if (line.stream().anyMatch(token -> !token.counted().isEmpty())) {
                  sink.add(line);
                  linesWithWords.increment();
                }
              }
            });
    if (linesWithWords.sum() == 0) {
      throw new InputException(source.name(), "there are no words in it");
    }
  }
}
