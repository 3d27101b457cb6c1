package dev.keygram.typing.internal.spell;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.network.ContextNetwork;
import dev.keygram.formats.spi.network.NetworkVocabulary;
import dev.keygram.formats.spi.network.NetworkVocabulary.Token;
import dev.keygram.locales.spi.LocaleRules;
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
  double gain(Candidate word) { return network.log10Gain(encoded(), word.isOneKnownWord() ? index.known(word.first()).token(vocabulary) : token(index.folded(word)));
  }

  /** Returns the same for the typed word, or 0 if the model lacks it. */
  double typedGain() {
    requireNonNull(encoded());
    return typedGain;
  }

  private float[] encoded() {
    if (context == null) {
      List<Token> tokens =
          side(
              -1, contexts.startsAtSentence() ? NetworkVocabulary.START : NetworkVocabulary.UNSEEN);
      tokens.addAll(
          side(1, contexts.endsAtSentence() ? NetworkVocabulary.END : NetworkVocabulary.UNSEEN));
      context = network.encode(tokens);
      typedGain =
          contexts.id(place) == Vocabulary.UNKNOWN
              ? 0
              : network.log10Gain(context, index.known(contexts.id(place)).token(vocabulary));
    }
    return context;
  }

  /**
   * Returns the tokens on one side, nearest first.
   *
   * @param step -1 for those before the place, and 1 for those after it
   * @param beyond what lies past that end of the field
   */
  private List<Token> side(int step, Token beyond) {
    Word word = contexts.word(place);
    List<Token> tokens = new ArrayList<>();
    if (step < 0 ? word.opens() : word.closes()) {
      tokens.add(Iterables.getLast(parts(place, step)));
    }
    for (int at = place + step; tokens.size() < ContextNetwork.SIDE; at += step) {
      int boundary = step < 0 ? at : at - 1;
      if (boundary >= 0 && contexts.endsSentence(boundary)) {
        return padded(tokens, step < 0 ? NetworkVocabulary.START : NetworkVocabulary.END);
      } else if (at < 0 || at == contexts.size()) {
        return padded(tokens, beyond);
      }
      tokens.addAll(parts(at, step));
    }
    return padded(tokens, beyond);
  }

  private static List<Token> padded(List<Token> tokens, Token filler) {
    List<Token> side = new ArrayList<>(2 * ContextNetwork.SIDE);
    for (int i = 0; i < ContextNetwork.SIDE; i++) {
      side.add(i < tokens.size() ? tokens.get(i) : filler);
    }
    return side;
  }

  /**
   * A caller's token may have a sign on each side of its word, which the network sees apart from
   * it.
   */
  private List<Token> parts(int at, int step) {
    Word word = contexts.word(at);
    String typed = word.typed();
    List<Token> parts = new ArrayList<>(3);
    if (word.opens()) {
      parts.add(token(typed.substring(0, word.start())));
    }
    if (word.start() < word.end()) {
      parts.add(core(word));
    }
    if (word.closes()) {
      parts.add(token(typed.substring(word.end())));
    }
    if (parts.isEmpty()) {
      parts.add(NetworkVocabulary.UNSEEN);
    }
    return step < 0 ? Lists.reverse(parts) : parts;
  }

  /** Returns a token without the signs around its word. */
  private Token core(Word word) {
    if (word.id() == Vocabulary.UNKNOWN || word.id() == Word.PUNCTUATION) {
      return token(word.typed().substring(word.start(), word.end()));
    }
    Token lower = index.known(word.id()).token(vocabulary);
    return Character.isUpperCase(word.typed().codePointAt(word.start())) ? new Token(lower.word(), lower.ending(), true) : lower;
  }

  private Token token(String text) {
    return vocabulary.token(
        NetworkVocabulary.key(text, index.rules()), Character.isUpperCase(text.codePointAt(0)));
  }
}
