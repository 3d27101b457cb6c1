package dev.keygram.cli.internal.interactive;

import static java.util.Objects.requireNonNullElse;

import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.v1.FlagKind;
import java.util.ArrayList;
import java.util.List;
import org.jline.keymap.BindingReader;
import org.jline.keymap.KeyMap;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;
import org.jline.utils.Display;
import org.jline.utils.InfoCmp.Capability;

/** Draws a pad on a whole terminal, and gives it the keys. */
final class PadScreen {
  private static final String HELP =
      "Tab, F2, F3: take   Ctrl-F: fix   Ctrl-X: forget   Ctrl-U: clear   Ctrl-D: quit";
  private static final int HEADER_ROWS = 2;
  private static final int MAX_FLAG_ROWS = 5;
  private static final AttributedStyle FAINT = AttributedStyle.DEFAULT.faint();

  private final org.jline.terminal.Terminal screen;
  private final Pad pad;
  private final Display display;
  private final BindingReader reader;
  private org.jline.terminal.Size size = new org.jline.terminal.Size(80, 24);
  private boolean done;

  PadScreen(org.jline.terminal.Terminal screen, Pad pad) {
    this.screen = screen;
    this.pad = pad;
    display = new Display(screen, true);
    reader = new BindingReader(screen.reader());
  }

  /** Runs until the user quits, and then puts the terminal back as it was. */
  void run() {
    org.jline.terminal.Attributes before = screen.enterRawMode();
    org.jline.terminal.Attributes raw = screen.getAttributes();
    raw.setLocalFlag(org.jline.terminal.Attributes.LocalFlag.ISIG, false);
    screen.setAttributes(raw);
    screen.puts(Capability.enter_ca_mode);
    screen.handle(org.jline.terminal.Terminal.Signal.WINCH, signal -> resize());
    try {
      resize();
      KeyMap<Runnable> keys = keys();
      while (!done) {
        synchronized (this) {
          draw();
        }
        Runnable action = reader.readBinding(keys);
        synchronized (this) {
          requireNonNullElse(action, (Runnable) this::quit).run();
        }
      }
    } finally {
      screen.puts(Capability.exit_ca_mode);
      screen.flush();
      screen.setAttributes(before);
    }
  }

  private void quit() {
    done = true;
  }

  private KeyMap<Runnable> keys() {
    KeyMap<Runnable> keys = new KeyMap<>();
    Runnable insert = () -> pad.type(Printable.escape(reader.getLastBinding()));
    keys.setUnicode(insert);
    keys.bind(insert, KeyMap.range(" -~"));
    keys.bind(() -> pad.type(" "), "\r", "\n");
    keys.bind(pad::backspace, KeyMap.del(), "\b");
    keys.bind(pad::delete, "\033[3~");
    keys.bind(() -> pad.move(-1), "\033[D", "\033OD");
    keys.bind(() -> pad.move(1), "\033[C", "\033OC");
    keys.bind(() -> pad.move(Integer.MIN_VALUE), "\033[H", "\033[1~", KeyMap.ctrl('A'));
    keys.bind(() -> pad.move(Integer.MAX_VALUE), "\033[F", "\033[4~", KeyMap.ctrl('E'));
    keys.bind(() -> {}, "\033[A", "\033[B", "\033[5~", "\033[6~");
    keys.bind(() -> pad.accept(0), "\t", "\033OP");
    keys.bind(() -> pad.accept(1), "\033OQ");
    keys.bind(() -> pad.accept(2), "\033OR");
    keys.bind(pad::fix, KeyMap.ctrl('F'));
    keys.bind(pad::forget, KeyMap.ctrl('X'));
    keys.bind(pad::clear, KeyMap.ctrl('U'));
    keys.bind(this::quit, KeyMap.ctrl('C'), KeyMap.ctrl('D'));
    return keys;
  }

  private synchronized void resize() {
    org.jline.terminal.Size reported = screen.getSize();
    size = reported.getColumns() > 1 ? reported : size;
    display.resize(size.getRows(), size.getColumns());
    display.clear();
    draw();
  }

  private void draw() {
    int width = size.getColumns() - 1;
    String whole = pad.text();
    AttributedStringBuilder text = new AttributedStringBuilder();
    List<AttributedString> flagRows = new ArrayList<>();
    for (Pad.PlacedFlag placed : pad.flags()) {
      String typed = whole.substring(placed.start(), placed.end());
      text.append(whole.substring(Math.min(text.length(), placed.start()), placed.start()));
      text.append(
          whole.substring(Math.min(text.length(), placed.end()), placed.end()),
          AttributedStyle.DEFAULT
              .underline()
              .foreground(
                  placed.flag().getKind() == FlagKind.FLAG_KIND_NON_WORD
                      ? AttributedStyle.RED
                      : AttributedStyle.YELLOW));
      flagRows.add(
          new AttributedString(
              Printable.escape(
                  typed
                      + " -> "
                      + (placed.flag().getSuggestionsCount() == 0
                          ? "?"
                          : String.join(", ", placed.flag().getSuggestionsList()))
                      + " ("
                      + Math.round(100 * placed.flag().getConfidence())
                      + "%)")));
    }
    text.append(whole.substring(text.length())).append(' ');
    List<AttributedString> upToCaret = text.subSequence(0, pad.caret()).columnSplitLength(width);
    List<AttributedString> wrapped = text.columnSplitLength(width);
    int room = Math.max(1, size.getRows() - HEADER_ROWS - MAX_FLAG_ROWS - 6);
    int first = Math.max(0, upToCaret.size() - room);
    List<AttributedString> rows =
        new ArrayList<>(List.of(new AttributedString(HELP, FAINT), AttributedString.EMPTY));
    rows.addAll(wrapped.subList(first, Math.min(wrapped.size(), first + room)));
    rows.add(AttributedString.EMPTY);
    rows.add(
        new AttributedString(
            Printable.escape(String.join(" | ", pad.suggestions())), AttributedStyle.BOLD));
    rows.add(new AttributedString(Printable.escape(pad.notice())));
    rows.add(
        new AttributedString(
            "round trip " + Numbers.fixed(pad.roundTripNanos() / 1e6, 2) + " ms", FAINT));
    rows.add(AttributedString.EMPTY);
    rows.addAll(flagRows.subList(Math.max(0, flagRows.size() - MAX_FLAG_ROWS), flagRows.size()));
    rows.replaceAll(row -> row.columnSubSequence(0, width));
    display.update(
        rows,
        size.cursorPos(
            HEADER_ROWS + upToCaret.size() - 1 - first,
            upToCaret.get(upToCaret.size() - 1).columnLength()));
  }
}
