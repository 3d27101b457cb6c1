package dev.keygram.formats.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keygram.formats.internal.bits.GolombMap;
import dev.keygram.formats.internal.bits.Hashing;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.locales.spi.LocaleRules;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;

/**
 * Words that are spelled right although the vocabulary lacks them, kept as McIlroy's {@code spell}
 * kept its dictionary: as hashes in a {@link GolombMap}, at about 15 bits a word. They can't be
 * listed, and one other word in 4,096 passes for one of them. It is immutable.
 */
public final class ValidWords {
  private static final double RATE = 1.0 / 4096;

  private final GolombMap.Parts parts;
  private final GolombMap set;

  public ValidWords(GolombMap.Parts parts) {
    this.parts = parts;
    set = new GolombMap(parts);
  }

  /** Keeps those of some words that a vocabulary lacks. */
  public static ValidWords of(Collection<String> words, Vocabulary vocabulary) {
    LocaleRules rules = LocaleRules.of(vocabulary.locale());
    long[] hashes =
        words.stream()
            .map(word -> fold(word, rules))
            .filter(folded -> vocabulary.id(folded) == Vocabulary.UNKNOWN)
            .mapToLong(ValidWords::hash)
            .sorted()
            .distinct()
            .toArray();
    GolombMap.KeySpace space = GolombMap.KeySpace.of(hashes.length, RATE);
    long[] keys = Arrays.stream(hashes).map(space::key).sorted().distinct().toArray();
    return new ValidWords(GolombMap.encode(space, keys, new int[keys.length], keys.length));
  }

  private static String fold(String word, LocaleRules rules) {
    if (!rules.equals(LocaleRules.NONE)) {
      return rules.lower(rules.plain(word));
    }
    return Normalizer.normalize(word, Normalizer.Form.NFC)
        .replace('\u2019', '\'')
        .toLowerCase(Locale.ROOT);
  }

  private static long hash(String folded) {
    long hash = 0;
    for (byte b : folded.getBytes(UTF_8)) {
      hash = Hashing.extend(hash, b & 0xFF);
    }
    return hash;
  }

  public GolombMap.Parts parts() {
    return parts;
  }

  boolean contains(String word, LocaleRules rules) {
    return set.get(hash(fold(word, rules))) != GolombMap.ABSENT;
  }
}
