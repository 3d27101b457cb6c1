package dev.keygram.formats.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keygram.formats.internal.bits.GolombMap;
import dev.keygram.formats.internal.bits.Hashing;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.WordRole;
import dev.keygram.locales.spi.LocaleRules;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Locale;

/**
 * Words that are spelled right although the vocabulary lacks them, kept as McIlroy's {@code spell}
 * kept its dictionary: as hashes in a {@link GolombMap}, at about 15 bits a word. They can't be
 * listed, and one other word in 4,096 passes for one of them. It is immutable.
 *
 * <p>Compounds, as in German, are too many to list. So their parts are kept, each hashed with its
 * {@link WordRole}, and a word is valid if it splits into a first part, any middle ones and a last.
 */
public final class ValidWords {
  private static final double RATE = 1.0 / 4096;

  /** Bounds the search for a compound's parts, which takes up to the square of its length. */
  private static final int MAX_COMPOUND_BYTES = 128;

  private final GolombMap.Parts parts;
  private final GolombMap set;
  private final boolean hasCompounds;

  private final boolean complete;

  /** Takes the stored set, and whether it is meant to have all the words of its language. */
  public ValidWords(GolombMap.Parts parts, boolean complete) {
    this.complete = complete;
    this.parts = parts;
    set = new GolombMap(parts);
    hasCompounds = has(hash("", WordRole.FIRST_PART)) && has(hash("", WordRole.LAST_PART));
  }

  /** Keeps those of some words that a vocabulary lacks. */
  public static ValidWords of(Collection<String> words, Vocabulary vocabulary) {
    Builder builder = new Builder(vocabulary);
    words.forEach(word -> builder.add(word, WordRole.WORD));
    return builder.build(false);
  }

  private static String fold(String word, LocaleRules rules) {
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

  private static long hash(String folded, WordRole role) {
    long hash = seed(role);
    for (byte b : folded.getBytes(UTF_8)) {
      hash = Hashing.extend(hash, b & 0xFF);
    }
    return hash;
  }

  public GolombMap.Parts parts() {
    return parts;
  }

  public boolean isComplete() {
    return complete;
  }

  boolean contains(String word, LocaleRules rules) {
    String folded = fold(word, rules);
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

  /** Collects words as hashes, so that millions take little memory. It is not thread-safe. */
  public static final class Builder {
    private final Vocabulary vocabulary;
    private final LocaleRules rules;
    private long[] hashes = new long[1024];
    private int count;
    private boolean hasCompounds;

    public Builder(Vocabulary vocabulary) {
      this.vocabulary = vocabulary;
      rules = LocaleRules.of(vocabulary.locale());
    }

    /** Adds a part of compounds, or a word unless the vocabulary has it. Repeats do no harm. */
    public void add(String text, WordRole role) {
      String folded = fold(text, rules);
      if (role != WordRole.WORD || vocabulary.id(folded) == Vocabulary.UNKNOWN) {
        append(hash(folded, role));
      }
      if (role == WordRole.FIRST_PART && !hasCompounds) {
        hasCompounds = true;
        append(hash("", WordRole.FIRST_PART));
        append(hash("", WordRole.LAST_PART));
      }
    }

    private void append(long hash) {
      if (count == hashes.length) {
        hashes = Arrays.copyOf(hashes, count + count / 2);
      }
      hashes[count++] = hash;
    }

    /** Returns the set, and leaves the builder of no further use. */
    public ValidWords build(boolean complete) {
      sortAndDropRepeats();
      GolombMap.KeySpace space = GolombMap.KeySpace.of(count, RATE);
      for (int i = 0; i < count; i++) {
        hashes[i] = space.key(hashes[i]);
      }
      sortAndDropRepeats();
      return new ValidWords(GolombMap.encode(space, hashes, new int[count], count), complete);
    }

    private void sortAndDropRepeats() {
      Arrays.sort(hashes, 0, count);
      int kept = 0;
      for (int i = 0; i < count; i++) {
        if (kept == 0 || hashes[i] != hashes[kept - 1]) {
          hashes[kept++] = hashes[i];
        }
      }
      count = kept;
    }
  }
}
