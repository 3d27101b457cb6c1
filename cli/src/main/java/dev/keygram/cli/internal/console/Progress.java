package dev.keygram.cli.internal.console;

import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.spi.SettingListener;
import dev.keygram.formats.spi.io.Printable;
import java.io.PrintStream;
import java.time.Duration;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * Shows how each stage of a task is going: as a bar on a terminal, and elsewhere as a line now and
 * then.
 */
public final class Progress implements SettingListener, AutoCloseable {
  private static final int STEPS = 100;
  private static final int BAR_COLUMNS = 78;
  private static final Duration LINE_INTERVAL = Duration.ofSeconds(5);

  private final Terminal terminal;
  private final @Nullable PrintStream screen;
  private String stage = "";
  private @Nullable ProgressBar bar;
  private long lastLine;

  /** Draws bars on the screen, or with null writes lines. */
  Progress(Terminal terminal, @Nullable PrintStream screen) {
    this.terminal = terminal;
    this.screen = screen;
  }

  @Override
  public void started(String name) {
    finishBar();
    stage = name;
    lastLine = System.nanoTime();
    if (screen == null) {
      terminal.note(name + "...");
    } else {
      bar =
          new ProgressBarBuilder()
              .setTaskName(Printable.escape(name))
              .setInitialMax(STEPS)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(100)
              .setConsumer(new ConsoleProgressBarConsumer(screen, BAR_COLUMNS))
              .build();
    }
  }

  @Override
  public void progress(double fraction) {
    long step = Math.round(STEPS * fraction);
    if (fraction >= 1) {
      finishBar();
    } else if (bar != null) {
      bar.stepTo(step);
    } else if (step > 0 && System.nanoTime() - lastLine > LINE_INTERVAL.toNanos()) {
      lastLine = System.nanoTime();
      terminal.note(stage + ": " + step + "%");
    }
  }

  @Override
  public void note(String message) {
    finishBar();
    terminal.note(message);
  }

  @Override
  public void warning(String message) {
    finishBar();
    terminal.warn(message);
  }

  @Override
  public void warning(Setting setting, String message) {
    warning(OptionHints.add(setting, message));
  }

  /** Ends any bar at 100%, so that what follows gets a line of its own. */
  private void finishBar() {
    if (bar != null) {
      bar.stepTo(STEPS);
    }
    close();
  }

  /** Leaves any bar where it has got to, as after a failure. */
  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }
}
