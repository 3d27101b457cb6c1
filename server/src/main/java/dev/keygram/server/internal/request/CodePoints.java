package dev.keygram.server.internal.request;

/** Measures text as the protocol does. */
final class CodePoints {
  private CodePoints() {}

  static int lengthOf(String text) {
    return text.codePointCount(0, text.length());
  }
}
