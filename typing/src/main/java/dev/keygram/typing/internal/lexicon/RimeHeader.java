package dev.keygram.typing.internal.lexicon;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import dev.keygram.formats.model.InputException;
import dev.keygram.typing.internal.lexicon.LexiconText.Line;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The YAML document at the top of a Rime dictionary, which ends at a line of three dots. Only its
 * top-level keys are read, each with a scalar or a list of scalars, in block or flow style.
 */
final class RimeHeader {
  private static final Pattern START = Pattern.compile("---(\\s+#.*)?\\s*|%YAML [0-9]\\.[0-9]\\s*");
  private static final Pattern END = Pattern.compile("\\.\\.\\.(\\s+#.*)?\\s*");
  private static final Pattern KEY = Pattern.compile("( *)[\"']?(\\w+)[\"']? *:(\\s.*)?");
  private static final Pattern COMMENT = Pattern.compile("(^|\\s)#.*");
  private static final Splitter FLOW_ITEMS =
      Splitter.on(CharMatcher.anyOf("[,]")).trimResults().omitEmptyStrings();

  /** A key's scalar, or an item of its list. */
  record Value(Line line, String text) {}

  private final ListMultimap<String, Value> values = ArrayListMultimap.create();
  private final int end;

  /** Returns whether a text starts with a header. Rime does not need the three dashes. */
  static boolean starts(LexiconText text) {
    List<Line> sample = text.sample();
    return !sample.isEmpty()
        && (START.matcher(sample.get(0).text().strip()).matches()
            || (KEY.matcher(sample.get(0).text()).matches()
                && sample.stream().anyMatch(RimeHeader::isEnd)));
  }

  private static boolean isEnd(Line line) {
    return END.matcher(line.text().strip()).matches();
  }

  RimeHeader(LexiconText text) throws InputException {
    Line last = text.content().filter(RimeHeader::isEnd).findFirst().orElse(null);
    if (last == null) {
      throw text.sample()
          .get(0)
          .error("a Rime dictionary's header starts here, but no line of three dots (...) ends it");
    }
    end = last.index() + 1;
    String key = "";
    int indent = Integer.MAX_VALUE;
    for (int i = 0; i < last.index(); i++) {
      Line line = text.line(i);
      String content = COMMENT.matcher(line.text()).replaceFirst("");
      Matcher pair = KEY.matcher(content);
      if (pair.matches() && pair.group(1).length() <= indent) {
        indent = pair.group(1).length();
        key = pair.group(2);
        content = Strings.nullToEmpty(pair.group(3));
      }
      for (String item : FLOW_ITEMS.split(content.strip().replaceFirst("^-(\\s|$)", ""))) {
        values.put(key, new Value(line, CharMatcher.anyOf("\"'").trimFrom(item)));
      }
    }
  }

  /** Returns the index of the first line after it. */
  int end() {
    return end;
  }

  /** Returns what a key holds, which is nothing if it is absent. */
  List<Value> get(String key) {
    return values.get(key);
  }

  /** Returns the place of {@code text}, {@code code} or {@code weight} in a line, or -1. */
  int column(String name) {
    List<String> columns = Lists.transform(get("columns"), Value::text);
    return (columns.isEmpty() ? List.of("text", "code", "weight") : columns).indexOf(name);
  }
}
