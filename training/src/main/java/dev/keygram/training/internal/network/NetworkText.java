package dev.keygram.training.internal.network;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.keygram.formats.spi.network.NetworkVocabulary;
import dev.keygram.formats.spi.network.NetworkVocabulary.Token;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.spi.TrainingToken;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The distinct sentences that a network is trained on, in memory. Each distinct {@link
 * NetworkVocabulary#key key} has a number, and a token is twice that, plus one if it has a capital.
 * It is not thread-safe.
 */
public final class NetworkText {
  /** It takes no sentence once it has this many tokens, which need about 400 MB. */
  public static final int MAX_TOKENS = 40_000_000;

  /** The commonest words and signs that get a row of their own. */
  private static final int WORD_ROWS = 15_000;

  private static final int ENDING_ROWS = 800;

  /** A rarer key gets no row, so that even a small text shows how rare words behave. */
  private static final int MIN_COUNT = 3;

  private final LocaleRules rules;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> keys = new ArrayList<>();
  private final IntArrayList counts = new IntArrayList();
  private final LongSet fingerprints = new LongOpenHashSet();
  private final List<int[]> sentences = new ArrayList<>();
  private int tokenCount;

  public NetworkText(LocaleRules rules) {
    this.rules = rules;
  }

  /** Adds the sentences of a line, each with its closing punctuation. */
  public void add(List<TrainingToken> line) {
    int start = 0;
    for (int end = 1; end <= line.size() && !isFull(); end++) {
      if (end == line.size() || line.get(end - 1).endsSentence()) {
        addSentence(line.subList(start, end));
        start = end;
      }
    }
  }

  private void addSentence(List<TrainingToken> sentence) {
    int[] tokens =
        sentence.stream()
            .map(TrainingToken::written)
            .filter(text -> !text.isEmpty())
            .mapToInt(this::encode)
            .toArray();
    Hasher fingerprint = Hashing.murmur3_128().newHasher();
    Arrays.stream(tokens).forEach(fingerprint::putInt);
    if (fingerprints.add(fingerprint.hash().asLong())) {
      sentences.add(tokens);
      tokenCount += tokens.length;
      for (int token : tokens) {
        counts.set(numberOf(token), counts.getInt(numberOf(token)) + 1);
      }
    }
  }

  private int encode(String written) {
    int number =
        numbers.computeIfAbsent(
            NetworkVocabulary.key(written, rules),
            key -> {
              keys.add(key);
              counts.add(0);
              return keys.size() - 1;
            });
    return tokenOf(number) + (Character.isUpperCase(written.codePointAt(0)) ? 1 : 0);
  }

  /** Returns the token of a key that has no capital. */
  static int tokenOf(int number) {
    return 2 * number;
  }

  static int numberOf(int token) {
    return token >> 1;
  }

  static int withoutCapital(int token) {
    return token & ~1;
  }

  public boolean isFull() {
    return tokenCount >= MAX_TOKENS;
  }

  /** Returns the number of tokens that are words, and not numbers or signs. */
  public long wordCount() {
    return IntStream.range(0, keys.size()).filter(this::isWord).mapToLong(this::count).sum();
  }

  List<int[]> sentences() {
    return sentences;
  }

  int keyCount() {
    return keys.size();
  }

  String key(int number) {
    return keys.get(number);
  }

  int count(int number) {
    return counts.getInt(number);
  }

  boolean isWord(int number) {
    return Character.isLetter(keys.get(number).codePointAt(0));
  }

  /** Returns the numbers of the keys that are not too rare to learn from, commonest first. */
  int[] commonKeys() {
    return IntStream.range(0, keys.size())
        .filter(number -> count(number) >= MIN_COUNT)
        .boxed()
        .sorted(Comparator.comparingInt(this::count).reversed())
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Chooses the commonest keys, and the endings that most words have. */
  NetworkVocabulary vocabulary() {
    Multiset<String> endings = LinkedHashMultiset.create();
    keys.forEach(key -> endings.addAll(NetworkVocabulary.endings(key)));
    return new NetworkVocabulary(
        Stream.concat(
                Arrays.stream(commonKeys()).limit(WORD_ROWS).mapToObj(this::key),
                Multisets.copyHighestCountFirst(endings).entrySet().stream()
                    .filter(ending -> ending.getCount() >= MIN_COUNT)
                    .limit(ENDING_ROWS)
                    .map(Multiset.Entry::getElement))
            .toList());
  }

  /** Returns how a vocabulary sees each token, by that token. */
  Token[] tokensIn(NetworkVocabulary vocabulary) {
    return IntStream.range(0, 2 * keys.size())
        .mapToObj(token -> vocabulary.token(key(numberOf(token)), token != withoutCapital(token)))
        .toArray(Token[]::new);
  }
}
