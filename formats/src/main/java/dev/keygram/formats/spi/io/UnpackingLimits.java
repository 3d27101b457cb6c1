package dev.keygram.formats.spi.io;

import com.google.common.math.LongMath;
import java.util.function.LongSupplier;

/**
 * Refuses an input that would unpack without end. One instance serves a file and all that is inside
 * it, so nesting gains nothing. Text compresses to about a fifth, which is far from any limit here.
 * It is not thread-safe.
 */
final class UnpackingLimits {
  private static final int MAX_LAYERS = 8;
  private static final int MAX_RATIO = 1000;

  /** Up to this size, any ratio is allowed. */
  private static final long FREE_BYTES = 64L << 20;

  private static final int MAX_EMPTY_MEMBERS = 1_000_000;

  /** What starting a decompressor counts as, since one that gives no bytes still takes time. */
  private static final int DECOMPRESSOR_BYTES = 16 << 10;

  private final LongSupplier packedBytes;
  private long unpackedBytes;
  private int emptyMembers;

  /** Starts on an input, of which {@code packedBytes} tells how much has been read. */
  UnpackingLimits(LongSupplier packedBytes) {
    this.packedBytes = packedBytes;
  }

  /** Checks the number of archives and compressions that some bytes lie inside. */
  static void checkLayers(int layers) throws RefusedInputException {
    if (layers > MAX_LAYERS) {
      throw exceeded("it has more than " + MAX_LAYERS + " layers of archives and compression");
    }
  }

  /** Counts bytes that the input stands for but does not hold. */
  void addBytes(long bytes) throws RefusedInputException {
    unpackedBytes = LongMath.saturatedAdd(unpackedBytes, bytes);
    if (unpackedBytes > FREE_BYTES && unpackedBytes / MAX_RATIO > packedBytes.getAsLong()) {
      throw exceeded(
          "it unpacks to more than "
              + (FREE_BYTES >> 20)
              + " MiB, at more than "
              + Numbers.count(MAX_RATIO)
              + " times its own size");
    }
  }

  void addDecompressor() throws RefusedInputException {
    addBytes(DECOMPRESSOR_BYTES);
  }

  /** Counts a member of an archive. Folders and links are empty ones. */
  void addMember(boolean empty) throws RefusedInputException {
    emptyMembers = empty ? emptyMembers + 1 : 0;
    if (emptyMembers > MAX_EMPTY_MEMBERS) {
      throw exceeded(
          "it has more than " + Numbers.count(MAX_EMPTY_MEMBERS) + " empty members in a row");
    }
  }

  static RefusedInputException exceeded(String limit) {
    return new RefusedInputException(
        limit + ", which is the limit; if you trust the file, unpack it first");
  }
}
