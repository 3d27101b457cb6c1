package dev.keygram.cli.internal.console;

import dev.keygram.formats.spi.io.Printable;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/**
 * Shortens what gRPC and JLine log to one line. Their stack traces are no use to a user, and an
 * exception's message can quote the bytes that a client sent.
 */
public final class LibraryLog extends Handler {
  /** The JDK calls this when something first logs, since {@link #install} names the class. */
  public LibraryLog() {
    Logger root = Logger.getLogger("");
    root.addHandler(this);
    root.setLevel(Level.WARNING);
  }

  public static void install() {
    if (System.getProperty("java.util.logging.config.file") == null) {
      System.setProperty("java.util.logging.config.class", LibraryLog.class.getName());
    }
  }

  @Override
  public void publish(LogRecord record) {
    // These only repeat what a caller is told in its status, or say that a caller has gone.
    if (record.getLevel().equals(Level.WARNING)
        && String.valueOf(record.getLoggerName())
            .matches(".*(NettyServer|ManagedChannelImpl|HealthCheckingLoadBalancer).*")) {
      return;
    }
    System.err.println(
        Printable.escape(
            "keygram: warning: "
                + new java.util.logging.SimpleFormatter().formatMessage(record)
                + (record.getThrown() == null
                    ? ""
                    : " (" + record.getThrown().getClass().getSimpleName() + ")")));
  }

  @Override
  public void flush() {
    System.err.flush();
  }

  @Override
  public void close() {
    flush();
  }
}
