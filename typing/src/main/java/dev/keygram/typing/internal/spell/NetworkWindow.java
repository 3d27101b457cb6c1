package dev.keygram.typing.internal.spell;

import static java.util.Objects.requireNonNull;

import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.network.ContextNetwork;
import dev.keygram.formats.spi.network.NetworkVocabulary;
import dev.keygram.formats.spi.network.NetworkVocabulary.Token;
import dev.keygram.typing.internal.text.ContextFinder;
import dev.keygram.typing.internal.text.Word;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks a model's {@link ContextNetwork} how well words fit in the place of one token of a field. It
 * is not thread-safe.
 */
final class NetworkWindow {
  private final ContextNetwork network;
  private final NetworkVocabulary vocabulary;
  private final ContextFinder contexts;
  private final SpellingIndex index;
  private int place;

  /**
   * The encoded context, or null until it is needed. Most words have no candidate that is worth its
   * cost.
   */
  private float @Nullable [] context;

  private double typedGain;

  NetworkWindow(ContextNetwork network, ContextFinder contexts, SpellingIndex index) {
    this.network = network;
    this.contexts = contexts;
    this.index = index;
    vocabulary = network.vocabulary();
  }

  void moveTo(int at) {
    place = at;
    context = null;
  }

  /** Returns how much likelier, in log10, the context makes a word. */
  double gain(Candidate word) {
    return network.log10Gain(
        encoded(),
        word.isOneKnownWord()
            ? index.known(word.first()).token(vocabulary)
            : token(index.folded(word)));
  }

  /** Returns the same for the typed word, or 0 if the model lacks it. */
  double typedGain() {
    requireNonNull(encoded());
    return typedGain;
  }

  private float[] encoded() {
    if (context == null) {
      List<Token> tokens = new ArrayList<>(2 * ContextNetwork.SIDE);
      addSide(-1, tokens);
      addSide(1, tokens);
      context = network.encode(tokens);
      typedGain =
          contexts.id(place) == Vocabulary.UNKNOWN
              ? 0
              : network.log10Gain(context, index.known(contexts.id(place)).token(vocabulary));
    }
    return context;
  }

  /**
   * Adds the tokens on one side, nearest first. A caller's token may have a sign on each side of
   * its word, which the network sees apart from it.
   *
   * @param step -1 for those before the place, and 1 for those after it
   */
  private void addSide(int step, List<Token> tokens) {
    int full = tokens.size() + ContextNetwork.SIDE;
    Token edge = step < 0 ? NetworkVocabulary.START : NetworkVocabulary.END;
    addSigns(contexts.word(place), step, tokens, full);
    for (int at = place + step; tokens.size() < full; at += step) {
      int boundary = step < 0 ? at : at - 1;
      if (boundary >= 0 && contexts.endsSentence(boundary)) {
        fill(tokens, full, edge);
      } else if (at < 0 || at == contexts.size()) {
        boolean known = step < 0 ? contexts.startsAtSentence() : contexts.endsAtSentence();
        fill(tokens, full, known ? edge : NetworkVocabulary.UNSEEN);
      } else {
        Word word = contexts.word(at);
        addSigns(word, -step, tokens, full);
        if (tokens.size() < full && (word.start() < word.end() || word.typed().isEmpty())) {
          tokens.add(word.typed().isEmpty() ? NetworkVocabulary.UNSEEN : core(word));
        }
        addSigns(word, step, tokens, full);
      }
    }
  }

  /**
   * Adds the signs before a word, or with a positive side those after it, if there are any and they
   * fit.
   */
  private void addSigns(Word word, int side, List<Token> tokens, int full) {
    if (tokens.size() < full && (side < 0 ? word.opens() : word.closes())) {
      tokens.add(
          token(
              side < 0
                  ? word.typed().substring(0, word.start())
                  : word.typed().substring(word.end())));
    }
  }

  private static void fill(List<Token> tokens, int full, Token filler) {
    while (tokens.size() < full) {
      tokens.add(filler);
    }
  }

  /** Returns a token without the signs around its word. */
  private Token core(Word word) {
    if (word.id() == Vocabulary.UNKNOWN || word.id() == Word.PUNCTUATION) {
      return token(word.typed().substring(word.start(), word.end()));
    }
    Token lower = index.known(word.id()).token(vocabulary);
    return Character.isUpperCase(word.typed().codePointAt(word.start()))
        ? new Token(lower.word(), lower.ending(), true)
        : lower;
  }

  private Token token(String text) {
    return vocabulary.token(
        NetworkVocabulary.key(text, index.rules()), Character.isUpperCase(text.codePointAt(0)));
  }
}
