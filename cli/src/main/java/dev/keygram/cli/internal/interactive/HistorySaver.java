package dev.keygram.cli.internal.interactive;

import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.options.HistoryFile;
import dev.keygram.history.TypingHistory;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/** Saves a history when it is closed, or when a signal ends the process before that. */
final class HistorySaver implements Closeable {
  private final Path file;
  private final TypingHistory history;
  private boolean saved;

  HistorySaver(Path file, TypingHistory history, Terminal terminal) {
    this.file = file;
    this.history = history;
    Runtime.getRuntime().addShutdownHook(new Thread(() -> closeAtExit(terminal)));
  }

  private void closeAtExit(Terminal terminal) {
    try {
      close();
    } catch (IOException e) {
      terminal.error(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public synchronized void close() throws IOException {
    if (!saved) {
      saved = true;
      HistoryFile.write(file, history);
    }
  }
}
