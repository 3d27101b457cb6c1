package dev.keygram.transport.spi;

/**
 * The HTTP/2 keep-alive times by which a server and a client find a dead connection. Both use
 * these, since a gRPC server drops a client that pings more often than it permits.
 */
public final class KeepAlive {
  /** How long a connection is silent before either end sends a ping. */
  public static final int TIME_SECONDS = 30;

  /** How long that end waits for the ping's reply before it closes the connection. */
  public static final int TIMEOUT_SECONDS = 10;

  /**
   * The shortest time between pings that the server permits. gRPC's clients ping at most every 10
   * seconds, so any setting of theirs is permitted.
   */
  public static final int PERMITTED_TIME_SECONDS = 5;

  private KeepAlive() {}
}
