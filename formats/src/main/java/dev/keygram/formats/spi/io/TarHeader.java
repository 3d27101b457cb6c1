package dev.keygram.formats.spi.io;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Ints;

/** Recognizes a tar archive without loading the library that reads one. */
final class TarHeader {
  static final int BYTES = 512;
  private static final int CHECKSUM_START = 148;
  private static final int CHECKSUM_END = 156;

  private TarHeader() {}

  /**
   * Returns whether some bytes, one to a char, start with a member's header. It goes by the
   * checksum, because V7 archives have no magic number.
   */
  static boolean matches(String head) {
    if (head.length() < BYTES || head.indexOf(0) < 0) {
      return false;
    }
    int unsigned = 0;
    // Some old programs added the bytes up with their signs.
    int signed = 0;
    for (int i = 0; i < BYTES; i++) {
      char c = i >= CHECKSUM_START && i < CHECKSUM_END ? ' ' : head.charAt(i);
      unsigned += c;
      signed += (byte) c;
    }
    String digits = CharMatcher.anyOf(" \0").trimFrom(head.substring(CHECKSUM_START, CHECKSUM_END));
    Integer stored = Ints.tryParse(digits, 8);
    return stored != null && (stored == unsigned || stored == signed);
  }
}
