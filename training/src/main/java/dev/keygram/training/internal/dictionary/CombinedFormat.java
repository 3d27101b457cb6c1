package dev.keygram.training.internal.dictionary;

import com.google.common.base.Splitter;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.Printable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The text from which the Android keyboard's {@code dicttool} builds its dictionaries:
 *
 * <pre>
 * dictionary=main:en,locale=en,description=English,date=1700000000,version=1
 *  word=colour,f=120
 *   bigram=scheme,f=40
 *  word=im,f=0,not_a_word=true
 *   shortcut=I'm,f=whitelist
 * </pre>
 *
 * <p>Commas part the attributes and can't be escaped, so no word has one. A value may have an
 * equals sign. A word with {@code f=0} or {@code possibly_offensive=true} is one that Android holds
 * back from suggestions but does not call a typo, so it is valid.
 */
final class CombinedFormat {
  private static final Pattern HEADER_OR_WORD = Pattern.compile("(^|,)[\\s\"]*(dictionary|word)=");

  /** What is left in a word when a spreadsheet has put something else in place of the commas. */
  private static final Pattern OTHER_SEPARATOR = Pattern.compile("[;\t]\\w+=");

  private static final Splitter ATTRIBUTES = Splitter.on(',').trimResults().omitEmptyStrings();

  private CombinedFormat() {}

  static boolean isHeaderOrWord(String line) {
    return HEADER_OR_WORD.matcher(line).find();
  }

  /** Returns the valid words. */
  static List<String> words(LineReader reader) throws IOException {
    List<String> words = new ArrayList<>();
    while (reader.next()) {
      String line = reader.text().strip();
      if (line.startsWith("#") || line.startsWith("dictionary=") || !isHeaderOrWord(line)) {
        continue;
      }
      Map<String, String> attributes = attributes(line, reader);
      String word = attributes.getOrDefault("word", "");
      if (!word.isEmpty() && !Boolean.parseBoolean(attributes.get("not_a_word"))) {
        words.add(word);
      }
    }
    return words;
  }

  private static Map<String, String> attributes(String line, LineReader reader)
      throws InputException {
    Map<String, String> attributes = new HashMap<>();
    for (String attribute : ATTRIBUTES.split(line)) {
      int equals = attribute.indexOf('=');
      if (equals < 0 || attribute.startsWith("\"") || OTHER_SEPARATOR.matcher(attribute).find()) {
        throw reader.error(
            "expected name=value between commas, as in word=plank,f=120, with no quotes and no"
                + " comma in a word; found "
                + Printable.quote(line));
      }
      attributes.put(
          attribute.substring(0, equals).strip(), attribute.substring(equals + 1).strip());
    }
    return attributes;
  }
}
