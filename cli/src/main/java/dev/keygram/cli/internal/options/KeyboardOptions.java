package dev.keygram.cli.internal.options;

import dev.keygram.formats.io.InputSource;
import dev.keygram.typing.TypingOptions;
import dev.keygram.typing.keyboard.Layout;
import dev.keygram.v1.Key;
import dev.keygram.v1.KeyList;
import dev.keygram.v1.Keyboard;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the text is typed on. */
public final class KeyboardOptions {
  /**
   * A keyboard that has been read and checked.
   *
   * @param layout null for the language's own
   * @param touchSpread null for the language's own
   */
  public record Chosen(@Nullable Layout layout, @Nullable Double touchSpread) {
    /** Returns some options with this keyboard. */
    public TypingOptions apply(TypingOptions options) {
      TypingOptions laidOut = layout == null ? options : options.withLayout(layout);
      return touchSpread == null ? laidOut : laidOut.withTouchSpread(touchSpread);
    }

    /** Returns it as a server takes it. */
    public Keyboard toMessage() {
      Keyboard.Builder keyboard =
          Keyboard.newBuilder().setTouchSpread(touchSpread == null ? 0 : touchSpread);
      if (layout != null) {
        KeyList.Builder keys = keyboard.getLayoutKeysBuilder();
        for (Layout.Key key : layout.keys()) {
          keys.addKeys(
              Key.newBuilder()
                  .setCharacter(Character.toString(key.character()))
                  .setX(key.x())
                  .setY(key.y())
                  .setWidth(key.width())
                  .setHeight(key.height()));
        }
      }
      return keyboard.build();
    }
  }

  @Option(
      names = "--layout",
      paramLabel = "FILE|NAME",
      description =
          "The keyboard: qwerty, azerty, qwertz, or a file whose lines have a key, the x and y of"
              + " its centre, its width and its height. Default: the language's, which is qwerty"
              + " for English.")
  @Nullable String layout;

  @Option(
      names = "--touch-spread",
      paramLabel = "X",
      description =
          "The standard deviation of touches about a key's centre, in key sizes, from 0.05 to 2."
              + " Default: the language's.")
  @Nullable Double touchSpread;

  /** Reads the layout, and refuses a spread that the library would. */
  public Chosen read(@Nullable Charset encoding) throws IOException {
    if (touchSpread != null) {
      TypingOptions unused = TypingOptions.SENTENCE.withTouchSpread(touchSpread);
    }
    return new Chosen(layout == null ? null : findLayout(layout, encoding), touchSpread);
  }

  /** Returns the built-in layout of a name, unless a file has that name. */
  public static Layout findLayout(String name, @Nullable Charset encoding) throws IOException {
    Path file = Path.of(name);
    boolean isFile = Files.exists(file) && !Files.isDirectory(file);
    return !isFile && name.chars().allMatch(Character::isLetter)
        ? Layout.named(name)
        : Layout.read(InputSource.of(file).withEncoding(encoding));
  }
}
