package dev.keygram.formats.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keygram.formats.internal.bits.GolombMap;
import dev.keygram.formats.internal.bits.Hashing;
import dev.keygram.formats.spi.model.WordRole;
import dev.keygram.locales.spi.LocaleRules;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One set of {@link ValidWords}, kept as McIlroy's {@code spell} kept its dictionary: as hashes in
 * a {@link GolombMap}, at about 15 bits a word. They can't be listed, and one other word in 4,096
 * passes for one of them. It is immutable.
 *
 * <p>Compounds, as in German, are too many to list. So their parts are kept, each hashed with its
 * {@link WordRole}, and a word is valid if it splits into a first part, any middle ones and a last.
 */
public final class HashedWords {
  /** Bounds the search for a compound's parts, which takes up to the square of its length. */
  private static final int MAX_COMPOUND_BYTES = 128;

  private final GolombMap.Parts parts;
  private final @Nullable Locale locale;
  private final GolombMap set;
  private final boolean hasCompounds;

  /**
   * Takes a stored set.
   *
   * @param locale the one by whose rules its words were folded, or null if that is the model's
   */
  public HashedWords(GolombMap.Parts parts, @Nullable Locale locale) {
    this.parts = parts;
    this.locale = locale;
    set = new GolombMap(parts);
    hasCompounds = has(hash("", WordRole.FIRST_PART)) && has(hash("", WordRole.LAST_PART));
  }

  static String fold(String word, LocaleRules rules) {
    if (!rules.equals(LocaleRules.NONE)) {
      return rules.lower(rules.plain(word));
    }
    return Normalizer.normalize(word, Normalizer.Form.NFC)
        .replace('\u2019', '\'')
        .toLowerCase(Locale.ROOT);
  }

  private static long seed(WordRole role) {
    // The other roles start as if from a value that no byte has.
    return switch (role) {
      case WORD -> 0;
      case FIRST_PART -> Hashing.extend(0, 256);
      case MIDDLE_PART -> Hashing.extend(0, 257);
      case LAST_PART -> Hashing.extend(0, 258);
      case NO_COMPOUND -> Hashing.extend(0, 259);
    };
  }

  static long hash(String folded, WordRole role) {
    long hash = seed(role);
    for (byte b : folded.getBytes(UTF_8)) {
      hash = Hashing.extend(hash, b & 0xFF);
    }
    return hash;
  }

  public GolombMap.Parts parts() {
    return parts;
  }

  /** Returns the locale by whose rules its words were folded, or null if that is the model's. */
  public @Nullable Locale locale() {
    return locale;
  }

  /** Returns the set that finds the same words in a model of another locale. */
  HashedWords moved(Locale from, Locale to) {
    Locale own = locale == null ? from : locale;
    return new HashedWords(parts, own.equals(to) ? null : own);
  }

  boolean isSameAs(HashedWords other) {
    return Objects.equals(locale, other.locale)
        && Arrays.equals(parts.stream().toArray(), other.parts.stream().toArray())
        && Arrays.equals(parts.index().toArray(), other.parts.index().toArray());
  }

  boolean contains(String word, Locale modelLocale) {
    String folded = fold(word, LocaleRules.of(locale == null ? modelLocale : locale));
    return has(hash(folded, WordRole.WORD))
        || (hasCompounds
            && isCompound(folded.getBytes(UTF_8))
            && !has(hash(folded, WordRole.NO_COMPOUND)));
  }

  private boolean has(long hash) {
    return set.get(hash) != GolombMap.ABSENT;
  }

  private boolean isCompound(byte[] word) {
    if (word.length > MAX_COMPOUND_BYTES) {
      return false;
    }
    // The offsets up to which the word is a first part and any middle ones.
    BitSet starts = new BitSet();
    markEnds(word, 0, WordRole.FIRST_PART, starts);
    BitSet ends = new BitSet();
    for (int at = starts.nextSetBit(0); at >= 0; at = starts.nextSetBit(at + 1)) {
      markEnds(word, at, WordRole.MIDDLE_PART, starts);
      markEnds(word, at, WordRole.LAST_PART, ends);
    }
    return ends.get(word.length);
  }

  /** Sets the offset after each part in a role that starts at {@code from}. */
  private void markEnds(byte[] word, int from, WordRole role, BitSet ends) {
    long hash = seed(role);
    for (int at = from; at < word.length; at++) {
      hash = Hashing.extend(hash, word[at] & 0xFF);
      boolean endsCharacter = at + 1 == word.length || (word[at + 1] & 0xC0) != 0x80;
      if (endsCharacter && has(hash)) {
        ends.set(at + 1);
      }
    }
  }
}
