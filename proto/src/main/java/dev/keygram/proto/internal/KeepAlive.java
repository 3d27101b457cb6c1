package dev.keygram.proto.internal;

/**
 * How both ends find out that the other has gone. They agree, so that neither objects to the
 * other's pings.
 */
public final class KeepAlive {
  /** The silence after which an end sends a ping. */
  public static final int PING_SECONDS = 30;

  /** How long it waits for the reply. */
  public static final int TIMEOUT_SECONDS = 10;

  /**
   * The shortest time between pings that the server permits. gRPC's clients allow no less than
   * twice this.
   */
  public static final int PERMITTED_SECONDS = 5;

  private KeepAlive() {}
}
