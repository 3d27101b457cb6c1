package dev.keygram.typing.internal.text;

import dev.keygram.locales.spi.Letters;
import dev.keygram.locales.spi.LocaleRules;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Splits raw text into words and punctuation. It is immutable.
 *
 * <p>A word is a run of letters and digits, with apostrophes inside it. It takes in a hyphen or a
 * final full stop only if the model knows it so. In a locale that elides, "l'eau" is two words,
 * unless the model has it as one. An address, a path, a decimal number or a piece of code stays
 * whole, so that its parts are not taken for words.
 */
public final class Tokenizer {
  private static final String CODE_SIGNS = "_@#\\=<>{}|~^$%&+";
  static final String LEADING_SIGNS = "@#$/\\";
  private static final int MAX_COMPOUND = 40;

  /** Splits a run of a script that has no spaces. */
  public interface Unspaced {
    void split(int[] chars, int from, int to, List<Token> tokens);
  }

  private final LocaleRules rules;
  private final Predicate<String> known;
  private final Unspaced segmenter;

  /** Takes the normalizer of the model, which says what tokens it has. */
  public Tokenizer(TokenNormalizer normalizer, Unspaced segmenter) {
    rules = normalizer.rules();
    known = normalizer::knows;
    this.segmenter = segmenter;
  }

  /** Returns the index of the last token, or of the one before an apostrophe that ends it. */
  public static int startOfLastWord(List<Token> tokens) {
    int last = tokens.size() - 1;
    return last > 0
            && continuesWord(
                tokens.get(last - 1).end(),
                tokens.get(last).start(),
                tokens.get(last).text().codePointAt(0))
        ? last - 1
        : last;
  }

  /** Returns whether a text's last token is an apostrophe at the end of the one before it. */
  static boolean continuesWord(int previousEnd, int start, int firstChar) {
    return previousEnd == start && Letters.isApostrophe(firstChar);
  }

  /** Returns the tokens as they were typed. */
  public List<Token> split(String text) {
    int[] chars = new int[text.codePointCount(0, text.length())];
    for (int i = 0, index = 0; i < chars.length; i++) {
      chars[i] = text.codePointAt(index);
      index += Character.charCount(chars[i]);
    }
    return split(chars);
  }

  /** Does the same for a text's code points. */
  List<Token> split(int[] chars) {
    List<Token> tokens = new ArrayList<>();
    for (int at = 0; at < chars.length; ) {
      int end = at + 1;
      if (Characters.isUnspaced(chars[at])) {
        while (end < chars.length
            && (Characters.isUnspaced(chars[end]) || Characters.isAttached(chars[end]))) {
          end++;
        }
        segmenter.split(chars, at, end, tokens);
      } else if (!Characters.isSpace(chars[at])) {
        while (end < chars.length
            && !Characters.isSpace(chars[end])
            && !Characters.isUnspaced(chars[end])) {
          end++;
        }
        splitChunk(chars, at, end, tokens);
      }
      at = end;
    }
    return tokens;
  }

  /** Splits what stands between two spaces. */
  private void splitChunk(int[] chars, int from, int to, List<Token> tokens) {
    int coreStart = from;
    while (coreStart < to && !Character.isLetterOrDigit(chars[coreStart])) {
      coreStart++;
    }
    int coreEnd = to;
    while (coreEnd > coreStart && !Character.isLetterOrDigit(chars[coreEnd - 1])) {
      coreEnd--;
    }
    if (coreStart > from
        && coreStart < to
        && Character.isLetter(chars[coreStart])
        && LEADING_SIGNS.indexOf(chars[coreStart - 1]) >= 0) {
      coreStart--;
    }
    boolean code = isCode(chars, coreStart, coreEnd);
    for (int at = from; at < to; ) {
      int end;
      if (code && at == coreStart) {
        end = withFullStop(chars, at, coreEnd, to);
      } else if (Character.isLetterOrDigit(chars[at])) {
        end = compoundEnd(chars, at, to);
        int elided = rules.elides() ? elisionEnd(chars, at, end, to) : at;
        end = elided > at ? elided : withFullStop(chars, at, end, to);
      } else {
        end = signEnd(chars, at, at < coreStart ? coreStart : to);
      }
      tokens.add(token(chars, at, end));
      at = end;
    }
  }

  private static boolean isCode(int[] chars, int from, int to) {
    int slashes = 0;
    for (int i = from; i < to; i++) {
      int c = chars[i];
      slashes += c == '/' ? 1 : 0;
      boolean inside =
          i > from
              && i + 1 < to
              && Character.isLetterOrDigit(chars[i - 1])
              && Character.isLetterOrDigit(chars[i + 1]);
      boolean amongDigits =
          inside && Character.isDigit(chars[i - 1]) && Character.isDigit(chars[i + 1]);
      if (CODE_SIGNS.indexOf(c) >= 0
          || slashes > 1
          || (c == '/' && i == from)
          || (inside && (c == '.' || c == ':'))
          || (amongDigits && c == ',')) {
        return true;
      }
    }
    return false;
  }

  private int wordEnd(int[] chars, int from, int to) {
    int end = from;
    while (end < to
        && (Character.isLetterOrDigit(chars[end])
            || Characters.isAttached(chars[end])
            || joins(chars, end, to, rules.joinsLetters(chars[end])))) {
      end++;
    }
    return end;
  }

  private static boolean joins(int[] chars, int at, int to, boolean isJoiner) {
    return isJoiner && at + 1 < to && Character.isLetterOrDigit(chars[at + 1]);
  }

  /** Returns the end of the longest hyphenated word that the model knows, or of the first part. */
  private int compoundEnd(int[] chars, int from, int to) {
    int best = wordEnd(chars, from, to);
    for (int end = best;
        end < to && end - from < MAX_COMPOUND && joins(chars, end, to, chars[end] == '-'); ) {
      end = wordEnd(chars, end + 1, to);
      best = known.test(token(chars, from, end).text()) ? end : best;
    }
    return best;
  }

  /**
   * Returns the end of the elided word that the word {@code [from, end)} starts with or is, or else
   * its start.
   */
  private int elisionEnd(int[] chars, int from, int end, int to) {
    String word = token(chars, from, end).text();
    int index = rules.elisionEnd(word);
    if (index > 0 && !known.test(word)) {
      return from + word.codePointCount(0, index);
    }
    // With no word after it, an apostrophe may as well close a quotation.
    boolean elided =
        end < to
            && Letters.isApostrophe(chars[end])
            && known.test(token(chars, from, end + 1).text());
    return elided ? end + 1 : from;
  }

  private int withFullStop(int[] chars, int from, int end, int to) {
    boolean abbreviation =
        end < to
            && chars[end] == '.'
            && known.test(token(chars, from, end + 1).text())
            && !known.test(token(chars, from, end).text());
    return abbreviation ? end + 1 : end;
  }

  /** Returns the end of a sign and its repeats, such as "...", or of an emoji with its parts. */
  private static int signEnd(int[] chars, int from, int to) {
    int end = from + 1;
    while (end < to
        && (chars[end] == chars[from]
            || Characters.isAttached(chars[end])
            || (isPicture(chars[from]) && isPicture(chars[end])))) {
      end++;
    }
    return end;
  }

  private static boolean isPicture(int c) {
    return Character.getType(c) == Character.OTHER_SYMBOL
        || (Character.isSupplementaryCodePoint(c) && !Character.isLetterOrDigit(c));
  }

  public static Token token(int[] chars, int from, int to) {
    return new Token(new String(chars, from, to - from), from, to);
  }
}
