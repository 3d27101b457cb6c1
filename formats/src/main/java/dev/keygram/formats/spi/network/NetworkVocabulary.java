package dev.keygram.formats.spi.network;

import com.google.common.collect.Maps;
import dev.keygram.locales.spi.LocaleRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Gives each token its rows in a {@link ContextNetwork}'s embeddings. A common word or sign has a
 * row of its own. Every word also has the row of its ending, which is all that is known of a rare
 * one. It is immutable.
 */
public final class NetworkVocabulary {
  /**
   * A token as the network sees it.
   *
   * @param word its own row, or {@link #RARE}
   * @param ending the row of its longest listed ending, or {@link #NO_ENDING}
   * @param capital whether it starts with a capital
   */
  public record Token(int word, int ending, boolean capital) {}

  /** The row of every word that has none of its own. */
  public static final int RARE = 0;

  /** The row of a word none of whose endings is listed. */
  public static final int NO_ENDING = 1;

  /** The row that a capital adds. */
  public static final int CAPITAL = 2;

  /** Stands in each place before a sentence's first token. */
  public static final Token START = new Token(3, NO_ENDING, false);

  /** Stands in each place after a sentence's last token. */
  public static final Token END = new Token(4, NO_ENDING, false);

  /** Stands in each place whose token is not known, such as one that is not typed yet. */
  public static final Token UNSEEN = new Token(5, NO_ENDING, false);

  /** The row of the first key. */
  private static final int FIRST_KEY = 6;

  private static final int MAX_ENDING = 4;
  private static final int MIN_STEM = 2;

  private final List<String> keys;
  private final Map<String, Integer> rows;

  /** Takes the {@link #key keys} of words and signs, and the {@link #endings} that have a row. */
  public NetworkVocabulary(List<String> keys) {
    this.keys = List.copyOf(keys);
    rows = Maps.newHashMapWithExpectedSize(keys.size());
    for (int i = 0; i < keys.size(); i++) {
      rows.put(keys.get(i), FIRST_KEY + i);
    }
  }

  /**
   * Returns what a token, which must not be empty, is listed as: a word in its folded form, "0" for
   * anything with a digit, and one character for a sign or a run of signs. Quotes and dashes lose
   * their shape, and "!" is ".".
   */
  public static String key(String token, LocaleRules rules) {
    int first = token.codePointAt(0);
    if (!Character.isLetterOrDigit(first)) {
      return switch (Character.getType(first)) {
        case Character.INITIAL_QUOTE_PUNCTUATION, Character.FINAL_QUOTE_PUNCTUATION -> "\"";
        case Character.DASH_PUNCTUATION -> "-";
        default -> first == '!' ? "." : first == '\'' ? "\"" : Character.toString(first);
      };
    }
    String folded = token.codePoints().anyMatch(Character::isDigit) ? "0" : rules.fold(token);
    // Folding drops optional marks, which may be all there is.
    return folded.isEmpty() ? token : folded;
  }

  /** Returns how a key's endings are listed, longest first: "walked" has "-lked" down to "-d". */
  public static List<String> endings(String key) {
    List<String> endings = new ArrayList<>(MAX_ENDING);
    int letters = key.codePointCount(0, key.length());
    for (int length = Math.min(MAX_ENDING, letters - MIN_STEM); length > 0; length--) {
      endings.add("-" + key.substring(key.offsetByCodePoints(key.length(), -length)));
    }
    return endings;
  }

  /** Returns the number of rows that so many keys take. */
  static int rowsFor(int keyCount) {
    return FIRST_KEY + keyCount;
  }

  /** Returns the number of rows that the embeddings need. */
  public int rows() {
    return rowsFor(keys.size());
  }

  List<String> keys() {
    return keys;
  }

  /** Returns the rows of a {@link #key}. */
  public Token token(String key, boolean capital) {
    int word = rows.getOrDefault(key, RARE);
    for (String ending : endings(key)) {
      Integer row = rows.get(ending);
      if (row != null) {
        return new Token(word, row, capital);
      }
    }
    return new Token(word, NO_ENDING, capital);
  }
}
