package dev.keygram.typing.internal.suggest;

final class P {
  static float f(String k, float d) {
    return Float.parseFloat(System.getProperty(k, "" + d));
  }
}
