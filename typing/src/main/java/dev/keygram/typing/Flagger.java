package dev.keygram.typing;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.typing.internal.spell.Speller;
import dev.keygram.typing.internal.spell.Suspicion;
import dev.keygram.typing.internal.text.Contexts;
import dev.keygram.typing.internal.text.Word;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the flags of one field. Each word has a {@link Suspicion} that depends on the words near
 * it. One error makes its neighbours look odd too, so neighbours then compete for the blame.
 */
final class Flagger {
  /** The tokens {@code [from, to)}. */
  record Range(int from, int to) {}

  private final List<Word> words;
  private final List<Suspicion> suspicions = new ArrayList<>();
  private final Speller speller;
  private final Contexts contexts;
  private final double minConfidence;

  Flagger(List<Word> words, LanguageModel model, Speller speller, TypingOptions options) {
    this.words = words;
    this.speller = speller;
    contexts = Contexts.forSpelling(words, model, options.sentenceStart(), options.sentenceEnd());
    minConfidence = options.minConfidence();
  }

  /** Follows an edit that the words already show. Returns the tokens whose flags may differ. */
  Range update(int start, int oldEnd, int added) {
    TextField.splice(suspicions, start, oldEnd, Collections.nCopies(added, Suspicion.NONE));
    int from = contexts.reachLeft(start);
    int to = contexts.reachRight(start + added);
    for (int i = from; i < to; i++) {
      suspicions.set(i, speller.examine(words.get(i), contexts, i));
    }
    return new Range(Math.max(0, from - 1), Math.min(words.size(), to + 1));
  }

  @Nullable Correction flag(int index) {
    Suspicion own = suspicions.get(index);
    if (own.odds() == 0) {
      return null;
    }
    Word word = words.get(index);
    boolean realWord = word.id() != Vocabulary.UNKNOWN;
    double rivals = realWord ? odds(index - 1) + odds(index + 1) : 0;
    float confidence = (float) (own.odds() / (1 + own.odds() + rivals));
    return confidence < minConfidence
        ? null
        : new Correction(
            realWord,
            confidence,
            own.suggestions().stream().map(word::respell).distinct().toList());
  }

  private double odds(int index) {
    boolean rival =
        index >= 0 && index < words.size() && words.get(index).id() != Vocabulary.UNKNOWN;
    return rival ? suspicions.get(index).odds() : 0;
  }
}
