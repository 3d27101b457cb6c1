package dev.keygram.formats.spi.io;

import java.io.IOException;

/**
 * A failure to read whose message is already fit for users. It has no place, because the stream
 * that throws it does not know the member and the line that its reader has reached.
 */
final class RefusedInputException extends IOException {
  private static final long serialVersionUID = 1L;

  RefusedInputException(String problem) {
    super(problem);
  }
}
