package dev.keygram.training.internal.mix;

import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.Vocabularies;
import dev.keygram.formats.spi.table.Tables;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A choice of how text becomes tokens. Models that chose differently give the same text different
 * tokens, so their probabilities can't be added.
 *
 * <p>An ARPA file records none of these choices, so they are read from a model's words. Words may
 * also show nothing, as Chinese words show nothing of case. Such a model goes with any other.
 */
enum Convention {
  CASE("case") {
    @Override
    Optional<String> of(NgramTable table) {
      if (wordsOfKind(table, Convention::hasCase).isEmpty()) {
        return Optional.empty();
      }
      return Optional.of(
          switch (Vocabularies.letterCase(table.vocabulary())) {
            case LOWER -> "is in lower case";
            case UPPER -> "is in upper case";
            case MIXED -> "keeps the case of its text";
          });
    }
  },

  PUNCTUATION("punctuation") {
    @Override
    Optional<String> of(NgramTable table) {
      Vocabulary words = table.vocabulary();
      double mass =
          IntStream.range(1, words.size())
              .filter(id -> SIGNS.matcher(words.word(id)).matches())
              .mapToDouble(id -> Math.pow(10, Tables.log10Prob(table, new int[] {id}, 0, 1)))
              .sum();
      String note = textNote(table);
      if (note.endsWith("punctuation") || mass >= MIN_PUNCTUATION_MASS) {
        return Optional.of(HAS_PUNCTUATION);
      }
      boolean dropped = note.equals("words") || note.equals("characters");
      return dropped || (mass == 0 && words.size() >= TELLING_SIZE)
          ? Optional.of("has no punctuation")
          : Optional.empty();
    }
  },

  SPLITTING("splitting into words") {
    @Override
    Optional<String> of(NgramTable table) {
      List<String> unspaced = wordsOfKind(table, word -> UNSPACED.matcher(word).matches());
      if (unspaced.stream().anyMatch(word -> word.codePointCount(0, word.length()) > 1)) {
        return Optional.of("has words of several characters");
      }
      return unspaced.size() >= (textNote(table).startsWith("characters") ? 1 : TELLING_SIZE)
          ? Optional.of("has a token for each character")
          : Optional.empty();
    }
  };

  static final String HAS_PUNCTUATION = "has punctuation as tokens";

  private static final Pattern SIGNS = Pattern.compile("\\p{P}+");
  private static final Pattern UNSPACED =
      Pattern.compile("[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]+");

  /** In text, signs are about one token in eight. A stray sign in a model of words is far rarer. */
  private static final double MIN_PUNCTUATION_MASS = 0.01;

  /** Among fewer words than this, a kind of token may be missing by chance. */
  private static final int TELLING_SIZE = 1000;

  /** A kind of word that is a smaller share of a vocabulary is a few loans from another script. */
  private static final double MIN_SHARE_OF_WORDS = 0.1;

  /** What follows "disagree on" in a message. */
  final String subject;

  Convention(String subject) {
    this.subject = subject;
  }

  /** Returns a model's choice, as it follows the model's name in a message, if it shows one. */
  abstract Optional<String> of(NgramTable table);

  static String textNote(NgramTable table) {
    return Tables.provenance(table).getOrDefault(Tables.TEXT_NOTE, "");
  }

  private static boolean hasCase(String word) {
    return !word.toLowerCase(Locale.ROOT).equals(word.toUpperCase(Locale.ROOT));
  }

  /** Returns the model's words of a kind, or none if they are too few to speak for it. */
  private static List<String> wordsOfKind(NgramTable table, Predicate<String> kind) {
    Vocabulary vocabulary = table.vocabulary();
    List<String> words =
        IntStream.range(1, vocabulary.size())
            .mapToObj(vocabulary::word)
            .filter(word -> !Vocabularies.isMarkup(word))
            .toList();
    List<String> found = words.stream().filter(kind).toList();
    return found.size() < MIN_SHARE_OF_WORDS * words.size() ? List.of() : found;
  }
}
