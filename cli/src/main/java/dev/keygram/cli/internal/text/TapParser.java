package dev.keygram.cli.internal.text;

import com.google.common.base.Splitter;
import com.google.common.primitives.Floats;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.typing.keyboard.Layout;
import dev.keygram.typing.keyboard.Touch;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads lines that have a text, a tab, and {@code x,y} or {@code -} for each of its last
 * characters.
 */
final class TapParser implements LineOptions.Parser<Backend.Typed> {
  private static final Splitter SPACES = Splitter.on(' ').omitEmptyStrings();

  /** How other languages print numbers that are not finite. */
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+]?(nan|inf|infinity)");

  /** How far from a key's centre, in key sizes, a tap may still have been aimed at it. */
  private static final int NEAR = 2;

  private final Layout layout;
  private long taps;
  private long tapsOffLayout;

  TapParser(Layout layout) {
    this.layout = layout;
  }

  @Override
  public Backend.Typed parse(LineReader reader) throws InputException {
    String line = reader.text();
    int tab = line.lastIndexOf('\t');
    if (tab < 0) {
      return new Backend.Typed(line, List.of());
    }
    List<Touch> touches = new ArrayList<>();
    for (String tap : SPACES.split(line.substring(tab + 1))) {
      Touch touch = tap.equals("-") ? Touch.NONE : point(tap);
      if (touch == null) {
        // Taps give away the text, so the message does not quote one.
        throw reader.error(
            "tap "
                + (touches.size() + 1)
                + " is neither x,y nor -; the taps follow a tab, with spaces between them");
      }
      touches.add(touch);
      count(touch);
    }
    Backend.Typed typed = new Backend.Typed(line.substring(0, tab), touches);
    if (touches.size() > typed.length()) {
      throw reader.error(
          "there are more taps (" + touches.size() + ") than characters (" + typed.length() + ")");
    }
    return typed;
  }

  private static @Nullable Touch point(String tap) {
    int comma = tap.indexOf(',');
    Float x = comma < 0 ? null : number(tap.substring(0, comma));
    Float y = number(tap.substring(comma + 1));
    return x == null || y == null ? null : new Touch(x, y);
  }

  private static @Nullable Float number(String text) {
    Float number = Floats.tryParse(text);
    return number == null && NOT_FINITE.matcher(text).matches() ? Float.valueOf(Float.NaN) : number;
  }

  private void count(Touch touch) {
    if (Float.isNaN(touch.x()) || Float.isNaN(touch.y())) {
      return;
    }
    taps++;
    for (Layout.Key key : layout.keys()) {
      if (Math.abs(touch.x() - key.x()) <= NEAR * key.width()
          && Math.abs(touch.y() - key.y()) <= NEAR * key.height()) {
        return;
      }
    }
    tapsOffLayout++;
  }

  /** Returns whether most taps so far were near no key, as those in other units would be. */
  boolean mostAreOffLayout() {
    return 2 * tapsOffLayout > taps;
  }
}
