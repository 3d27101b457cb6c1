package dev.keygram.cli;

import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.spi.io.Printable;
import java.io.PrintStream;
import java.time.Duration;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows how a task is going: as a bar on a terminal, and elsewhere as a line now and then. */
final class Progress implements ProgressListener, AutoCloseable {
  private static final int STEPS = 100;
  private static final int BAR_COLUMNS = 78;
  private static final Duration LINE_INTERVAL = Duration.ofSeconds(5);

  private final Terminal terminal;
  private final String task;
  private @Nullable ProgressBar bar;
  private long lastLine = System.nanoTime();

  Progress(Terminal terminal, @Nullable PrintStream screen, String task) {
    this.terminal = terminal;
    this.task = task;
    if (screen == null) {
      terminal.note(task + "...");
    } else {
      bar =
          new ProgressBarBuilder()
              .setTaskName(Printable.escape(task))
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
    if (bar != null) {
      bar.stepTo(step);
    } else if (step > 0 && System.nanoTime() - lastLine > LINE_INTERVAL.toNanos()) {
      lastLine = System.nanoTime();
      terminal.note(task + ": " + step + "%");
    }
  }

  /** Readers warn when they have read everything. */
  @Override
  public void warning(String message) {
    finish();
    terminal.warn(message);
  }

  /** Ends the bar at 100%. */
  void finish() {
    if (bar != null) {
      bar.stepTo(STEPS);
    }
    close();
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }
}
