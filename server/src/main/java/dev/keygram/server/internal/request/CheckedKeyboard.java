package dev.keygram.server.internal.request;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.keygram.server.internal.request.CodePoints.lengthOf;

import com.google.common.collect.Lists;
import dev.keygram.typing.TypingOptions;
import dev.keygram.typing.keyboard.Layout;
import dev.keygram.v1.Key;
import dev.keygram.v1.Keyboard;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request's layout and touch spread, checked and converted. It is immutable. */
final class CheckedKeyboard {
  /** About how much heap a key takes, with its share of the library's table of them. */
  private static final int KEY_BYTES = 80;

  private final @Nullable Layout layout;
  private final int ownKeys;
  private final double touchSpread;

  /** Checks a keyboard, or throws the status that refuses it. */
  CheckedKeyboard(Keyboard keyboard) {
    List<Key> keys = keyboard.getLayoutKeys().getKeysList();
    ownKeys = keys.size();
    layout =
        switch (keyboard.getLayoutCase()) {
          case LAYOUT_NAME ->
              Statuses.checked("layout_name", () -> Layout.named(keyboard.getLayoutName()));
          case LAYOUT_KEYS ->
              Statuses.checked(
                  "layout_keys", () -> Layout.of(Lists.transform(keys, CheckedKeyboard::key)));
          case LAYOUT_NOT_SET -> null;
        };
    touchSpread = keyboard.getTouchSpread();
    if (touchSpread != 0) {
      Statuses.checked("touch_spread", () -> TypingOptions.SENTENCE.withTouchSpread(touchSpread));
    }
  }

  private static Layout.Key key(Key key) {
    checkArgument(
        lengthOf(key.getCharacter()) == 1,
        "the key at %s, %s must type one code point, not %s",
        key.getX(),
        key.getY(),
        lengthOf(key.getCharacter()));
    return new Layout.Key(
        key.getCharacter().codePointAt(0), key.getX(), key.getY(), key.getWidth(), key.getHeight());
  }

  /** Returns the spread that the request gave, or 0 if it gave none. */
  double touchSpread() {
    return touchSpread;
  }

  TypingOptions addTo(TypingOptions options) {
    TypingOptions laidOut = layout == null ? options : options.withLayout(layout);
    return touchSpread == 0 ? laidOut : laidOut.withTouchSpread(touchSpread);
  }

  long estimatedBytes() {
    return (long) KEY_BYTES * ownKeys;
  }
}
