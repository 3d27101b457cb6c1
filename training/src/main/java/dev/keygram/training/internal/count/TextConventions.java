package dev.keygram.training.internal.count;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.typing.spi.TrainingTokenizer;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/**
 * How a text becomes tokens, which its counts alone do not show.
 *
 * @param raw whether it goes through the tokenizer, or has its tokens already
 * @param language its BCP 47 tag, which is {@code und} for none
 */
public record TextConventions(
    boolean raw,
    String language,
    boolean keepCase,
    boolean keepPunctuation,
    boolean splitCharacters)
    implements Serializable {
  public TextConventions {
    checkArgument(
        raw || !(keepCase || keepPunctuation || splitCharacters),
        "keeping case or punctuation, and splitting into characters, are only for raw text");
  }

  public Locale locale() {
    return Locale.forLanguageTag(language);
  }

  /** Returns the same conventions for text in another language. */
  public TextConventions withLocale(Locale locale) {
    return new TextConventions(
        raw, locale.toLanguageTag(), keepCase, keepPunctuation, splitCharacters);
  }

  /** Refuses a fixed vocabulary beside a setting that it would overrule. */
  public void check(List<String> vocabulary) {
    checkArgument(
        vocabulary.isEmpty() || !(keepCase || splitCharacters),
        "a fixed vocabulary decides the case and the splitting, so neither can be set beside it");
  }

  /** Returns the tokenizer for raw text, given the model's words if they are fixed. */
  public TrainingTokenizer tokenizer(List<String> vocabulary) {
    return new TrainingTokenizer(locale(), vocabulary, splitCharacters, keepCase, keepPunctuation);
  }

  /** Returns what a compiled model records of them. */
  public String description() {
    return raw
        ? (splitCharacters ? "characters" : "words") + (keepPunctuation ? " and punctuation" : "")
        : "tokenized";
  }
}
