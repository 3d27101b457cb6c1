package dev.keygram.typing.internal.text;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.internal.Formats;
import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.table.TableBuilder;
import dev.keygram.formats.internal.train.TextHarvest;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.LetterCase;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.typing.Span;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns raw text into sentences to train on, with the tokenizer that the model will later meet. It
 * is immutable.
 */
public final class TrainingText {
  private static final int BATCH_CHARS = 1 << 18;

  private final TokenNormalizer normalizer;
  private final Tokenizer tokenizer;
  private final boolean keepPunctuation;

  /**
   * Sets the conventions.
   *
   * @param vocabulary the model's words if they are fixed, which then decide where hyphens and
   *     unspaced scripts split
   * @param characters whether each letter of a script without spaces is a token
   * @param keepPunctuation whether signs are tokens; otherwise they go, and a full stop or the like
   *     ends a sentence
   */
  public TrainingText(
      List<String> vocabulary, boolean characters, boolean keepCase, boolean keepPunctuation) {
    TableBuilder uniform = new TableBuilder();
    vocabulary.forEach(word -> uniform.add(new int[] {uniform.addWord(word)}, 1, -1, 0));
    LanguageModel guide =
        BackoffModel.compile(uniform.build(), Formats.named("exact"), FormatOptions.NONE);
    normalizer =
        new TokenNormalizer(
            guide.vocabulary(),
            !vocabulary.isEmpty()
                ? guide.info().letterCase()
                : keepCase ? LetterCase.MIXED : LetterCase.LOWER);
    tokenizer =
        new Tokenizer(
            normalizer::knows,
            (characters || !vocabulary.isEmpty())
                ? new Segmenter(guide)::split
                : (chars, from, to, spans) -> spans.add(Tokenizer.span(chars, from, to)));
    this.keepPunctuation = keepPunctuation;
  }

  /** Returns a line's sentences, some of which may be empty. */
  List<List<String>> sentences(String line) {
    List<List<String>> sentences = new ArrayList<>(List.of(new ArrayList<>()));
    for (Span span : tokenizer.split(line)) {
      Word word = normalizer.analyze(span.text());
      String token =
          word.id() == Word.PUNCTUATION
              ? keepPunctuation ? TokenNormalizer.plain(span.text()) : ""
              : word.normalized();
      if (!token.isEmpty()) {
        sentences.get(sentences.size() - 1).add(token);
      }
      if (word.endsSentence() && !keepPunctuation) {
        sentences.add(new ArrayList<>());
      }
    }
    return sentences;
  }

  /**
   * Tokenizes a file on every core. Returns how many of its tokens look like whole phrases of a
   * script without spaces.
   */
  @CanIgnoreReturnValue
  public long read(LineReader lines, TextHarvest harvest) throws IOException {
    long phrases = 0;
    for (boolean more = true; more; ) {
      List<String> batch = new ArrayList<>();
      for (int chars = 0; chars < BATCH_CHARS && more; ) {
        more = lines.next();
        String line = more ? lines.text() : "";
        batch.add(line);
        chars += line.length() + 1;
      }
      for (List<String> sentence :
          batch.parallelStream().flatMap(line -> sentences(line).stream()).toList()) {
        harvest.add(sentence);
        for (String token : sentence) {
          phrases +=
              token.length() > Segmenter.MAX_WORD && Characters.isUnspaced(token.codePointAt(0))
                  ? 1
                  : 0;
        }
      }
    }
    return phrases;
  }
}
