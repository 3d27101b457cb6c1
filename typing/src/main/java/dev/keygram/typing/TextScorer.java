package dev.keygram.typing;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.typing.internal.spell.Speller;
import dev.keygram.typing.internal.text.Conventions;
import dev.keygram.typing.internal.text.Segmenter;
import dev.keygram.typing.internal.text.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Scores and checks text with one model. Any number of threads may share it, and should, because it
 * builds an index of the vocabulary when it is first asked for flags.
 *
 * <pre>{@code
 * TextScorer scorer = new TextScorer(Models.open(Path.of("en-us.kgm")));
 * ScoredText result = scorer.scoreText("a letter form home", TypingOptions.SENTENCE.withFlags(0.8));
 * }</pre>
 */
public final class TextScorer {
  private final LanguageModel model;
  private final Conventions conventions;
  private final Tokenizer tokenizer;
  private final Supplier<Speller> speller;

  public TextScorer(LanguageModel model) {
    this.model = model;
    conventions = new Conventions(model.vocabulary(), model.info().letterCase());
    tokenizer = new Tokenizer(conventions, new Segmenter(model));
    speller = Suppliers.memoize(() -> new Speller(model));
  }

  /** Returns an empty field. */
  public TextField newField(TypingOptions options) {
    return new TextField(model, conventions, options.flags() ? speller.get() : null, options);
  }

  /** Gives each token one result. */
  public ScoredText scoreTokens(List<String> tokens, TypingOptions options) {
    TextField field = newField(options);
    field.replace(0, 0, tokens);
    return new ScoredText(field.positions(), List.of(), field.sentenceEnd());
  }

  /** Tokenizes and normalizes a text. Punctuation that the model lacks gets no result. */
  public ScoredText scoreText(String text, TypingOptions options) {
    List<Span> typed = tokenizer.split(text);
    TextField field = newField(options.normalized());
    field.replace(0, 0, Lists.transform(typed, Span::text));
    List<Position> positions = new ArrayList<>();
    List<Span> spans = new ArrayList<>();
    for (int i = 0; i < typed.size(); i++) {
      if (field.position(i).order() > 0) {
        positions.add(field.position(i));
        spans.add(new Span(field.word(i).normalized(), typed.get(i).start(), typed.get(i).end()));
      }
    }
    return new ScoredText(positions, spans, field.sentenceEnd());
  }
}
